import { History } from 'lucide-react';
import type { ReactNode } from 'react';

export function OldMark(): ReactNode {
  return (
    <span className="bg-warn/10 text-warn inline-flex h-5 items-center gap-1 rounded-md px-1.5 text-xs font-medium whitespace-nowrap">
      <History size={12} aria-hidden />
      Old figures
    </span>
  );
}
