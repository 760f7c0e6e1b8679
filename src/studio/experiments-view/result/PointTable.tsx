import { deepEqual } from 'fast-equals';
import { Fragment, memo, type ReactNode } from 'react';
import { fixed, withCommas } from '../../../design/wording.ts';
import { type Axis, AXIS_ROWS } from '../../../experiments/axes.ts';
import { type FigureKey, FIGURES } from '../../../experiments/measures.ts';
import { shownFigures, type SweepPlan } from '../../../experiments/plan.ts';
import type { SweepPoint } from '../../../experiments/summary.ts';
import { Hint } from '../../controls/Hint.tsx';
import { HintedHeading } from '../../controls/HintedHeading.tsx';
import { figureText, valueText } from '../../workspace/titles.ts';
import type { Look } from '../looks.ts';
import { LookSample } from './LookSample.tsx';
import { isOpenAt, type SweepPlot } from './sweep-plot.ts';

/** A narrow table keeps the plotted figure alone, so that no column is cut. */
const WIDE_ONLY = '@max-3xl:hidden';

interface RowProps {
  label: string;
  look: Look;
  axis: Axis;
  point: SweepPoint;
  figures: readonly FigureKey[];
}

/** Compared by value, as a running sweep makes its curves' looks anew with each report. */
const Row = memo(function Row({ label, look, axis, point, figures }: RowProps): ReactNode {
  const { trials, failedTrials } = point;
  const { interval, decimals } = FIGURES[figures[0]];
  return (
    <tr>
      <th scope="row" className="font-normal whitespace-normal normal-nums">
        <span className="flex min-w-28 items-center gap-1.5 py-0.5 wrap-anywhere">
          <LookSample look={look} />
          {label}
        </span>
      </th>
      <td>{valueText(point[axis])}</td>
      <td>
        {withCommas(trials)}
        {failedTrials > 0 && <span className="text-warn block"> ({failedTrials} failed)</span>}
      </td>
      {figures.map((key, index) => (
        <Fragment key={key}>
          <td
            className={`${index === 0 ? 'font-medium' : WIDE_ONLY} ${isOpenAt(point, key) ? 'text-warn' : ''}`}
          >
            {figureText(key, point)}
            {isOpenAt(point, key) && <span className="inline-block w-0">*</span>}
          </td>
          {index === 0 && interval && (
            <td className="pl-3.5! @max-xs:whitespace-normal">
              {point[interval]?.map((end) => fixed(end, decimals)).join(' to\u00a0') ?? fixed(null, 0)}
            </td>
          )}
        </Fragment>
      ))}
    </tr>
  );
}, deepEqual);

function Headings({ figures: [first, ...others] }: Pick<RowProps, 'figures'>): ReactNode {
  const { heading, about, interval } = FIGURES[first];
  const ofErrors = ' Its upper end allows for rare large errors that the run may not have met.';
  return (
    <>
      <HintedHeading
        heading="Trials"
        about="Every point gets the same channels and the same noise, trial by trial."
      />
      <HintedHeading heading={heading} about={about} />
      {interval && (
        <HintedHeading
          heading="95% interval"
          about={`The 95% confidence interval of the plotted figure.${first === 'nmseDb' ? ofErrors : ''}`}
        />
      )}
      {others.map((key) => (
        <th key={key} scope="col" className={WIDE_ONLY}>
          <Hint text={FIGURES[key].about}>{FIGURES[key].heading}</Hint>
        </th>
      ))}
    </>
  );
}

/** The plotted figure leads, with its interval. */
export function PointTable({ plot, plan }: { plot: SweepPlot; plan: SweepPlan }): ReactNode {
  const { axis, quantity, summaries, curves } = plot;
  const figures = [...new Set([quantity, ...shownFigures(plan)])];
  return (
    <div
      tabIndex={0}
      role="group"
      aria-label="Points"
      className="not-desk:max-h-96 not-desk:overflow-auto shrink-0"
    >
      <table className="figures max-[1600px]:text-xs [&_tr>*+*]:pl-2 @4xl:[&_tr>*+*]:pl-3">
        <thead className="bg-surface desk:-top-2 sticky top-0 align-bottom whitespace-normal">
          <tr>
            <th scope="col" className="w-1/2 @md:w-1/3">
              Curve
            </th>
            <th scope="col">{AXIS_ROWS[axis].axis.heading}</th>
            <Headings figures={figures} />
          </tr>
        </thead>
        <tbody>
          {curves.flatMap(({ label, look, points }) =>
            points.map((index) => (
              <Row
                key={index}
                label={label}
                look={look}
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
