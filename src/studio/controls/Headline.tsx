import type { ReactNode } from 'react';
import { Hint } from './Hint.tsx';

interface HeadlineProps {
  label: string;
  about: string;
  figure: string;
  unit?: string;
  isWarning?: boolean;
}

/** One large figure, inside a <dl>. */
export function Headline({ label, about, figure, unit, isWarning }: HeadlineProps): ReactNode {
  return (
    <div>
      <dt className="text-muted text-xs">
        <Hint text={about}>{label}</Hint>
      </dt>
      <dd
        className={`text-xl font-semibold tracking-tight whitespace-nowrap tabular-nums ${isWarning ? 'text-warn' : ''}`}
      >
        {figure}
        {unit && <span className="text-muted text-xs font-normal tracking-normal"> {unit}</span>}
      </dd>
    </div>
  );
}
