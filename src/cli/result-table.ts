import { deepEqual } from 'fast-equals';
import { NONE } from '../scenario/settings.ts';
import { AXES, AXIS_ROWS } from '../experiments/axes.ts';
import { type FigureKey, FIGURES } from '../experiments/measures.ts';
import { shownFigures, usualSettings } from '../experiments/plan.ts';
import type { SweepPoint } from '../experiments/summary.ts';
import type { Sweep } from '../experiments/sweep.ts';
import { fitTable, NO_VALUE } from './table.ts';
import { outputWidth } from './terminal.ts';

const figureText = (key: FigureKey, value: number | null): string =>
  value?.toFixed(FIGURES[key].decimals) ?? NO_VALUE;

export function resultTable({ plan }: Sweep, points: readonly SweepPoint[]): string {
  const usual = usualSettings(plan.channel);
  const axes = AXES.filter((axis) => axis === 'snrDb' || !deepEqual(plan[axis], usual[axis]));
  const [lead, ...others] = shownFigures(plan);
  const { interval } = FIGURES[lead];
  // The NMSE has room for the star of a dominated mean.
  const heading = (key: FigureKey): string =>
    key === 'medianDb' && lead !== 'nmseDb'
      ? 'Median NMSE'
      : FIGURES[key].heading + (key === 'nmseDb' ? ' ' : '');
  const cell = (point: SweepPoint, key: FigureKey): string =>
    figureText(key, point[key]) + (key !== 'nmseDb' ? '' : point.dominated ? '*' : ' ');
  const labels = [
    'Design',
    'Beam',
    'Estimator',
    ...axes.map((axis) => AXIS_ROWS[axis].axis.heading),
    'Trials',
  ];
  const rows = points.map((point) => [
    point.design,
    point.beam === 'swept' ? `swept (${point.symbols})` : point.beam,
    point.estimator,
    ...axes.map((axis) => String(point[axis] ?? (axis === 'phaseBits' ? 'ideal' : NONE))),
    point.failedTrials > 0 ? `${point.trials} (${point.failedTrials} failed)` : String(point.trials),
    cell(point, lead),
    (interval && point[interval]?.map((end) => figureText(lead, end)).join(' to ')) ?? NO_VALUE,
    ...others.map((key) => cell(point, key)),
  ]);
  const headings = [...labels, heading(lead), '95% interval', ...others.map(heading)];
  return fitTable(headings, rows, labels.length, outputWidth());
}
