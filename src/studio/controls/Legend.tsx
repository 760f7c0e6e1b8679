import { memo, type ReactNode } from 'react';
import { useView, type ViewSwitch } from '../stores/view-store.ts';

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
export const LegendSwitch = memo(function LegendSwitch({
  controls,
  ...item
}: LegendProps & { controls: ViewSwitch }): ReactNode {
  const isOn = useView((view) => view[controls]);
  return (
    <label className="hover:bg-canvas inline-flex h-6 cursor-pointer items-center gap-1.5 rounded-md px-1.5">
      <input
        type="checkbox"
        className="accent-accent size-3"
        checked={isOn}
        onChange={() => useView.setState({ [controls]: !isOn })}
      />
      <LegendItem {...item} />
    </label>
  );
});
