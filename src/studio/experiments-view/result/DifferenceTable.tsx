import type { ReactNode } from 'react';
import { counted, fixed, signed } from '../../../design/wording.ts';
import { type Axis, AXIS_ROWS } from '../../../experiments/axes.ts';
import { FIGURE_KEYS, type FigureKey, FIGURES } from '../../../experiments/measures.ts';
import type { PairedDifference } from '../../../experiments/statistics.ts';
import { HintedHeading } from '../../controls/HintedHeading.tsx';
import { valueText } from '../../workspace/titles.ts';
import { differenceRows } from './differences.ts';
import type { DrawnCurve } from './drawn-curves.ts';

const ABOUT =
  'The difference of the two means over the trials that both have, with its 95% interval. Both curves met the same users and noise, so their difference is known better than their own intervals suggest. A figure is bold where its interval excludes 0.';

function Cell({ paired, decimals }: { paired?: PairedDifference; decimals: number }): ReactNode {
  if (!paired) return <td className="text-muted">{fixed(null, 0)}</td>;
  const {
    difference,
    trials,
    ci95: [low, high],
  } = paired;
  return (
    <td title={counted(trials, 'paired trial')}>
      <span className={low > 0 || high < 0 ? 'font-semibold' : ''}>{signed(difference, decimals)}</span>{' '}
      <span className="text-muted block text-xs leading-3">±&nbsp;{fixed(high - difference, decimals)}</span>
    </td>
  );
}

interface DifferenceProps {
  curves: readonly DrawnCurve[];
  axis: Axis;
  quantity: FigureKey;
}

/**
 * Only a mean has a paired difference. For a percentile, the table uses the mean of the same measure. For a time or a
 * limit, it uses the NMSE.
 */
const meanFor = (quantity: FigureKey): FigureKey =>
  FIGURE_KEYS.find(
    (key) =>
      FIGURES[key].measure === FIGURES[quantity].measure &&
      FIGURES[key].statistic === 'mean' &&
      FIGURES[key].interval,
  ) ?? 'nmseDb';

export function DifferenceTable({ curves, axis, quantity }: DifferenceProps): ReactNode {
  const { measure, plot, decimals } = FIGURES[meanFor(quantity)];
  const rows = differenceRows(curves, axis, measure);
  if (rows.length === 0) {
    const areOfSeveralRuns = curves.some(({ sweep }) => sweep !== curves[0].sweep);
    return (
      areOfSeveralRuns && (
        <p className="text-muted shrink-0 text-xs">
          These runs have no trials in common yet, so there is no paired difference. The runs need the same
          scenario and seed.
        </p>
      )
    );
  }
  const places = [...new Set(rows.flatMap(({ differences }) => [...differences.keys()]))].sort(
    (a, b) => (a ?? Infinity) - (b ?? Infinity),
  );
  return (
    <div tabIndex={0} role="group" aria-label="Paired difference" className="shrink-0 overflow-x-auto">
      <table className="figures max-[1600px]:text-xs [&_tr>*+*]:pl-2">
        <thead className="align-bottom whitespace-normal">
          <tr>
            <HintedHeading
              heading={`Paired difference in ${plot.label.replace('Mean', 'mean')}, by ${AXIS_ROWS[axis].axis.heading.replaceAll(' ', '\u00a0')}`}
              about={ABOUT}
            />
            {places.map((place) => (
              <th key={place} scope="col">
                {valueText(place)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ curve, reference, differences }, index) => (
            <tr key={index} className="h-9!">
              <th scope="row" className="min-w-28 font-normal whitespace-normal normal-nums wrap-anywhere">
                {curve.label} <span className="text-muted">minus</span> {reference.label}
              </th>
              {places.map((place) => (
                <Cell key={place} paired={differences.get(place)} decimals={decimals} />
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
