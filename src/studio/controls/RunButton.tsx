import { Play, Square } from 'lucide-react';
import { type MouseEvent, type ReactNode, useRef } from 'react';
import { Button } from './Button.tsx';

interface RunButtonProps {
  label: string;
  /** The look while no job runs. */
  look?: 'primary' | 'plain';
  /** The job that is running, if any. */
  job: { stop: () => void } | null;
  /** False while the job's settings are refused. */
  canStart: boolean;
  start: () => unknown;
}

/** One button that starts a job and then stops it, so the keyboard's focus stays where it is. */
export function RunButton({ label, look = 'primary', job, canStart, start }: RunButtonProps): ReactNode {
  // The job may end between the press and the release, and a double click must not stop what it started.
  const jobWhenPressed = useRef(job);
  const click = ({ detail: clicks }: MouseEvent): void => {
    if (clicks > 1) return;
    if (jobWhenPressed.current) jobWhenPressed.current.stop();
    else if (!job) void start();
  };
  return (
    <Button
      look={job ? 'plain' : look}
      icon={job ? Square : Play}
      isDisabled={!canStart && !job}
      onPressStart={() => (jobWhenPressed.current = job)}
      onClick={click}
    >
      {job ? 'Stop' : label}
    </Button>
  );
}
