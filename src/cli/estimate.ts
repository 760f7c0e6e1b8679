import { setImmediate } from 'node:timers/promises';
import { type Command, Option } from 'commander';
import type { Steps } from '../numerics/steps.ts';
import { BEAM_KINDS } from '../design/beams.ts';
import { antennaCount } from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import { wideBeamAliasNote } from '../metrics/warnings.ts';
import { vectorAt } from '../channels/imported.ts';
import { createStepwiseEstimator } from '../estimation/estimator.ts';
import { checkOptions, type EstimatorOptions, ESTIMATORS, JOINT_STAGES } from '../estimation/options.ts';
import { npyHeader } from '../formats/arrays/npy.ts';
import { contentOf, observationsIn } from '../formats/channel-file.ts';
import { describeReport, notesOn, type Report } from './estimate-report.ts';
import { about, isSameFile, readAs, readDesign, warnAbout, writeWhole } from './files.ts';
import { decimalNumber } from './options.ts';
import { readingOf, withReadingFlags } from './reading-flags.ts';
import { showStatus } from './status-line.ts';

interface EstimateOptions extends Required<EstimatorOptions> {
  out?: string;
  json?: boolean;
}

const PAUSE_EVERY_MS = 100;

/** Returns a function that runs and times steps. It pauses now and then, to show progress and let Ctrl-C in. */
function createRunner(
  count: number,
): <T>(steps: Steps<T>, index: number) => Promise<{ result: T; ms: number }> {
  let pausedAt = performance.now();
  return async (steps, index) => {
    for (let ms = 0, share = 0; ;) {
      if (performance.now() - pausedAt > PAUSE_EVERY_MS) {
        showStatus(`Estimating: ${Math.floor((100 * (index + share)) / count)}%, ${index} of ${count} done`);
        await setImmediate();
        pausedAt = performance.now();
      }
      const start = performance.now();
      const step = steps.next();
      ms += performance.now() - start;
      if (step.done) return { result: step.value, ms };
      share = step.value;
    }
  };
}

async function checkOutput(out: string, observationsFile: string): Promise<void> {
  if (!/\.npy$/i.test(out))
    throw new InputError(`${out}: The channels are written as NPY. End the name in .npy.`);
  if (await isSameFile(out, observationsFile)) {
    throw new InputError(`${out}: This would overwrite the observations. Give --out another name.`);
  }
}

async function estimate(
  designFile: string,
  observationsFile: string,
  { out, json, ...options }: EstimateOptions,
): Promise<void> {
  checkOptions(options);
  if (out !== undefined) await checkOutput(out, observationsFile);
  const design = await readDesign(designFile);
  const estimator = await about(designFile, () => createStepwiseEstimator(design, options));
  const { vectors: observations, warnings } = await readAs(observationsFile, (bytes) =>
    observationsIn(contentOf(bytes), design.array, readingOf(options)),
  );
  warnAbout(observationsFile, warnings);

  const run = createRunner(observations.count);
  const estimates: Report[] = [];
  const estimateRow = async (index: number): Promise<Uint8Array> => {
    const { result, ms } = await run(estimator(vectorAt(observations, index)), index);
    const { paths, noiseVariance, ranAs, suggested, diffuseShare, channel } = result.estimate;
    estimates.push({ paths, noiseVariance, ranAs, suggested, diffuseShare, ms });
    return new Uint8Array(channel.buffer);
  };
  // ĥ is M times the size of y, so each row goes to the file as soon as it is known.
  async function* channelFile(): AsyncGenerator<Uint8Array> {
    yield npyHeader(observations.count, antennaCount(design.array));
    for (let index = 0; index < observations.count; index++) yield await estimateRow(index);
  }
  if (out !== undefined) await writeWhole(out, channelFile());
  else for (let index = 0; index < observations.count; index++) await estimateRow(index);

  showStatus('');
  const { estimator: name } = options;
  console.log(
    json ? JSON.stringify({ estimator: name, estimates }) : estimates.map(describeReport).join('\n\n'),
  );
  const aliasNote = options.beam === 'wide' && wideBeamAliasNote(design);
  for (const note of [...notesOn(estimates), ...(aliasNote ? [aliasNote] : [])])
    console.error(`note: ${note}`);
}

export function addEstimate(program: Command): void {
  const choice = (flags: string, meaning: string, choices: readonly string[], usual: string): Option =>
    new Option(flags, meaning).choices(choices).default(usual);
  const command = program
    .command('estimate')
    .description('estimate one channel for each observation')
    .argument('<design>', 'a design file')
    .argument('<observations>', 'an NPY, NPZ or MAT file of complex y, count × RF chains')
    .addOption(
      choice(
        '--estimator <name>',
        'cluster-vbi for clusters of rays, any other for distinct paths',
        ESTIMATORS,
        'gw-sc-vbi',
      ),
    )
    .addOption(choice('--beam <kind>', 'the beam that y was measured with', BEAM_KINDS, 'group-wise'))
    .addOption(
      choice('--joint-stage <kind>', 'of gw-sc-vbi; published is the paper’s', JOINT_STAGES, 'residual'),
    )
    .option('--margin-deg <degrees>', 'search this far beyond the covered elevations', decimalNumber, 0)
    .option('--out <file.npy>', 'write the estimated channels there, count × antennas')
    .option('--json', 'print JSON')
    .action(estimate);
  withReadingFlags(command, ['variable', 'conjugate']);
}
