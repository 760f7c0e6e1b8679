import { Fragment, memo, type ReactNode, useMemo } from 'react';
import { fixed, withCommas } from '../../../design/wording.ts';
import { type Axis, AXIS_ROWS } from '../../../experiments/axes.ts';
import { type FigureKey, FIGURES } from '../../../experiments/measures.ts';
import { shownFigures, type SweepPlan } from '../../../experiments/plan.ts';
import type { SweepPoint } from '../../../experiments/summary.ts';
import { HintedHeading } from '../../controls/HintedHeading.tsx';
import { figureText, valueText } from '../../workspace/titles.ts';
import { curveColour } from '../chart.ts';
import type { Run } from '../run.ts';
import type { Curve } from './curves.ts';

/** The first figure leads, with its interval. */
function headingsOf([first, ...others]: readonly FigureKey[]): Record<string, string> {
  return {
    Trials: 'Every point gets the same channels and the same noise, trial by trial.',
    [FIGURES[first].heading]: FIGURES[first].about,
    '95% interval': `Of the mean.${first === 'nmseDb' ? ' Its upper end allows for rare large errors that the run may not have met.' : ''}`,
    ...Object.fromEntries(others.map((key) => [FIGURES[key].heading, FIGURES[key].about])),
  };
}

interface RowProps {
  label: string;
  colour: string;
  axis: Axis;
  point: SweepPoint;
  figures: readonly FigureKey[];
}

const Row = memo(function Row({ label, colour, axis, point, figures }: RowProps): ReactNode {
  const { trials, failedTrials, dominated } = point;
  const { interval } = FIGURES[figures[0]];
  const ends = interval && point[interval];
  const isStarred = (key: FigureKey): boolean => key === 'nmseDb' && dominated;
  return (
    <tr>
      <th
        scope="row"
        title={label}
        className="w-1/3 max-w-0 min-w-28 max-md:whitespace-normal truncate font-normal normal-nums"
      >
        <span className="mr-1.5 inline-block size-2 rounded-full" style={{ background: colour }} />
        {label}
      </th>
      <td>{valueText(point[axis])}</td>
      <td>
        {withCommas(trials)}
        {failedTrials > 0 && <span className="text-warn"> ({failedTrials} failed)</span>}
      </td>
      {figures.map((key, index) => (
        <Fragment key={key}>
          <td className={`${index === 0 ? 'font-medium' : ''} ${isStarred(key) ? 'text-warn' : ''}`}>
            {figureText(key, point)}
            {isStarred(key) && <span className="inline-block w-0">*</span>}
          </td>
          {index === 0 && (
            <td className="pl-3.5!">{ends?.map((end) => fixed(end, 2)).join(' to ') ?? fixed(null, 0)}</td>
          )}
        </Fragment>
      ))}
    </tr>
  );
});

export function PointTable({
  axis,
  summaries,
  curves,
  plan,
}: Pick<Run, 'axis' | 'summaries'> & { curves: readonly Curve[]; plan: SweepPlan }): ReactNode {
  const figures = useMemo(() => shownFigures(plan), [plan]);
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
            {Object.entries(headingsOf(figures)).map(([heading, about]) => (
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
                figures={figures}
              />
            )),
          )}
        </tbody>
      </table>
    </div>
  );
}
