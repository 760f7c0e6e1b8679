import type { Command } from 'commander';
import { vectorAt } from '../numerics/vectors.ts';
import { delayRangeNs, squints } from '../design/band.ts';
import { BEAM_KINDS, type BeamKind } from '../design/beams.ts';
import { elementCount } from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import { createSounding } from '../design/sounding.ts';
import { withCommas } from '../design/wording.ts';
import { wideBeamAliasNote } from '../metrics/aliases.ts';
import { checkSize } from '../estimation/capacity.ts';
import { createStepwiseEstimator } from '../estimation/estimator.ts';
import { ESTIMATOR_NAMES, FOR_PATHS } from '../estimation/registry.ts';
import {
  type EstimatorRequest,
  JOINT_STAGES,
  settleEstimator,
  withoutJointStage,
} from '../scenario/estimator-options.ts';
import { DEFAULT_CHANNEL, settleScenario } from '../scenario/settle.ts';
import { npyHeader } from '../encoding/arrays/npy.ts';
import { remarksOn } from '../imports/matrices/matrices.ts';
import { readObservations } from '../imports/matrices/pilots.ts';
import { describeReport, notesOn, type EstimateReport } from './estimate-report.ts';
import { createRunner } from './estimate-runner.ts';
import { about } from './file-errors.ts';
import { readImport } from './import-input.ts';
import { readDesign } from './input.ts';
import { note, showStatus, warnAbout } from './messages.ts';
import { choiceOption, decimalNumber } from './options.ts';
import { checkOutput, print, writeWhole } from './output.ts';
import { readingOf, withReadingFlags } from './reading-flags.ts';
import { noteIdleFlags, withBandFlags } from './scenario-flags.ts';

interface EstimateFlags extends EstimatorRequest {
  beam: BeamKind;
  out?: string;
  json?: boolean;
}

async function estimate(
  designFile: string,
  observationsFile: string,
  { out, json, ...flags }: EstimateFlags,
): Promise<void> {
  if (out !== undefined && !/\.npy$/i.test(out))
    throw new InputError(`${out}: The channels are written as NPY. End the name in .npy.`);
  await checkOutput(out, [observationsFile]);
  const design = await readDesign(designFile);
  // Flags that cannot work are refused before y is read, although only y settles the number of pilots.
  const asked = settleEstimator(design, { ...flags, pilots: flags.pilots ?? 1 });
  await about(designFile, () => checkSize(design, asked.estimator, asked.pilots));
  const likelyPilots = settleScenario([design], flags).pilots;
  const read = await readImport(observationsFile, (content) =>
    readObservations(content, design.array, readingOf(flags), flags.pilots, likelyPilots),
  );
  const { vectors: observations, pilots, doubts } = read;
  const options = settleEstimator(design, { ...flags, pilots });
  const estimator = await about(designFile, () =>
    createStepwiseEstimator(design, createSounding(design, flags.beam, options), options),
  );
  const remarks = remarksOn(read);
  if (remarks) note(`${observationsFile}: ${remarks}`);
  warnAbout(observationsFile, doubts);
  noteIdleFlags(flags, DEFAULT_CHANNEL, pilots);

  const run = createRunner(observations.count);
  const estimates: EstimateReport[] = [];
  const estimateRow = async (index: number): Promise<Uint8Array> => {
    const { result, ms } = await run(estimator(vectorAt(observations, index)), index);
    const { paths, noiseVariance, ranAs, suggested, diffuseShare, channel } = result.estimate;
    estimates.push({ paths, noiseVariance, ranAs, suggested, diffuseShare, ms });
    return new Uint8Array(channel.buffer);
  };
  // ĥ is M times the size of y, so each row goes to the file as soon as it is known.
  async function* channelFile(): AsyncGenerator<Uint8Array> {
    yield npyHeader(observations.count, ...(pilots > 1 ? [pilots] : []), elementCount(design.array));
    for (let index = 0; index < observations.count; index++) yield await estimateRow(index);
  }
  // If the file fails, the paths are still estimated and printed.
  const written = out === undefined ? Promise.resolve() : writeWhole(out, channelFile());
  await Promise.allSettled([written]);
  while (estimates.length < observations.count) await estimateRow(estimates.length);

  showStatus('');
  const name = withoutJointStage(options.estimator);
  const report = json
    ? JSON.stringify({ estimator: name, estimates })
    : estimates.map(describeReport).join('\n\n');
  await print([`${report}\n`]);
  if (!flags.estimator && name !== FOR_PATHS) note(`The design’s scenario chose the estimator ${name}.`);
  notesOn(estimates).forEach(note);
  if (pilots > 1)
    note(
      `With ${pilots} pilots over ${options.bandwidthMhz} MHz, a delay is known only modulo ${withCommas(Number(delayRangeNs(options).toPrecision(6)))} ns: later ones alias.`,
    );
  const aliasNote = flags.beam === 'wide' && !squints(options) && wideBeamAliasNote(design);
  if (aliasNote) note(aliasNote);
  await written;
}

export function addEstimate(program: Command): void {
  const command = program
    .command('estimate')
    .description('estimate one channel for each observation')
    .argument('<design>', 'a design file')
    .argument(
      '<observations>',
      'an NPY, NPZ, MAT, HDF5 or text file of complex y, count × RF chains, or count × pilots × RF chains',
    )
    .addOption(
      choiceOption(
        '--estimator <name>',
        'cluster-vbi for clusters of rays on one pilot; gw-sc-vbi and sc-vbi take several (default: as a sweep of the design chooses)',
        ESTIMATOR_NAMES,
      ),
    )
    .addOption(choiceOption('--beam <kind>', 'the beam that y was measured with', BEAM_KINDS, 'group-wise'))
    .addOption(
      choiceOption(
        '--joint-stage <kind>',
        'of gw-sc-vbi; published is the paper’s (default: residual)',
        JOINT_STAGES,
      ),
    )
    .option(
      '--margin-deg <degrees>',
      'search this far beyond the covered elevations (default: the scenario’s, or 0)',
      decimalNumber,
    )
    .option(
      '--out <file.npy>',
      'write the estimated channels there, count × antennas, or count × pilots × antennas',
    )
    .option('--json', 'print JSON')
    .action(estimate);
  withReadingFlags(withBandFlags(command), ['variable', 'axes', 'conjugate']);
}
