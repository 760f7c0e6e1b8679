import type { ReactNode } from 'react';
import { Button } from '../../controls/Button.tsx';

/** For a result that an edit or an undo has left behind. */
export function ApplyOffer({
  subject,
  onApply,
}: {
  subject: 'design' | 'grouping';
  onApply: () => void;
}): ReactNode {
  return (
    <p className="flex items-center justify-between gap-2">
      Your {subject} is not this result.
      <Button look="small" className="text-ink" onPress={onApply}>
        Apply result
      </Button>
    </p>
  );
}
