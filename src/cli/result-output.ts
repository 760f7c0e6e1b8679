// How `sweep` and `merge` hand over a result.

import { once } from 'node:events';
import { extname } from 'node:path';
import { type Command, Option } from 'commander';
import { InputError } from '../design/input-error.ts';
import { cautions, notesOnMethod } from '../experiments/notes.ts';
import { type Axis, AXES } from '../experiments/plan.ts';
import { describeCount, progressOf } from '../experiments/schedule.ts';
import { summariseAll, type SweepPoint } from '../experiments/summary.ts';
import { isPartial, type Sweep } from '../experiments/sweep.ts';
import { resultCsv } from '../formats/csv.ts';
import { serializeResult } from '../formats/result-file.ts';
import { checkWritable, isSameFile, writeWhole } from './files.ts';
import { formatTable, NONE, orNone, twoDecimals } from './table.ts';

export interface OutputOptions {
  json?: boolean;
  csv?: boolean;
  out?: string;
}

export const withOutputOptions = (command: Command): Command =>
  command
    .option('--json', 'print the result file, which merge and the studio read')
    .addOption(new Option('--csv', 'print CSV').conflicts('json'))
    .option('--out <file>', 'also write the result there, as .json or .csv');

const AXIS_HEADINGS: Record<Axis, string> = {
  snrDb: 'SNR (dB)',
  paths: 'Paths',
  groups: 'G',
  subarraySize: 'M',
  phaseBits: 'Bits',
  phaseErrorDeg: 'Phase error (°)',
  gainErrorDb: 'Gain error (dB)',
};

function resultTable({ plan }: Sweep, points: readonly SweepPoint[]): string {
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

export const isCsv = (file: string): boolean => extname(file).toLowerCase() === '.csv';

/** Before any work, so that a long run is not lost to a mistyped name. */
export async function checkOutput(out: string | undefined, inputs: readonly string[]): Promise<void> {
  if (out === undefined) return;
  if (!/\.(json|csv)$/i.test(out))
    throw new InputError(`${out}: A result is written as JSON or CSV. End the name in .json or .csv.`);
  for (const input of inputs) {
    if (await isSameFile(out, input))
      throw new InputError(`${out}: This would overwrite an input. Give --out another name.`);
  }
  await checkWritable(out);
}

async function print(pieces: Iterable<string>): Promise<void> {
  for (const piece of pieces) if (!process.stdout.write(piece)) await once(process.stdout, 'drain');
}

export async function emitResult(
  sweep: Sweep,
  { json, csv, out }: OutputOptions,
  madeBy?: string,
): Promise<void> {
  const points = summariseAll(sweep);
  // The file comes first, as a closed pipe ends the process. If it fails, the figures are still printed.
  try {
    if (out !== undefined)
      await writeWhole(out, isCsv(out) ? resultCsv(sweep) : serializeResult(sweep, madeBy));
  } finally {
    await print(
      json ? serializeResult(sweep, madeBy) : [csv ? resultCsv(sweep) : `${resultTable(sweep, points)}\n`],
    );
    if (isPartial(sweep))
      console.error(`warning: The result is partial: ${describeCount(progressOf(sweep))} are done.`);
    for (const caution of cautions(sweep, points)) console.error(`warning: ${caution}`);
    for (const note of notesOnMethod(sweep)) console.error(`note: ${note}`);
  }
}
