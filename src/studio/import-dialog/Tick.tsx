import type { ReactNode } from 'react';

interface TickProps {
  label: string;
  isOn: boolean;
  /** Marks it as waiting for the user's choice. */
  isOpen?: boolean;
  onChange: (isOn: boolean) => void;
}

export function Tick({ label, isOn, isOpen, onChange }: TickProps): ReactNode {
  return (
    <label className="flex min-h-7 cursor-pointer items-center gap-1.5">
      <input
        type="checkbox"
        className="accent-accent aria-invalid:ring-bad shrink-0 aria-invalid:ring-1"
        aria-invalid={isOpen}
        checked={isOn}
        onChange={() => onChange(!isOn)}
      />
      {label}
    </label>
  );
}
