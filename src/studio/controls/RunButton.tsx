import { Play, Square } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from './Button.tsx';

interface RunButtonProps {
  label: string;
  /** The running job's, if there is one. */
  controller: AbortController | null;
  start: () => Promise<void>;
}

/** One button that starts a job and then stops it, so the keyboard's focus stays where it is. */
export function RunButton({ label, controller, start }: RunButtonProps): ReactNode {
  return (
    <Button
      look={controller ? 'plain' : 'primary'}
      icon={controller ? Square : Play}
      onPress={() => (controller ? controller.abort() : void start())}
    >
      {controller ? 'Stop' : label}
    </Button>
  );
}
