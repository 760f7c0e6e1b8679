import { Children, createContext, type ReactNode, use } from 'react';
import { ErrorBoundary, type FallbackProps, getErrorMessage } from 'react-error-boundary';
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

/** Whatever has failed is tried again when this value changes. */
export const RetryContext = createContext<unknown>(null);

/** A child that fails to draw is replaced alone. */
export function Guard({ children }: { children: ReactNode }): ReactNode {
  const retryKey = use(RetryContext);
  return Children.map(children, (child) => (
    <ErrorBoundary FallbackComponent={Fault} resetKeys={[retryKey]}>
      {child}
    </ErrorBoundary>
  ));
}
