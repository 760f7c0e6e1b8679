import type { Command } from 'commander';
import { InputError } from '../design/input-error.ts';
import { checkContenders } from '../experiments/plan.ts';
import { scoreSet, type StoredSet } from '../experiments/set.ts';
import { summariseAll } from '../experiments/summary.ts';
import { SPLIT_THE_FILE } from '../encoding/limits.ts';
import { describeVariables, type FileContent } from '../imports/file-content.ts';
import { estimatesIn, setIn } from '../documents/set-reader.ts';
import { about } from './file-errors.ts';
import { readImport } from './import-input.ts';
import { warnAbout } from './messages.ts';
import { checkResultOutput, emitResult, type OutputOptions, withOutputOptions } from './result-output.ts';
import { withProgress } from './runner.ts';

interface ScoreFlags extends OutputOptions {
  name: string;
  variable?: string;
}

const USE_SHARDS =
  'Write the set in parts with simulate --shard 1/N to N/N, score each, and merge the results.';

/** A set and its estimates cannot be split by hand, as other files can. */
async function readWithinLimit<T>(file: string, read: (content: FileContent) => T): Promise<T> {
  try {
    return await readImport(file, read);
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(error.message.replace(SPLIT_THE_FILE, USE_SHARDS))
      : error;
  }
}

function requireSet(content: FileContent): StoredSet {
  const set = setIn(content);
  if (set) return set;
  const held = content.isOurDocument ? 'a design or a result' : describeVariables(content.scope());
  throw new InputError(
    `This is not a set: it holds ${held}. Name the file that simulate wrote first, and then your estimates.`,
  );
}

async function score(
  setFile: string,
  estimatesFile: string,
  { name, variable, ...output }: ScoreFlags,
): Promise<void> {
  checkContenders([{ name }]);
  await checkResultOutput(output, [setFile, estimatesFile]);
  const set = await readWithinLimit(setFile, requireSet);
  const { estimateAt, warnings } = await readWithinLimit(estimatesFile, (content) =>
    estimatesIn(content, set, variable),
  );
  warnAbout(estimatesFile, warnings);
  const scored = await about(setFile, () => withProgress('Scoring', scoreSet(set, name, estimateAt)));
  await emitResult(scored, output);
  if (summariseAll(scored).every(({ nmseDb }) => nmseDb !== null && nmseDb > 0)) {
    warnAbout(estimatesFile, [
      'These estimates are worse than zeros. Check that they are of this set and shard, in the order and on the scale of its h, and not conjugated.',
    ]);
  }
}

export function addScore(program: Command): void {
  const command = program
    .command('score')
    .description('measure your own estimates of a set, as a sweep measures ours')
    .argument('<set>', 'a file that simulate wrote')
    .argument('<estimates>', 'an NPY, NPZ, MAT, HDF5 or text file of complex ĥ, in the shape of the set’s h')
    .requiredOption('--name <text>', 'what your estimator is called in the result')
    .option('--variable <name>', 'the array to read, if several fit; write a.b for a field of a struct');
  withOutputOptions(command).action(score);
}
