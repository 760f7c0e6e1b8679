import { Children, type ReactNode } from 'react';
import { ErrorBoundary, type FallbackProps, getErrorMessage } from 'react-error-boundary';
import { useDesignStore } from '../stores/design-store.ts';
import { Button } from './Button.tsx';

function Fault({ error, resetErrorBoundary }: FallbackProps): ReactNode {
  return (
    <div
      role="alert"
      className="bg-surface grid size-full min-w-0 flex-1 content-center justify-items-center gap-1.5 overflow-auto p-3 text-center text-xs"
    >
      <p className="text-bad">A fault in Beam Studio stopped this part of the page. Your design is safe.</p>
      <p className="text-muted wrap-anywhere">{getErrorMessage(error)}</p>
      <Button look="small" onPress={() => resetErrorBoundary()}>
        Try again
      </Button>
    </div>
  );
}

/** A child that fails to draw is replaced alone. The next edit, or an undo, tries it again. */
export function Guard({ children }: { children: ReactNode }): ReactNode {
  const design = useDesignStore(({ committed }) => committed);
  return Children.map(children, (child) => (
    <ErrorBoundary FallbackComponent={Fault} resetKeys={[design]}>
      {child}
    </ErrorBoundary>
  ));
}
