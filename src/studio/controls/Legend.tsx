import type { ReactNode } from 'react';

interface LegendProps {
  /** Classes that draw a sample of the line or marker. */
  sample: string;
  children: string;
}

export function LegendItem({ sample, children }: LegendProps): ReactNode {
  return (
    <span className="text-muted inline-flex items-center gap-1.5 text-xs whitespace-nowrap">
      <span className={sample} />
      {children}
    </span>
  );
}

/** A legend entry that turns its trace on and off. */
export function LegendSwitch({
  isOn,
  onChange,
  ...item
}: LegendProps & { isOn: boolean; onChange: (isOn: boolean) => void }): ReactNode {
  return (
    <label className="hover:bg-canvas inline-flex h-6 cursor-pointer items-center gap-1.5 rounded-md px-1.5">
      <input
        type="checkbox"
        className="accent-accent size-3"
        checked={isOn}
        onChange={() => onChange(!isOn)}
      />
      <LegendItem {...item} />
    </label>
  );
}
