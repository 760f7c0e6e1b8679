import { deepEqual } from 'fast-equals';
import { AXES, AXIS_ROWS } from '../experiments/axes.ts';
import { SWEEP_DEFAULTS } from '../experiments/plan.ts';
import type { SweepPoint } from '../experiments/summary.ts';
import type { Sweep } from '../experiments/sweep.ts';
import { formatTable, NO_VALUE, orNone, twoDecimals } from './table.ts';

export function resultTable({ plan }: Sweep, points: readonly SweepPoint[]): string {
  const axes = AXES.filter((axis) => axis === 'snrDb' || !deepEqual(plan[axis], SWEEP_DEFAULTS[axis]));
  const figures = [
    'Trials',
    'NMSE (dB) ',
    '95% interval',
    'Median (dB)',
    'Bound (dB)',
    'Time (ms)',
    'Oracle (dB)',
    'SGCS',
  ];
  return formatTable(
    ['Design', 'Beam', 'Estimator', ...axes.map((axis) => AXIS_ROWS[axis].axis.heading), ...figures],
    points.map((point) => [
      point.design.replace(/\p{Cc}/gu, ' '),
      point.beam,
      point.estimator,
      ...axes.map((axis) => String(point[axis] ?? 'ideal')),
      point.failedTrials > 0 ? `${point.trials} (${point.failedTrials} failed)` : String(point.trials),
      orNone(point.nmseDb) + (point.dominated ? '*' : ' '),
      point.ci95Db?.map(twoDecimals).join(' to ') ?? NO_VALUE,
      ...[point.medianDb, point.crbDb, point.medianMs, point.oracleDb].map(orNone),
      point.sgcs?.toFixed(4) ?? NO_VALUE,
    ]),
  );
}
