import { Play, Square } from 'lucide-react';
import { type MouseEvent, type ReactNode, useRef } from 'react';
import { Button } from './Button.tsx';

interface RunButtonProps {
  label: string;
  /** While no job runs. */
  look?: 'primary' | 'plain';
  /** The running job's, if there is one. */
  controller: AbortController | null;
  /** False while the job's settings are refused. */
  canStart: boolean;
  start: () => unknown;
}

/** One button that starts a job and then stops it, so the keyboard's focus stays where it is. */
export function RunButton({
  label,
  look = 'primary',
  controller,
  canStart,
  start,
}: RunButtonProps): ReactNode {
  // The job may end between the press and the release, and a double click must not stop what it started.
  const jobWhenPressed = useRef(controller);
  const click = ({ detail: clicks }: MouseEvent): void => {
    if (clicks > 1) return;
    if (jobWhenPressed.current) jobWhenPressed.current.abort();
    else if (!controller) void start();
  };
  return (
    <Button
      look={controller ? 'plain' : look}
      icon={controller ? Square : Play}
      isDisabled={!canStart && !controller}
      onPressStart={() => (jobWhenPressed.current = controller)}
      onClick={click}
    >
      {controller ? 'Stop' : label}
    </Button>
  );
}
