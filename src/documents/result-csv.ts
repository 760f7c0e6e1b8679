import { recordOf } from '../numerics/collections.ts';
import { channelName } from '../scenario/channel.ts';
import { matters } from '../scenario/scenario.ts';
import { FIXED_KEYS, isRangeKey } from '../scenario/settings.ts';
import { FIGURE_KEYS, FIGURES } from '../experiments/measures.ts';
import { summariseAll, type SweepPoint } from '../experiments/summary.ts';
import { isPartial, type Sweep } from '../experiments/sweep.ts';
import type { TrialSetup } from '../experiments/trial.ts';
import { formatCsv } from '../encoding/csv.ts';
import { RELEASED_COLUMNS } from './migrations.ts';

/** What a point's coordinates leave out: the settings that a sweep holds fixed. */
function fixedSettings({ scenario }: TrialSetup): object {
  const cells = FIXED_KEYS.flatMap((key): [string, number | null][] => {
    const cell = (value: number | null): number | null => (matters(scenario, key) ? value : null);
    if (!isRangeKey(key)) return [[key, cell(scenario[key])]];
    return ['Low', 'High'].map((end, index) => [key.replace('Range', end), cell(scenario[key][index])]);
  });
  return Object.fromEntries(cells);
}

const INTERVAL_KEYS = FIGURE_KEYS.flatMap((key) => FIGURES[key].interval ?? []);

/** Each interval is two cells: `ci95Db` becomes `ci95LowDb` and `ci95HighDb`. */
const intervalCells = (point: SweepPoint): object =>
  Object.fromEntries(
    INTERVAL_KEYS.flatMap((key) =>
      ['Low', 'High'].map((end, index) => [key.replace(/95/, `$&${end}`), point[key]?.[index] ?? null]),
    ),
  );

/** Only some points have a `failure`, and every row needs the same columns. */
const plainCells = (point: SweepPoint): object =>
  Object.fromEntries(Object.entries(point).filter(([key]) => !['failure', ...INTERVAL_KEYS].includes(key)));

/** The beamforming loss and the rates come last in each row. */
const LAST_COLUMNS =
  'lossDb lossCi95LowDb lossCi95HighDb lossMedianDb loss90Db rate edgeRate perfectRate'.split(' ');

function rowsOfResult(sweep: Sweep): object[] {
  const { channel, seed } = sweep.plan;
  const about = {
    channel: channelName(channel),
    seed,
    shard: `${sweep.shard.index} of ${sweep.shard.count}`,
    partial: isPartial(sweep),
  };
  return summariseAll(sweep).map((point, index) => {
    const cells: Record<string, unknown> = {
      ...recordOf(RELEASED_COLUMNS, () => null),
      ...plainCells(point),
      tiltsDeg: point.tiltsDeg && `[${point.tiltsDeg.join(' ')}]`,
      ...about,
      ...fixedSettings(sweep.points[index].setup),
      ...intervalCells(point),
    };
    const columns = [...Object.keys(cells).filter((key) => !LAST_COLUMNS.includes(key)), ...LAST_COLUMNS];
    return recordOf(columns, (key) => cells[key]);
  });
}

export const resultCsv = (...sweeps: Sweep[]): string => formatCsv(sweeps.flatMap(rowsOfResult));
