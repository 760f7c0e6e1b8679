import Papa from 'papaparse';
import { channelName } from '../../experiments/plan.ts';
import { summariseAll } from '../../experiments/summary.ts';
import { isPartial, type Sweep } from '../../experiments/sweep.ts';

/** A line for each row, under its keys. Text that a spreadsheet would run as a formula gets an apostrophe. */
export const formatCsv = (rows: object[]): string =>
  `${Papa.unparse(rows, { escapeFormulae: /^[=+\-@\t\r]/, newline: '\n' })}\n`;

export function resultCsv(sweep: Sweep): string {
  const { channel, seed } = sweep.plan;
  const about = {
    channel: channelName(channel),
    seed,
    shard: `${sweep.shard.index} of ${sweep.shard.count}`,
    partial: isPartial(sweep),
  };
  return formatCsv(
    summariseAll(sweep).map(({ ci95Db, medianDb, crbDb, medianMs, dominated, worstSeed, ...first }) => {
      const interval = { ci95LowDb: ci95Db?.[0] ?? null, ci95HighDb: ci95Db?.[1] ?? null };
      return { ...first, ...interval, medianDb, crbDb, medianMs, dominated, worstSeed, ...about };
    }),
  );
}
