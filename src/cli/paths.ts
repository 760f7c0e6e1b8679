import type { Command } from 'commander';
import { counted } from '../design/wording.ts';
import { parsePaths } from '../formats/imports/parse.ts';
import { formatJson } from '../formats/encoding/json.ts';
import { PATH_FLAGS, READING_KEYS } from '../formats/imports/reading.ts';
import { readAs } from './input.ts';
import { warnAbout } from './messages.ts';
import { seedOption } from './options.ts';
import { readingOf, withReadingFlags } from './reading-flags.ts';
import { pathTable } from './table.ts';

async function showPaths(file: string, flags: { seed: number; json?: boolean }): Promise<void> {
  const parsed = await readAs(file, (bytes) => parsePaths(bytes, { ...readingOf(flags), seed: flags.seed }));
  const { convention, paths, warnings } = parsed;
  if (flags.json) process.stdout.write(formatJson(parsed));
  else console.log(`${convention.description}\n\n${counted(paths.length, 'path')}\n${pathTable(paths, 3)}`);
  warnAbout(file, warnings);
}

export function addPaths(program: Command): void {
  const command = program
    .command('paths')
    .description('show how a path list is understood')
    .argument('<file>', 'a table, or a file of DeepMIMO, Sionna RT, QuaDRiGa, NIST Q-D or Wireless InSite');
  withReadingFlags(
    command,
    READING_KEYS.filter((key) => key in PATH_FLAGS),
  )
    .addOption(seedOption('of the phases that the file lacks'))
    .option('--json', 'print JSON')
    .action(showPaths);
}
