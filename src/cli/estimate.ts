import type { Command } from 'commander';
import { delayRangeNs, squints } from '../design/band.ts';
import type { BeamName } from '../design/beams.ts';
import { polarizationsOf } from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import { createSounding } from '../design/sounding.ts';
import { listed, withCommas } from '../design/wording.ts';
import { wideBeamAliasNote } from '../metrics/aliases.ts';
import { checkSize } from '../estimation/capacity.ts';
import { createStepwiseEstimator } from '../estimation/estimator.ts';
import { createFitCheck } from '../estimation/fit-check/fit-check.ts';
import { fewChainsNote } from '../estimation/fit-check/fit-warning.ts';
import { ESTIMATOR_NAMES, ESTIMATORS, FOR_CLUSTERS, FOR_PATHS } from '../estimation/registry.ts';
import {
  type EstimatorRequest,
  JOINT_STAGES,
  settleEstimator,
  withoutJointStage,
} from '../scenario/estimator-options.ts';
import { DEFAULT_CHANNEL } from '../scenario/settle.ts';
import { npyHeader } from '../encoding/arrays/npy.ts';
import { beamOption, readOwnBeam, weightsOption } from './beam-flags.ts';
import { describeReport, notesOn, poorFitWarnings, type EstimateReport } from './estimate-report.ts';
import { about } from './file-errors.ts';
import { readImport } from './import-input.ts';
import { readDesign } from './input.ts';
import { note, warnAbout } from './messages.ts';
import { observationsIn } from './observations.ts';
import { choiceOption, decimalNumber } from './options.ts';
import { checkOutput, writeWhole } from './out-file.ts';
import { readingOf, withReadingFlags } from './reading-flags.ts';
import { createRunner } from './runner.ts';
import { noteIdleFlags, withBandFlags } from './scenario-flags.ts';
import { print, showStatus } from './terminal.ts';

const OVER_BAND = ESTIMATOR_NAMES.filter((name) => ESTIMATORS[name].overBand);

interface EstimateFlags extends EstimatorRequest {
  beam?: BeamName;
  weights?: string;
  out?: string;
  json?: boolean;
}

async function estimate(
  designFile: string,
  observationsFile: string,
  { out, json, beam, weights, ...flags }: EstimateFlags,
): Promise<void> {
  if (out !== undefined && !/\.npy$/i.test(out))
    throw new InputError(`${out}: The channels are written as NPY. End the name in .npy.`);
  await checkOutput(out, [observationsFile].concat(weights ?? []));
  const design = await readDesign(designFile);
  // Flags that cannot work are refused before y is read, although only y settles the number of pilots.
  const asked = settleEstimator(design, { ...flags, pilots: flags.pilots ?? 1 });
  await about(designFile, () => checkSize(design, asked.estimator, asked.pilots));
  const ownBeam = await readOwnBeam(weights, design);
  const stated = { scenario: flags, beam, ownBeam, reading: readingOf(flags) };
  const observations = await readImport(observationsFile, (content) =>
    observationsIn(content, design, stated),
  );
  const options = settleEstimator(design, observations.scenario);
  const { pilots } = options;
  const { count } = observations;
  const sounding = await about(designFile, () => createSounding(design, observations.beam, options));
  const estimator = await about(designFile, () => createStepwiseEstimator(design, sounding, options));
  const checkFit = createFitCheck(design, sounding, options);
  if (observations.notes) note(`${observationsFile}: ${observations.notes}`);
  warnAbout(observationsFile, observations.warnings);
  noteIdleFlags(flags, { channel: DEFAULT_CHANNEL, pilots, userPowerDbm: null });

  const run = createRunner(
    (share, index) =>
      `Estimating: ${Math.floor((100 * (index + share)) / count)}%, ${index} of ${count} done`,
  );
  const estimates: EstimateReport[] = [];
  const estimateRow = async (index: number): Promise<Uint8Array> => {
    const y = observations.at(index);
    const { result, ms } = await run(estimator(y), index);
    const { paths, noiseVariance, ranAs, suggested, diffuseShare, channel } = result.estimate;
    estimates.push({ paths, noiseVariance, ranAs, suggested, diffuseShare, warning: checkFit(y), ms });
    return new Uint8Array(channel.buffer);
  };
  // ĥ is M times the size of y, so each row goes to the file as soon as it is known.
  async function* channelFile(): AsyncGenerator<Uint8Array> {
    yield npyHeader(...observations.estimatesShape);
    for (let index = 0; index < count; index++) yield await estimateRow(index);
  }
  // If the file fails, the paths are still estimated and printed.
  const written = out === undefined ? Promise.resolve() : writeWhole(out, channelFile());
  await Promise.allSettled([written]);
  while (estimates.length < count) await estimateRow(estimates.length);

  showStatus('');
  const name = withoutJointStage(options.estimator);
  const report = json
    ? JSON.stringify({ estimator: name, estimates })
    : estimates.map(describeReport).join('\n\n');
  await print([`${report}\n`]);
  if (!flags.estimator && name !== FOR_PATHS) note(`The scenario chose the estimator ${name}.`);
  warnAbout(observationsFile, poorFitWarnings(estimates, stated.reading, pilots));
  notesOn(estimates).forEach(note);
  const whyEmpty =
    estimates.some(({ paths, diffuseShare }) => paths.length === 0 && !diffuseShare) &&
    fewChainsNote(design, pilots);
  if (whyEmpty) note(whyEmpty);
  if (polarizationsOf(design.array) > 1)
    note(
      pilots > 1
        ? 'Each path has the mean power of both polarizations, and the phase of the first. --json gives its gain at each.'
        : 'On one pilot, the paths of each observation are those of its stronger polarization. The channels of --out hold both.',
    );
  if (pilots > 1)
    note(
      `With ${pilots} pilots over ${options.bandwidthMhz} MHz, a delay is known only modulo ${withCommas(Number(delayRangeNs(options).toPrecision(6)))} ns: later ones alias.`,
    );
  const aliasNote = observations.beam === 'wide' && !squints(options) && wideBeamAliasNote(design);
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
      'an NPY, NPZ, MAT, HDF5 or text file of complex y, count × RF chains, or count × pilots × RF chains; or a set',
    )
    .addOption(
      choiceOption(
        '--estimator <name>',
        `the estimator; ${FOR_CLUSTERS} suits clusters of rays on one pilot, and only ${listed(OVER_BAND, 'and')} take several pilots (default: chosen from the design’s scenario)`,
        ESTIMATOR_NAMES,
      ),
    )
    .addOption(beamOption('the beam that y was measured with'))
    .addOption(weightsOption('give it instead of --beam'))
    .addOption(
      choiceOption(
        '--joint-stage <kind>',
        'the joint stage of gw-sc-vbi; published is the paper’s version (default: residual)',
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
  withReadingFlags(withBandFlags(command), [
    'variable',
    'axes',
    'conjugate',
    'pilotOrder',
    'gainScale',
    'phaseUnit',
  ]);
}
