import { BEAM_KINDS, type BeamKind } from '../design/beams.ts';
import { type Design, nameOf } from '../design/design.ts';
import { InputError, requireOneOf, requireWhole } from '../design/input-error.ts';
import { checked } from '../design/validation.ts';
import { counted, withCommas } from '../design/wording.ts';
import { CDL_NAMES, type CdlName } from '../channels/cdl.ts';
import type { ImportedChannels } from '../channels/imported.ts';
import { SPARSE_DEFAULTS } from '../channels/sparse.ts';
import { ESTIMATOR_IDS, type EstimatorId } from '../estimation/registry.ts';

export const CHANNEL_NAMES = ['sparse', ...CDL_NAMES] as const;
export type ChannelName = 'sparse' | CdlName;
export type Channel = ChannelName | ImportedChannels;

export const channelName = (channel: Channel): string =>
  typeof channel === 'string' ? channel : channel.name;

/** Equal for the same channels, whatever their file is called. */
export const channelKey = (channel: Channel): string =>
  typeof channel === 'string' ? channel : channel.digest;

/** A sweep has a point for every combination of a design and one entry of each list. */
export interface SweepSettings {
  /** Default `group-wise`. */
  beams: readonly BeamKind[];
  /** Default `gw-sc-vbi`. */
  estimators: readonly EstimatorId[];
  /** Per antenna. Default 5. */
  snrDb: readonly number[];
  /** Of the sparse channel. Default 10. */
  paths: readonly number[];
  /** G. This and the next two are by default each design's own. */
  groups: readonly number[];
  subarraySize: readonly number[];
  /** `Infinity` for ideal phase shifters. */
  phaseBits: readonly number[];
  /** This and the next are root mean squares. Default 0. */
  phaseErrorDeg: readonly number[];
  gainErrorDb: readonly number[];
  /** A model's name, or the `channels` of `parseChannels`. Default `sparse`. */
  channel: Channel;
  /** How far beyond the covered elevations the estimators search. Default 0. */
  marginDeg: number;
  /** For each point. Default 200. */
  trials: number;
  /** Default 1. */
  seed: number;
}

/** The lists of numbers. An empty one leaves the value to the design or the channel. */
export const AXES = [
  'snrDb',
  'paths',
  'groups',
  'subarraySize',
  'phaseBits',
  'phaseErrorDeg',
  'gainErrorDb',
] as const;
export type Axis = (typeof AXES)[number];

export const SWEEP_DEFAULTS: SweepSettings = {
  beams: ['group-wise'],
  estimators: ['gw-sc-vbi'],
  snrDb: [5],
  paths: [],
  groups: [],
  subarraySize: [],
  phaseBits: [],
  phaseErrorDeg: [0],
  gainErrorDb: [0],
  channel: 'sparse',
  marginDeg: 0,
  trials: 200,
  seed: 1,
};

export interface SweepPlan extends SweepSettings {
  /** Each has a name of its own. */
  designs: readonly Design[];
}

const MOST_TRIALS = 1_000_000;
const MOST_POINTS = 2000;
/** Keeps a result file within the size that can be read again. */
const MOST_ESTIMATES = 10_000_000;

/** Points are told apart by their design's name. */
function namedApart(designs: readonly Design[]): Design[] {
  const taken = new Set<string>();
  return designs.map((design) => {
    const stem = nameOf(design);
    let name = stem;
    for (let copy = 2; taken.has(name); copy++) name = `${stem} (${copy})`;
    taken.add(name);
    return name === design.name ? design : { ...design, name };
  });
}

function checkExtent(plan: SweepPlan): void {
  requireWhole(plan.trials, { min: 1, max: MOST_TRIALS }, 'The number of trials');
  const lists = [plan.designs, plan.beams, plan.estimators, ...AXES.map((axis) => plan[axis])];
  const points = lists.reduce((count, list) => count * Math.max(1, list.length), 1);
  if (points > MOST_POINTS) {
    throw new InputError(
      `The lists make ${counted(points, 'point')}, past the limit of ${withCommas(MOST_POINTS)}. Shorten them, or split the sweep.`,
    );
  }
  if (points * plan.trials > MOST_ESTIMATES) {
    throw new InputError(
      `${counted(points, 'point')} of ${counted(plan.trials, 'trial')} are past the limit of ` +
        `${counted(MOST_ESTIMATES, 'estimate')}. Use ${counted(Math.floor(MOST_ESTIMATES / points), 'trial')} or fewer, or split the sweep.`,
    );
  }
}

/** Fills in the defaults, and checks the lists. Each point's values are checked when the sweep is laid out. */
export function planSweep(designs: readonly Design[], settings: Partial<SweepSettings>): SweepPlan {
  const given = Object.entries(settings).filter(
    ([key, value]) => key in SWEEP_DEFAULTS && value !== undefined,
  );
  const plan: SweepPlan = {
    ...SWEEP_DEFAULTS,
    ...Object.fromEntries(given),
    designs: namedApart(designs.map(checked)),
  };
  const needed = {
    design: plan.designs,
    beam: plan.beams,
    estimator: plan.estimators,
    SNR: plan.snrDb,
    'phase error': plan.phaseErrorDeg,
    'gain error': plan.gainErrorDb,
  };
  for (const [what, list] of Object.entries(needed)) {
    if (list.length === 0) throw new InputError(`The sweep has no ${what}. Give it at least one.`);
  }
  for (const beam of plan.beams) requireOneOf(beam, BEAM_KINDS, `The beam “${beam}” is unknown. It`);
  for (const id of plan.estimators) requireOneOf(id, ESTIMATOR_IDS, `The estimator “${id}” is unknown. It`);
  if (typeof plan.channel === 'string')
    requireOneOf(plan.channel, CHANNEL_NAMES, `The channel “${plan.channel}” is unknown. It`);
  if (plan.channel !== 'sparse' && plan.paths.length > 0) {
    throw new InputError(
      `The rays of ${channelName(plan.channel)} are fixed. Leave out the number of paths, or use the sparse channel.`,
    );
  }
  checkExtent(plan);
  // One sweep has one plan, whether or not the default was spelt out.
  return String(plan.paths) === String(SPARSE_DEFAULTS.pathCount) ? { ...plan, paths: [] } : plan;
}

/** Shard `index` of `count`, from 1, runs the trials index − 1, index − 1 + count, … of every point. */
export interface Shard {
  index: number;
  count: number;
}

export const WHOLE: Shard = { index: 1, count: 1 };

export const trialsOfShard = (trials: number, { index, count }: Shard): number =>
  Math.ceil((trials - index + 1) / count);

export function checkShard({ index, count }: Shard, trials: number): void {
  if (!(Number.isInteger(index) && Number.isInteger(count) && index >= 1 && index <= count)) {
    throw new InputError(`There is no shard ${index}/${count}. In I/N, I counts from 1 to N.`);
  }
  if (count > trials) {
    throw new InputError(
      `${counted(trials, 'trial')} cannot fill ${counted(count, 'shard')}. Use fewer shards, or more trials.`,
    );
  }
}
