import { memo, type ReactNode } from 'react';
import { fixed, withCommas } from '../../../design/wording.ts';
import { type Axis, AXIS_ROWS } from '../../../experiments/axes.ts';
import { FIGURE_KEYS, FIGURES } from '../../../experiments/measures.ts';
import type { SweepPoint } from '../../../experiments/summary.ts';
import { HintedHeading } from '../../controls/HintedHeading.tsx';
import { figureText, valueText } from '../../workspace/titles.ts';
import { curveColour } from '../chart.ts';
import type { Run } from '../run.ts';
import type { Curve } from './curves.ts';

/** The NMSE leads, with its interval. */
const OTHER_FIGURES = FIGURE_KEYS.filter((key) => key !== 'nmseDb');

const HEADINGS = {
  Trials: 'Every point gets the same channels and the same noise, trial by trial.',
  [FIGURES.nmseDb.heading]: FIGURES.nmseDb.about,
  '95% interval': 'Of the mean. Its upper end allows for rare large errors that the run may not have met.',
  ...Object.fromEntries(OTHER_FIGURES.map((key) => [FIGURES[key].heading, FIGURES[key].about])),
};

interface RowProps {
  label: string;
  colour: string;
  axis: Axis;
  point: SweepPoint;
}

const Row = memo(function Row({ label, colour, axis, point }: RowProps): ReactNode {
  const { trials, failedTrials, nmseDb, dominated, ci95Db } = point;
  return (
    <tr>
      <th
        scope="row"
        title={label}
        className="w-1/3 max-w-0 min-w-28 max-md:whitespace-normal md:min-w-36 truncate font-normal normal-nums"
      >
        <span className="mr-1.5 inline-block size-2 rounded-full" style={{ background: colour }} />
        {label}
      </th>
      <td>{valueText(point[axis])}</td>
      <td>
        {withCommas(trials)}
        {failedTrials > 0 && <span className="text-warn"> ({failedTrials} failed)</span>}
      </td>
      <td className={`font-medium ${dominated ? 'text-warn' : ''}`}>
        {fixed(nmseDb, 2)}
        <span className="inline-block w-0">{dominated && '*'}</span>
      </td>
      <td className="pl-3.5!">{ci95Db?.map((end) => fixed(end, 2)).join(' to ') ?? fixed(null, 0)}</td>
      {OTHER_FIGURES.map((key) => (
        <td key={key}>{figureText(key, point)}</td>
      ))}
    </tr>
  );
});

export function PointTable({
  axis,
  summaries,
  curves,
}: Pick<Run, 'axis' | 'summaries'> & { curves: readonly Curve[] }): ReactNode {
  return (
    <div
      tabIndex={0}
      role="group"
      aria-label="Points"
      className="desk:max-h-[calc(30dvh-92px)] desk:min-h-20 max-h-96 shrink-0 overflow-auto"
    >
      <table className="figures max-[1600px]:text-xs [&_tr>*+*]:pl-2">
        <thead className="bg-surface sticky top-0 align-bottom whitespace-normal">
          <tr>
            <th scope="col">Curve</th>
            <th scope="col">{AXIS_ROWS[axis].axis.heading}</th>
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
