import type { Command } from 'commander';
import { requireSeed } from '../design/input-error.ts';
import { counted } from '../design/wording.ts';
import { withPhases } from '../channels/imported.ts';
import { eachPath, pathCount } from '../channels/path-lists.ts';
import type { Path } from '../channels/paths.ts';
import { formatJson } from '../encoding/json.ts';
import { withFlags } from '../imports/doubt.ts';
import { type ReadPaths, readPaths } from '../imports/path-lists/path-lists.ts';
import { PATH_FLAGS, READING_KEYS } from '../imports/reading.ts';
import { readImport } from './import-input.ts';
import { warnAbout } from './messages.ts';
import { seedOption } from './options.ts';
import { readingOf, withReadingFlags } from './reading-flags.ts';
import { pathLines } from './table.ts';
import { print } from './terminal.ts';

const LETTERS_PER_WRITE = 2 ** 16;

/** A site's paths are too many for one string, and for a write each. */
function* inBatches(pieces: Iterable<string>): Generator<string, void> {
  let text = '';
  for (const piece of pieces) {
    text += piece;
    if (text.length < LETTERS_PER_WRITE) continue;
    yield text;
    text = '';
  }
  yield text;
}

/** What `parsePaths` gives, with a path on each line. */
function* asJson(
  { convention, links, steps, doubts }: ReadPaths,
  paths: Iterable<Path>,
): Generator<string, void> {
  const [before, after] = formatJson({
    convention,
    links,
    steps,
    paths: [],
    warnings: withFlags(doubts),
  }).split(/^ {2}"paths": \[/m);
  let separator = `${before}  "paths": [`;
  for (const path of paths) {
    yield `${separator}\n    ${JSON.stringify(path)}`;
    separator = ',';
  }
  yield `\n  ${after}`;
}

function* asText({ convention, lists }: ReadPaths, paths: Iterable<Path>): Generator<string, void> {
  yield `${convention.description}\n\n${counted(pathCount(lists), 'path')}\n`;
  for (const line of pathLines(paths, 3, convention.delayUnit !== undefined)) yield `${line}\n`;
}

async function showPaths(file: string, flags: { seed: number; json?: boolean }): Promise<void> {
  requireSeed(flags.seed);
  const read = await readImport(file, (content, onProgress) =>
    readPaths(content, readingOf(flags), onProgress),
  );
  const paths = withPhases(eachPath(read.lists), flags.seed);
  await print(inBatches((flags.json ? asJson : asText)(read, paths)));
  warnAbout(file, read.doubts);
}

export function addPaths(program: Command): void {
  const command = program
    .command('paths')
    .description('show how a path list is understood')
    .argument('<file>', 'a table, a workbook, a file of arrays, or a folder or zip of such files');
  withReadingFlags(
    command,
    READING_KEYS.filter((key) => key in PATH_FLAGS),
  )
    .addOption(seedOption('of the phases that the file lacks'))
    .option('--json', 'print JSON')
    .action(showPaths);
}
