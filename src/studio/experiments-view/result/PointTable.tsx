import { memo, type ReactNode } from 'react';
import { fixed, withCommas } from '../../../design/wording.ts';
import type { Axis } from '../../../experiments/plan.ts';
import type { SweepPoint } from '../../../experiments/summary.ts';
import { HintedHeading } from '../../controls/HintedHeading.tsx';
import type { Run } from '../../stores/run-store.ts';
import { AXIS_TITLES, axisValueText } from '../../titles.ts';
import { curveColour } from '../chart.ts';
import type { Curve } from './curves.ts';

const HEADINGS = {
  Trials: 'Every point gets the same channels and the same noise, trial by trial.',
  'NMSE (dB)':
    'The mean over the trials, taken before the decibels. A star, and an open marker, show that a few trials dominate it.',
  '95% interval': 'Of the mean. Its upper end allows for rare large errors that the run may not have met.',
  'Median (dB)': 'The NMSE of a typical trial.',
  'Bound (dB)':
    'The mean Cramér–Rao bound, for unbiased estimators that know the number of paths. At low SNR a biased one can beat it.',
  'Time (ms)':
    'The median time of the estimator alone, for one channel. Browsers round it to 0.1 ms or more.',
};

interface RowProps {
  label: string;
  colour: string;
  axis: Axis;
  point: SweepPoint;
}

const Row = memo(function Row({ label, colour, axis, point }: RowProps): ReactNode {
  const { trials, failedTrials, nmseDb, dominated, ci95Db, medianDb, crbDb, medianMs } = point;
  return (
    <tr>
      <th
        scope="row"
        title={label}
        className="w-1/3 max-w-0 min-w-28 max-md:whitespace-normal md:min-w-46 truncate font-normal normal-nums"
      >
        <span className="mr-1.5 inline-block size-2 rounded-full" style={{ background: colour }} />
        {label}
      </th>
      <td>{axisValueText(point[axis])}</td>
      <td>
        {withCommas(trials)}
        {failedTrials > 0 && <span className="text-warn"> ({failedTrials} failed)</span>}
      </td>
      <td className={`font-medium ${dominated ? 'text-warn' : ''}`}>
        {fixed(nmseDb, 2)}
        <span className="inline-block w-0">{dominated && '*'}</span>
      </td>
      <td>{ci95Db?.map((end) => fixed(end, 2)).join(' to ') ?? fixed(null, 0)}</td>
      <td>{fixed(medianDb, 2)}</td>
      <td>{fixed(crbDb, 2)}</td>
      <td>{fixed(medianMs, 2)}</td>
    </tr>
  );
});

export function PointTable({
  run: { axis, summaries },
  curves,
}: {
  run: Run;
  curves: readonly Curve[];
}): ReactNode {
  return (
    <div
      tabIndex={0}
      role="group"
      aria-label="Points"
      className="desk:max-h-[calc(30dvh-92px)] desk:min-h-20 max-h-96 shrink-0 overflow-auto"
    >
      <table className="figures max-[1400px]:text-xs [&_tr>*+*]:pl-2">
        <thead className="bg-surface sticky top-0">
          <tr>
            <th scope="col">Curve</th>
            <th scope="col">{AXIS_TITLES[axis].short}</th>
            {Object.entries(HEADINGS).map(([heading, about]) => (
              <HintedHeading key={heading} heading={heading} about={about} />
            ))}
          </tr>
        </thead>
        <tbody>
          {curves.flatMap(({ label, points }, curve) =>
            points.map((index) => (
              <Row
                key={index}
                label={label}
                colour={curveColour(curve)}
                axis={axis}
                point={summaries[index]}
              />
            )),
          )}
        </tbody>
      </table>
    </div>
  );
}
