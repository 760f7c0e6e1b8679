import type { Command } from 'commander';
import { formatJson } from '../formats/encoding/json.ts';
import { analyzeDesign } from '../metrics/analysis.ts';
import { readDesign, warnOfDeadColumns } from './input.ts';
import { formatTable, NONE, orNone } from './table.ts';

async function analyze(file: string, { json }: { json?: boolean }): Promise<void> {
  const design = await readDesign(file);
  const analysis = analyzeDesign(design);
  warnOfDeadColumns(file, design);
  if (json) return void process.stdout.write(formatJson(analysis));
  const rows = analysis.groups.map(({ group, columns, isl, pslDb, srl, srlLimit }) => [
    String(group),
    String(columns),
    isl?.toFixed(7) ?? NONE,
    orNone(pslDb),
    srl?.toExponential(6) ?? NONE,
    srlLimit?.toExponential(6) ?? NONE,
  ]);
  console.log(formatTable(['Group', 'Columns', 'ISL', 'PSL (dB)', 'SRL', 'SRL limit'], rows));
  const beams = analysis.beams.map(({ group, peakGainDb, halfPowerWidthDeg, edgeLossDb }) => [
    String(group),
    ...[peakGainDb, halfPowerWidthDeg, ...edgeLossDb].map(orNone),
  ]);
  const headings = [
    'Beam',
    'Peak (dB)',
    'Half-power width (°)',
    'Lower edge loss (dB)',
    'Upper edge loss (dB)',
  ];
  console.log(`\n${formatTable(headings, beams)}`);
  console.log(`\nWorst ISL: ${analysis.maxIsl?.toFixed(7) ?? NONE}`);
  for (const { code, message } of analysis.warnings) console.log(`Warning (${code}): ${message}`);
}

export function addAnalyze(program: Command): void {
  program
    .command('analyze')
    .description("print each group's ISL, PSL, SRL and beam, and the design's warnings")
    .argument('<design>', 'a design file')
    .option('--json', 'print JSON')
    .action(analyze);
}
