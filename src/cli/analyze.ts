import type { Command } from 'commander';
import { chainCount, panelText, polarizationsOf } from '../design/design.ts';
import { counted } from '../design/wording.ts';
import { formatJson } from '../encoding/json.ts';
import { analyzeDesign } from '../metrics/analysis.ts';
import { readDesign } from './input.ts';
import { formatTable, NO_VALUE, orNone } from './table.ts';
import { print } from './terminal.ts';

async function analyze(file: string, { json }: { json?: boolean }): Promise<void> {
  const design = await readDesign(file);
  const { array } = design;
  const analysis = analyzeDesign(design);
  if (json) return print([formatJson(analysis)]);
  const rows = analysis.groups.map(({ group, columns, isl, pslDb, srl, srlLimit }) => [
    String(group),
    String(columns),
    isl?.toFixed(7) ?? NO_VALUE,
    orNone(pslDb),
    srl?.toExponential(6) ?? NO_VALUE,
    srlLimit?.toExponential(6) ?? NO_VALUE,
  ]);
  const beams = analysis.beams.map(({ group, peakGainDb, halfPowerWidthDeg, edgeLossDb }) => [
    String(group),
    ...[peakGainDb, halfPowerWidthDeg, ...edgeLossDb].map(orNone),
  ]);
  const headings = [
    'Beam',
    'Peak (dB)',
    'Half-power width (°)',
    'Lower crossover loss (dB)',
    'Upper crossover loss (dB)',
  ];
  await print([
    `${formatTable(['Group', 'Columns', 'ISL', 'PSL (dB)', 'SRL', 'SRL limit'], rows)}\n\n`,
    `${formatTable(headings, beams)}\n\n`,
    `Panel: ${panelText(array)}, which has ${counted(polarizationsOf(array) * chainCount(array), 'RF chain')}\n`,
    `Worst ISL: ${analysis.maxIsl?.toFixed(7) ?? NO_VALUE}\n`,
    ...analysis.warnings.map(({ code, message }) => `Warning (${code}): ${message}\n`),
    ...(analysis.note ? [`${analysis.note}\n`] : []),
  ]);
}

export function addAnalyze(program: Command): void {
  program
    .command('analyze')
    .description("print each group's ISL, PSL, SRL and beam, and the design's warnings")
    .argument('<design>', 'a design file')
    .option('--json', 'print JSON')
    .action(analyze);
}
