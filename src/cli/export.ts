import type { Command } from 'commander';
import { type Band, ONE_PILOT } from '../design/band.ts';
import { BEAM_KINDS } from '../design/beams.ts';
import { InputError } from '../design/input-error.ts';
import { listed } from '../design/wording.ts';
import { checkScenarioSettings } from '../scenario/checks.ts';
import { settleScenario } from '../scenario/settle.ts';
import { EXPORT_TABLES } from '../documents/beam-tables.ts';
import { EXPORT_FORMATS, exportDesign, type ExportOptions } from '../documents/combiner-files.ts';
import { readDesign } from './input.ts';
import { choiceOption, impliedJsonOption } from './options.ts';
import { checkOutput, formatOf, writeWhole } from './out-file.ts';
import { withBandFlags } from './scenario-flags.ts';

const ENDINGS = listed(
  EXPORT_FORMATS.map((format) => `.${format}`),
  'or',
);

interface ExportFlags extends ExportOptions, Partial<Band> {
  out: string;
}

async function exportTo(file: string, { out, beam, table, ...band }: ExportFlags): Promise<void> {
  const format = formatOf(out, EXPORT_FORMATS);
  if (!format) throw new InputError(`${out}: The name’s ending chooses the format. End it in ${ENDINGS}.`);
  await checkOutput(out);
  const design = await readDesign(file);
  const stated = Object.entries(band).filter(([key]) => key in ONE_PILOT);
  const scenario =
    stated.length > 0 ? { ...design.scenario, ...Object.fromEntries(stated) } : design.scenario;
  checkScenarioSettings(settleScenario([{ ...design, scenario }]));
  await writeWhole(out, exportDesign({ ...design, scenario }, format, { beam, table }));
}

export function addExport(program: Command): void {
  const command = program
    .command('export')
    .description('write the design’s combiner for MATLAB, NumPy, a spreadsheet or firmware')
    .argument('<design>', 'a design file')
    .requiredOption('--out <file>', `the file to write; its ending chooses the format: ${ENDINGS}`)
    .addOption(
      choiceOption('--beam <kind>', 'whose weights to write, by default the group-wise beam’s', BEAM_KINDS),
    )
    .addOption(
      choiceOption(
        '--table <name>',
        'write the sounding’s beams or the serving tilts to the .csv, in place of a row for each element',
        EXPORT_TABLES,
      ),
    )
    .addOption(impliedJsonOption())
    .action(exportTo);
  withBandFlags(command);
}
