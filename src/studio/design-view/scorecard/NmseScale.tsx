import { memo, type ReactNode } from 'react';
import { clamp } from '../../../numerics/scalars.ts';
import { fixed, signed } from '../../../design/wording.ts';
import { Hint } from '../../controls/Hint.tsx';
import { BEAM_TRIALS, levelDbOf, type Measurement, type Probe } from '../measurement/live-sweep.ts';

const FEW_TRIALS = `It has ${BEAM_TRIALS} trials at most, and so is good to about 1 dB.`;

const ROWS: Record<Probe, { name: string; about: string; look: string }> = {
  wide: {
    name: 'One wide beam',
    about: `The same panel with one wide beam on every column. ${FEW_TRIALS}`,
    look: 'bg-edge',
  },
  random: {
    name: 'Random phases',
    about: `The same panel with a random phase for each element. ${FEW_TRIALS}`,
    look: 'bg-edge',
  },
  'random grouping': {
    name: 'Random grouping',
    about:
      'Your beams, with the columns dealt at random into equal groups, on the same trials. It is hard to beat.',
    look: 'bg-edge',
  },
  design: {
    name: 'This design',
    about:
      'A longer bar is a smaller error. The bars start at 0 dB, which is no better than estimating nothing.',
    look: 'bg-accent',
  },
  oracle: {
    name: 'Ray oracle',
    about:
      'The error of this design if the estimator were told each path’s direction and power. It shows how much is left to win.',
    look: 'border border-muted',
  },
};

/** The bars' full length is a multiple of this, so that they seldom change their scale. */
const SPAN_STEP_DB = 10;

interface RowProps {
  probe: Probe;
  levelDb: number | null;
  spanDb: number;
  isRunning: boolean;
  failure: string | null;
}

const Row = memo(function Row({ probe, levelDb, spanDb, isRunning, failure }: RowProps): ReactNode {
  const { name, about, look } = ROWS[probe];
  return (
    <div
      className={`col-span-full grid h-4.5 grid-cols-subgrid items-center ${probe === 'design' ? 'font-semibold' : ''}`}
    >
      <dt className={probe === 'design' ? '' : 'text-muted'}>
        <Hint text={about}>{name}</Hint>
      </dt>
      <dd aria-busy={isRunning} className="col-span-2 grid grid-cols-subgrid items-center">
        <span className="border-edge text-muted flex h-4.5 items-center border-l">
          {failure ? (
            <span className="truncate pl-1.5" title={failure}>
              {probe === 'oracle' ? 'Needs the paths' : 'Not measured'}
            </span>
          ) : (
            <span
              className={`h-2.5 rounded-r-sm ${levelDb === null ? '' : look}`}
              style={{ width: `${clamp((-100 * (levelDb ?? 0)) / spanDb, 0, 100)}%` }}
            />
          )}
        </span>
        <span className={`text-right whitespace-nowrap tabular-nums ${isRunning ? 'text-muted' : ''}`}>
          {levelDb === null ? (isRunning ? '…' : fixed(null, 0)) : `${signed(levelDb, 1)} dB`}
        </span>
      </dd>
    </div>
  );
});

/** The design's NMSE on one scale with what it has to beat, and with the oracle. */
export function NmseScale({ measured }: { measured: Record<Probe, Measurement> }): ReactNode {
  const probes = Object.keys(ROWS) as Probe[];
  const levels = probes.map((probe) => levelDbOf(measured[probe], probe));
  const deepest = Math.max(1, ...levels.map((level) => -(level ?? 0)));
  return (
    <div
      role="group"
      aria-label="NMSE on one scale"
      aria-busy={probes.some((probe) => measured[probe].isRunning)}
      className="shrink-0"
    >
      <dl className="grid grid-cols-[auto_minmax(0,1fr)_3.25rem] gap-x-2 text-xs">
        {probes.map((probe, index) => (
          <Row
            key={probe}
            probe={probe}
            levelDb={levels[index]}
            spanDb={SPAN_STEP_DB * Math.ceil(deepest / SPAN_STEP_DB)}
            isRunning={measured[probe].isRunning}
            failure={measured[probe].failure}
          />
        ))}
      </dl>
    </div>
  );
}
