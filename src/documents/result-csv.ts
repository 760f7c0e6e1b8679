import { recordOf } from '../numerics/collections.ts';
import { channelName } from '../scenario/channel.ts';
import { matters, sectorOf } from '../scenario/scenario.ts';
import { isRangeKey, isSweptKey, SETTING_KEYS } from '../scenario/settings.ts';
import type { TrialSetup } from '../experiments/batch.ts';
import { summariseAll } from '../experiments/summary.ts';
import { isPartial, type Sweep } from '../experiments/sweep.ts';
import { formatCsv } from '../encoding/csv.ts';
import { FIRST_COLUMNS } from './migrations.ts';

/** What a point's coordinates leave out: the settings that a sweep holds fixed. */
function fixedSettings({ design, scenario }: TrialSetup): object {
  const sector = sectorOf(design, scenario);
  const cells = SETTING_KEYS.filter((key) => !isSweptKey(key)).flatMap((key): [string, number | null][] => {
    const cell = (value: number | null): number | null => (matters(scenario, key) ? value : null);
    if (!isRangeKey(key)) return [[key, cell(scenario[key])]];
    return ['Low', 'High'].map((end, index) => [key.replace('Range', end), cell(sector[key][index])]);
  });
  return Object.fromEntries(cells);
}

export function resultCsv(sweep: Sweep): string {
  const { channel, seed } = sweep.plan;
  const about = {
    channel: channelName(channel),
    seed,
    shard: `${sweep.shard.index} of ${sweep.shard.count}`,
    partial: isPartial(sweep),
  };
  return formatCsv(
    summariseAll(sweep).map(({ ci95Db, ...point }, index) => ({
      ...recordOf(FIRST_COLUMNS, () => null),
      ...point,
      ci95LowDb: ci95Db?.[0] ?? null,
      ci95HighDb: ci95Db?.[1] ?? null,
      ...about,
      ...fixedSettings(sweep.points[index].setup),
    })),
  );
}
