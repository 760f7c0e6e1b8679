import { type Axis, AXES } from '../experiments/plan.ts';
import type { SweepPoint } from '../experiments/summary.ts';
import type { Sweep } from '../experiments/sweep.ts';
import { formatTable, NONE, orNone, twoDecimals } from './table.ts';

const AXIS_HEADINGS: Record<Axis, string> = {
  snrDb: 'SNR (dB)',
  paths: 'Paths',
  groups: 'G',
  subarraySize: 'M',
  phaseBits: 'Bits',
  phaseErrorDeg: 'Phase error (°)',
  gainErrorDb: 'Gain error (dB)',
};

export function resultTable({ plan }: Sweep, points: readonly SweepPoint[]): string {
  const axes = AXES.filter((axis) => axis === 'snrDb' || plan[axis].some((value) => value !== 0));
  const figures = ['Trials', 'NMSE (dB) ', '95% interval', 'Median (dB)', 'Bound (dB)', 'Time (ms)'];
  return formatTable(
    ['Design', 'Beam', 'Estimator', ...axes.map((axis) => AXIS_HEADINGS[axis]), ...figures],
    points.map((point) => [
      point.design.replace(/\p{Cc}/gu, ' '),
      point.beam,
      point.estimator,
      ...axes.map((axis) => String(point[axis] ?? 'ideal')),
      point.failedTrials > 0 ? `${point.trials} (${point.failedTrials} failed)` : String(point.trials),
      orNone(point.nmseDb) + (point.dominated ? '*' : ' '),
      point.ci95Db?.map(twoDecimals).join(' to ') ?? NONE,
      ...[point.medianDb, point.crbDb, point.medianMs].map(orNone),
    ]),
  );
}
