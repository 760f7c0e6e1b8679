import type { ReactNode } from 'react';
import { Button } from './Button.tsx';

interface RegretProps {
  /** What was just removed. */
  text: string;
  action: string;
  onPress: () => void;
}

/** Takes back a removal that is not in the undo history. */
export function Regret({ text, action, onPress }: RegretProps): ReactNode {
  return (
    <p className="text-muted flex items-center gap-2 pt-1 text-xs">
      <span className="mr-auto truncate">{text}</span>
      <Button look="small" className="text-ink" onPress={onPress}>
        {action}
      </Button>
    </p>
  );
}
