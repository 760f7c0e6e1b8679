import { realpath } from 'node:fs/promises';
import { type Command, Option } from 'commander';
import { antennaCount, chainCount } from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import { counted } from '../design/wording.ts';
import { createEstimator, type Estimate, type EstimatorName, ESTIMATORS } from '../estimation/estimator.ts';
import { observationsIn } from '../formats/complex-matrix.ts';
import { npyHeader, parseNpy } from '../formats/npy.ts';
import { about, readAs, readDesign, writeWhole } from './files.ts';
import { formatTable, twoDecimals } from './table.ts';

interface EstimateOptions {
  estimator: EstimatorName;
  out?: string;
  json?: boolean;
}

type Report = Pick<Estimate, 'paths' | 'noiseVariance'> & { ms: number };

function describe({ paths, noiseVariance, ms }: Report, index: number): string {
  const summary =
    `Observation ${index}: ${counted(paths.length, 'path')}, ` +
    `noise variance ${noiseVariance.toPrecision(4)}, ${ms.toFixed(1)} ms`;
  if (paths.length === 0) return summary;
  const rows = paths.map(({ azimuthDeg, elevationDeg, powerDb, phaseDeg }) =>
    [azimuthDeg, elevationDeg, powerDb, phaseDeg].map(twoDecimals),
  );
  return `${summary}\n${formatTable(['Azimuth (°)', 'Elevation (°)', 'Power (dB)', 'Phase (°)'], rows)}`;
}

async function checkOutput(out: string, observationsFile: string): Promise<void> {
  if (!/\.npy$/i.test(out))
    throw new InputError(`${out}: The channels are written as NPY. End the name in .npy.`);
  if ((await realpath(out).catch(() => null)) === (await realpath(observationsFile).catch(() => undefined))) {
    throw new InputError(`${out}: This would overwrite the observations. Give --out another name.`);
  }
}

async function estimate(
  designFile: string,
  observationsFile: string,
  options: EstimateOptions,
): Promise<void> {
  const { estimator, out, json } = options;
  if (out !== undefined) await checkOutput(out, observationsFile);
  const design = await readDesign(designFile);
  const observations = await readAs(observationsFile, (bytes) =>
    observationsIn(parseNpy(bytes), chainCount(design.array)),
  );
  const run = await about(designFile, () => createEstimator(design, { estimator }));

  const estimates: Report[] = [];
  const estimateRow = (index: number): Float64Array => {
    const observation = observations.at(index);
    const start = performance.now();
    const { paths, noiseVariance, channel } = run(observation);
    estimates.push({ paths, noiseVariance, ms: performance.now() - start });
    return channel;
  };
  // ĥ is M times the size of y, so each row goes to the file as soon as it is known.
  function* channelFile(): Generator<Uint8Array> {
    yield npyHeader(observations.count, antennaCount(design.array));
    for (let index = 0; index < observations.count; index++) yield new Uint8Array(estimateRow(index).buffer);
  }
  if (out !== undefined) await writeWhole(out, channelFile());
  else for (let index = 0; index < observations.count; index++) estimateRow(index);

  console.log(json ? JSON.stringify({ estimator, estimates }) : estimates.map(describe).join('\n\n'));
}

export function addEstimate(program: Command): void {
  program
    .command('estimate')
    .description('estimate one channel for each observation')
    .argument('<design>', 'a design file')
    .argument('<observations>', 'a .npy file of complex y, count × RF chains')
    .addOption(new Option('--estimator <name>', 'the estimator').choices(ESTIMATORS).default('gw-sc-vbi'))
    .option('--out <file.npy>', 'write the estimated channels there, count × antennas')
    .option('--json', 'print JSON')
    .action(estimate);
}
