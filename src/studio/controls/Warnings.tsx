import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';

/** Items of a list. */
export function Warnings({ warnings }: { warnings: readonly string[] }): ReactNode {
  return warnings.map((warning) => (
    <li key={warning} className="text-warn flex gap-1.5 wrap-anywhere">
      <TriangleAlert size={13} className="mt-px shrink-0" aria-hidden />
      {warning}
    </li>
  ));
}
