// How `sweep`, `score` and `merge` hand over a result.

import { resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { InputError } from '../design/input-error.ts';
import { flagsThatSettle } from '../imports/doubt.ts';
import { cautions, levelDoubtsOf, notesOnFigures, notesOnMethod } from '../experiments/notes.ts';
import { describeCount, progressOf } from '../experiments/schedule.ts';
import { summariseAll } from '../experiments/summary.ts';
import { isPartial, type Sweep } from '../experiments/sweep.ts';
import { resultCsv } from '../documents/result-csv.ts';
import { serializeResult } from '../documents/result-file.ts';
import { usersCsv } from '../documents/users-csv.ts';
import { note, warn } from './messages.ts';
import { checkOutput, formatOf, writeWhole } from './out-file.ts';
import { resultTable } from './result-table.ts';
import { print } from './terminal.ts';

export interface OutputOptions {
  json?: boolean;
  csv?: boolean;
  out?: string;
  users?: string;
}

export const withOutputOptions = (command: Command): Command =>
  command
    .option('--json', 'print the result file, which merge and the studio read')
    .addOption(new Option('--csv', 'print CSV').conflicts('json'))
    .option('--out <file>', 'also write the result there, as .json or .csv')
    .option('--users <file.csv>', 'also write a row for each point and trial there');

export const isCsv = (file: string): boolean => formatOf(file, ['csv']) !== undefined;

export async function checkResultOutput(
  { out, users }: OutputOptions,
  inputs: readonly string[],
): Promise<void> {
  if (out !== undefined && !/\.(json|csv)$/i.test(out))
    throw new InputError(`${out}: A result is written as JSON or CSV. End the name in .json or .csv.`);
  await checkOutput(out, inputs);
  if (users === undefined) return;
  if (!isCsv(users)) throw new InputError(`${users}: The users are written as CSV. End the name in .csv.`);
  if (out !== undefined && resolve(out) === resolve(users))
    throw new InputError(`${users}: --out and --users name the same file. Give each its own.`);
  await checkOutput(users, inputs);
}

export async function emitResult(
  sweep: Sweep,
  { json, csv, out, users }: OutputOptions,
  madeBy?: string,
): Promise<void> {
  const points = summariseAll(sweep);
  // The file comes first, as a closed pipe ends the process. If it fails, the figures are still printed.
  try {
    if (out !== undefined)
      await writeWhole(out, isCsv(out) ? resultCsv(sweep) : serializeResult(sweep, madeBy));
    if (users !== undefined) await writeWhole(users, usersCsv(sweep));
  } finally {
    await print(
      json ? serializeResult(sweep, madeBy) : [csv ? resultCsv(sweep) : `${resultTable(sweep, points)}\n`],
    );
    if (isPartial(sweep)) warn(`The result is partial: ${describeCount(progressOf(sweep))} are done.`);
    const doubts = levelDoubtsOf(sweep);
    for (const caution of cautions(sweep, points))
      warn(caution + flagsThatSettle(doubts.find(({ message }) => message === caution)?.settings));
    [...notesOnMethod(sweep), ...notesOnFigures(sweep, points)].forEach(note);
  }
}
