import { memo, type ReactNode } from 'react';
import { clamp } from '../../../numerics/scalars.ts';
import { fixed, signed } from '../../../design/wording.ts';
import { type HeadlineKey, isProbed, levelDbOf, type Measurement } from '../../measuring/live-sweep.ts';
import type { Scores } from '../../measuring/same-users.ts';
import { ExplainedTerm } from './ExplainedTerm.tsx';
import type { TermName } from './terms.ts';

type Probe = keyof Scores;

const ROWS: Record<Probe, { name: TermName; look: string }> = {
  wide: { name: 'One wide beam', look: 'bg-edge' },
  random: { name: 'Random phases', look: 'bg-edge' },
  fixed: { name: 'Best fixed tilt', look: 'bg-edge' },
  swept: { name: 'Sweep, 4 symbols', look: 'bg-edge' },
  'random grouping': { name: 'Random grouping', look: 'bg-edge' },
  design: { name: 'This design', look: 'bg-accent' },
  oracle: { name: 'Oracle LMMSE', look: 'border border-muted' },
};

/** The bars start at 0 dB. Their full length is a multiple of the step, so that they seldom change their scale. */
const SCALES: Record<HeadlineKey, { label: string; stepDb: number; text: (levelDb: number) => string }> = {
  nmseDb: { label: 'NMSE on one scale', stepDb: -10, text: (levelDb) => signed(levelDb, 1) },
  lossDb: { label: 'Loss on one scale', stepDb: 1, text: (levelDb) => fixed(levelDb, 2) },
};

/** A bar that is longer than so many times the next runs off the scale. */
const MOST_LEAD = 2;

interface RowProps {
  probe: Probe;
  headline: HeadlineKey;
  levelDb: number | null;
  spanDb: number;
  isRunning: boolean;
  /** How many users this row has measured, while that is fewer than the design's row has. */
  fewerUsers: number | null;
  failure: string | null;
}

const Row = memo(function Row({
  probe,
  headline,
  levelDb,
  spanDb,
  isRunning,
  fewerUsers,
  failure,
}: RowProps): ReactNode {
  const { name, look } = ROWS[probe];
  const share = (levelDb ?? 0) / spanDb;
  return (
    <div
      className={`col-span-full grid h-4.5 desk:not-low:h-5.5 grid-cols-subgrid items-center ${probe === 'design' ? 'font-semibold' : ''}`}
    >
      <dt className={probe === 'design' ? '' : 'text-muted'}>
        <ExplainedTerm name={name} />
      </dt>
      <dd
        aria-busy={isRunning}
        title={fewerUsers ? `Provisional: only the first ${fewerUsers} users so far.` : undefined}
        className="col-span-2 grid grid-cols-subgrid items-center"
      >
        <span className="border-edge text-muted flex h-4.5 desk:not-low:h-5.5 items-center border-l">
          {failure ? (
            <span className="truncate pl-1.5 text-xs" title={failure}>
              {probe === 'oracle' ? 'Needs the paths' : 'Not measured'}
            </span>
          ) : (
            <span
              className={`h-2.5 rounded-r-sm ${levelDb === null ? '' : fewerUsers ? 'border-edge border border-dashed' : look} ${share > 1 ? 'mask-r-from-70%' : ''}`}
              style={{ width: `${100 * clamp(share, 0, 1)}%` }}
            />
          )}
        </span>
        <span className={`text-right whitespace-nowrap tabular-nums ${isRunning ? 'text-muted' : ''}`}>
          {levelDb === null ? (isRunning ? '…' : fixed(null, 0)) : `${SCALES[headline].text(levelDb)} dB`}
        </span>
      </dd>
    </div>
  );
});

/** The design's figure on one scale with what it has to beat. */
export function FigureScale({ measured }: { measured: Scores }): ReactNode {
  const { headline } = measured.design;
  const { label, stepDb } = SCALES[headline];
  const probes = (Object.keys(ROWS) as Probe[]).filter((probe) => isProbed(probe, headline));
  const levels = probes.map((probe) => levelDbOf(measured[probe], probe));
  const fewerUsersOf = ({ values, isRunning }: Measurement): number | null =>
    headline === 'lossDb' && isRunning && values.length < measured.design.values.length
      ? values.length
      : null;
  // A wide beam can lose so much that no other bar could be read beside it.
  const [longest, next] = levels.map((level) => Math.max(1, (level ?? 0) / stepDb)).sort((a, b) => b - a);
  const steps = Math.ceil(Math.min(longest, MOST_LEAD * next));
  return (
    <div
      role="group"
      aria-label={label}
      aria-busy={probes.some((probe) => measured[probe].isRunning)}
      className="shrink-0"
    >
      <dl className="grid grid-cols-[auto_minmax(0,1fr)_3.875rem] gap-x-2">
        {probes.map((probe, index) => (
          <Row
            key={probe}
            probe={probe}
            levelDb={levels[index]}
            headline={headline}
            spanDb={stepDb * steps}
            isRunning={measured[probe].isRunning}
            fewerUsers={fewerUsersOf(measured[probe])}
            failure={measured[probe].failure}
          />
        ))}
      </dl>
    </div>
  );
}
