import { type Command, InvalidArgumentError, Option } from 'commander';
import { BEAM_KINDS } from '../design/beams.ts';
import { ESTIMATOR_IDS } from '../estimation/registry.ts';
import {
  AXES,
  type Axis,
  type Channel,
  CHANNEL_NAMES,
  type Shard,
  SWEEP_DEFAULTS,
  type SweepSettings,
} from '../experiments/plan.ts';
import { AXIS_FLAGS } from '../formats/command-line/sweep-command.ts';
import { marginOption, nameList, numberList, seedOption, wholeNumber } from './options.ts';

/** The lists of numbers are there too, each under its flag's name. */
export interface SweepFlags extends Pick<SweepSettings, 'marginDeg' | 'trials' | 'seed'> {
  channel: string;
  beam?: SweepSettings['beams'];
  estimator?: SweepSettings['estimators'];
  jobs?: number;
  shard?: Shard;
  resume?: string;
}

const AXIS_MEANINGS: Record<Axis, string> = {
  snrDb: 'SNR per antenna in dB (default: 5)',
  paths: 'paths of the sparse channel (default: 10)',
  groups: 'G; each point gets a new grouping',
  subarraySize: 'M; each point gets a new grouping',
  phaseBits: 'bits of the phase shifters, or ideal',
  phaseErrorDeg: 'calibration error in degrees rms (default: 0)',
  gainErrorDb: 'calibration error in dB rms (default: 0)',
};

const axisOption = (axis: Axis): Option =>
  new Option(`${AXIS_FLAGS[axis]} <list>`, AXIS_MEANINGS[axis]).argParser(numberList);

function shard(text: string): Shard {
  if (!/^\d+\/\d+$/.test(text)) throw new InvalidArgumentError('Give I/N, such as 2/8, with I from 1 to N.');
  const [index, count] = text.split('/').map(Number);
  return { index, count };
}

export function withSweepFlags(command: Command): Command {
  for (const axis of AXES) command.addOption(axisOption(axis));
  return command
    .option('--beam <list>', `of ${BEAM_KINDS.join(', ')} (default: group-wise)`, nameList)
    .option('--estimator <list>', `of ${ESTIMATOR_IDS.join(', ')} (default: gw-sc-vbi)`, nameList)
    .option(
      '--channel <name|file>',
      `${CHANNEL_NAMES.join(', ')}, or a path list or a matrix of channels`,
      'sparse',
    )
    .addOption(marginOption())
    .option('--trials <n>', 'for each point, over all shards', wholeNumber, SWEEP_DEFAULTS.trials)
    .addOption(seedOption('of the channels and the noise'))
    .option('--jobs <n>', 'worker threads (default: one for each core)', wholeNumber)
    .option('--shard <I/N>', 'run every Nth trial, from the Ith; merge joins the results', shard)
    .option('--resume <file>', 'go on from the JSON result of the same sweep, partial or shorter');
}

export function settingsOf(flags: SweepFlags, channel: Channel): Partial<SweepSettings> {
  const given = new Map<string, unknown>(Object.entries(flags));
  const lists = Object.fromEntries(AXES.map((axis) => [axis, given.get(axisOption(axis).attributeName())]));
  return { ...flags, ...lists, channel, beams: flags.beam, estimators: flags.estimator };
}
