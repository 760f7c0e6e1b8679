import { extname } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../design/input-error.ts';
import { listed } from '../design/wording.ts';
import { EXPORT_FORMATS, exportDesign } from '../formats/documents/combiner-files.ts';
import { readDesign } from './input.ts';
import { impliedJsonOption } from './options.ts';
import { writeWhole } from './output.ts';

const ENDINGS = listed(
  EXPORT_FORMATS.map((format) => `.${format}`),
  'or',
);

async function exportTo(file: string, { out }: { out: string }): Promise<void> {
  const format = EXPORT_FORMATS.find((each) => extname(out).toLowerCase() === `.${each}`);
  if (!format) throw new InputError(`${out}: The name’s ending chooses the format. End it in ${ENDINGS}.`);
  await writeWhole(out, exportDesign(await readDesign(file), format));
}

export function addExport(program: Command): void {
  program
    .command('export')
    .description('write the design’s combiner for MATLAB, NumPy or a spreadsheet')
    .argument('<design>', 'a design file')
    .requiredOption('--out <file>', `its name ends in ${ENDINGS}`)
    .addOption(impliedJsonOption())
    .action(exportTo);
}
