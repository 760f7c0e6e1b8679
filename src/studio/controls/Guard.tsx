import type { ReactNode } from 'react';
import { ErrorBoundary } from 'react-error-boundary';
import { useDesign } from '../stores/design-store.ts';

const FALLBACK = (
  <p role="alert" className="text-bad p-6">
    A fault in Beam Studio stopped this view. The design is safe: undo the last edit, or export it and reload.
  </p>
);

/** Keeps the header, and with it Undo and Export JSON, working if a view fails to draw. */
export function ViewGuard({ children }: { children: ReactNode }): ReactNode {
  return (
    <ErrorBoundary fallback={FALLBACK} resetKeys={[useDesign()]}>
      {children}
    </ErrorBoundary>
  );
}
