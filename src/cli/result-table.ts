import { deepEqual } from 'fast-equals';
import { AXES, AXIS_ROWS } from '../experiments/axes.ts';
import { FIGURE_KEYS, type FigureKey, FIGURES } from '../experiments/measures.ts';
import { SWEEP_DEFAULTS } from '../experiments/plan.ts';
import type { SweepPoint } from '../experiments/summary.ts';
import type { Sweep } from '../experiments/sweep.ts';
import { formatTable, NO_VALUE } from './table.ts';

const figureText = (key: FigureKey, value: number | null): string =>
  value?.toFixed(FIGURES[key].decimals) ?? NO_VALUE;

/** The NMSE leads, with its interval and with room for the star of a dominated mean. */
const OTHER_FIGURES = FIGURE_KEYS.filter((key) => key !== 'nmseDb');

/** A name may hold a line break, or a terminal's escape. */
const printable = (name: string): string => name.replace(/\p{Cc}/gu, ' ');

export function resultTable({ plan }: Sweep, points: readonly SweepPoint[]): string {
  const axes = AXES.filter((axis) => axis === 'snrDb' || !deepEqual(plan[axis], SWEEP_DEFAULTS[axis]));
  return formatTable(
    [
      ...['Design', 'Beam', 'Estimator'],
      ...axes.map((axis) => AXIS_ROWS[axis].axis.heading),
      ...['Trials', `${FIGURES.nmseDb.heading} `, '95% interval'],
      ...OTHER_FIGURES.map((key) => FIGURES[key].heading),
    ],
    points.map((point) => [
      printable(point.design),
      point.beam,
      printable(point.estimator),
      ...axes.map((axis) => String(point[axis] ?? 'ideal')),
      point.failedTrials > 0 ? `${point.trials} (${point.failedTrials} failed)` : String(point.trials),
      figureText('nmseDb', point.nmseDb) + (point.dominated ? '*' : ' '),
      point.ci95Db?.map((end) => figureText('nmseDb', end)).join(' to ') ?? NO_VALUE,
      ...OTHER_FIGURES.map((key) => figureText(key, point[key])),
    ]),
  );
}
