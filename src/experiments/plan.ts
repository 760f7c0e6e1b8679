import { deepEqual } from 'fast-equals';
import { recordOf, withoutUndefined } from '../numerics/collections.ts';
import { BEAM_NAMES, beamName, isRival, type Scheme } from '../design/beams.ts';
import { type Design, nameOf } from '../design/design.ts';
import { InputError, requireOneOf, requireSeed, requireWhole } from '../design/input-error.ts';
import { counted, listed, withCommas } from '../design/wording.ts';
import { type Contender, contenderName, ESTIMATOR_IDS, isOwnContender } from '../estimation/registry.ts';
import { type Channel, modelOf, modelsReading } from '../scenario/channel-models.ts';
import { appliesTo, channelName, defaultFor } from '../scenario/channel.ts';
import { automaticEstimators, type Circumstances, hasUnequalUsers, matters } from '../scenario/scenario.ts';
import { checkSetting, settingRefusal } from '../scenario/setting-checks.ts';
import {
  isRangeKey,
  isSweptKey,
  SETTING_KEYS,
  type SettingKey,
  type Settings,
  SETTINGS,
  SWEPT_KEYS,
  type SweptKey,
} from '../scenario/settings.ts';
import { DEFAULT_CHANNEL } from '../scenario/settle.ts';
import { AXES } from './axes.ts';
import type { FigureKey } from './measures.ts';

/**
 * The scenario's settings, with a list for each that is an axis. An empty list of paths stands for the default, and an
 * empty list of user powers for no link budget.
 */
type ScenarioLists = { [Key in keyof Settings]: Key extends SweptKey ? readonly number[] : Settings[Key] };

/** A sweep has a point for every combination of a design and one entry of each list. */
export interface SweepSettings extends ScenarioLists {
  /** Default `group-wise`. */
  beams: readonly Scheme[];
  /** The number of symbols that the beam `swept` takes. Default 4. */
  symbols: number;
  /** Null, the default, gives each point the estimator that suits its channel and its pilots. */
  estimators: readonly Contender[] | null;
  /** G. This and the next two are by default each design's own. */
  groups: readonly number[];
  subarraySize: readonly number[];
  /** `Infinity` for ideal phase shifters. */
  phaseBits: readonly number[];
  /** A model's name, or the `channels` of `parseChannels`. Default `sparse`. */
  channel: Channel;
  /** The number of trials at each point. Default 200. */
  trials: number;
  /** Default 1. */
  seed: number;
}

function defaultOf(channel: Channel, key: SettingKey): ScenarioLists[SettingKey] {
  const value = defaultFor(channel, key);
  if (!isSweptKey(key)) return value;
  // If only some models read a setting, its list stays empty, unless this model has its own default for it.
  const isUnstated = modelsReading(key).length > 0 && modelOf(channel).defaults?.[key] === undefined;
  return value === null || isUnstated ? [] : [value];
}

export const SYMBOLS = { min: 2, max: 64 };

/** The default settings of a sweep of this channel. */
export const usualSettings = (channel: Channel): SweepSettings => ({
  beams: ['group-wise'],
  symbols: 4,
  estimators: null,
  ...(recordOf(SETTING_KEYS, (key) => defaultOf(channel, key)) as ScenarioLists),
  groups: [],
  subarraySize: [],
  phaseBits: [],
  channel,
  trials: 200,
  seed: 1,
});

export const SWEEP_DEFAULTS = usualSettings(DEFAULT_CHANNEL);

/** The circumstances of the sweep's point at which the most settings matter. */
export const circumstancesOf = ({ channel, pilots, userPowerDbm }: SweepSettings): Circumstances => ({
  channel,
  pilots: Math.max(...pilots),
  userPowerDbm: userPowerDbm.at(0) ?? null,
});

export interface SweepPlan extends SweepSettings {
  /** Each has a name of its own, and no scenario. */
  designs: readonly Design[];
}

const MOST_TRIALS = 1_000_000;
const MOST_POINTS = 2000;
/** Keeps the samples within memory. */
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
  const lists = [plan.designs, plan.beams, plan.estimators ?? [], ...AXES.map((axis) => plan[axis])];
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

const LONGEST_NAME = 200;

/** Points are told apart by their estimator's name, so each name must be known or unique. */
export function checkContenders(contenders: readonly Contender[]): void {
  const names = contenders.map(contenderName);
  for (const contender of contenders) {
    const name = contenderName(contender);
    if (!isOwnContender(contender))
      requireOneOf(name, ESTIMATOR_IDS, `The estimator “${name}” is unknown. It`);
    else if (name.trim() === '' || name.length > LONGEST_NAME)
      throw new InputError(`Your estimator needs a name of 1 to ${LONGEST_NAME} characters, such as LMMSE.`);
    else if (names.indexOf(name) !== names.lastIndexOf(name))
      throw new InputError(`Two estimators are called “${name}”. Give yours a name of its own.`);
  }
}

function checkLists(plan: SweepPlan): void {
  const needed = {
    design: plan.designs,
    beam: plan.beams,
    estimator: plan.estimators,
    ...Object.fromEntries(
      SWEPT_KEYS.filter((key) => SWEEP_DEFAULTS[key].length > 0).map((key) => [
        SETTINGS[key].name,
        plan[key],
      ]),
    ),
  };
  for (const [what, list] of Object.entries(needed)) {
    if (list?.length === 0) throw new InputError(`The sweep has no ${what}. Give it at least one.`);
  }
  for (const name of plan.beams.map(beamName))
    requireOneOf(name, BEAM_NAMES, `The beam “${name}” is unknown. It`);
  checkContenders(plan.estimators ?? []);
  const idle = SWEPT_KEYS.find((key) => !appliesTo(plan.channel, key) && plan[key].length > 0);
  if (idle) {
    const name = channelName(plan.channel);
    throw settingRefusal(
      idle,
      `${idle === 'paths' ? `The rays of ${name} are fixed` : `The channel ${name} is no cell`}. Leave out the ${SETTINGS[idle].name}, or use the ${listed(modelsReading(idle), 'or')} channel.`,
    );
  }
}

/** Whether a setting changes nothing, because the channel ignores it or it only spells out the default. */
function isIdle(plan: SweepPlan, key: SettingKey): boolean {
  if (!matters(circumstancesOf(plan), key)) return true;
  if (isRangeKey(key))
    return plan.designs.every((design) => deepEqual(SETTINGS[key].ownOf(design), plan[key]));
  // An empty list of user powers turns the link budget off.
  const isEmpty = key !== 'userPowerDbm' && deepEqual(plan[key], []);
  return isEmpty || deepEqual(plan[key], [defaultFor(plan.channel, key)]);
}

/** Checks settings that are settled already, as those of a result file are. Any that is left out gets its default. */
export function checkedPlan(designs: readonly Design[], settings: Partial<SweepSettings>): SweepPlan {
  const usual = usualSettings(settings.channel ?? DEFAULT_CHANNEL);
  const plan: SweepPlan = { ...usual, ...withoutUndefined(settings), designs: namedApart(designs) };
  checkLists(plan);
  for (const key of SETTING_KEYS)
    for (const value of isSweptKey(key) ? plan[key] : [plan[key]])
      checkSetting(key, value, modelOf(plan.channel));
  requireWhole(plan.symbols, SYMBOLS, 'The number of symbols in a sweep of tilts');
  requireSeed(plan.seed);
  checkExtent(plan);
  // Settings without effect go back to their defaults, so that equal sweeps have equal plans.
  const idle = SETTING_KEYS.filter((key) => isIdle(plan, key));
  const automatic = automaticEstimators(plan.channel, plan.pilots);
  return {
    ...plan,
    ...(recordOf(idle, (key) => usual[key]) as Partial<ScenarioLists>),
    symbols: plan.beams.includes('swept') ? plan.symbols : usual.symbols,
    estimators: plan.estimators ?? (automatic.length === 1 ? automatic : null),
  };
}

/** Such a result came from a scored set or from the library, and neither the page nor a command can run it again. */
export const hasOwnEstimator = ({ estimators }: SweepPlan): boolean =>
  estimators?.some(isOwnContender) ?? false;

/**
 * Whether the beamforming loss is the headline figure. With rivals it always is, because they are judged by how they
 * serve.
 */
export const leadsWithLoss = (plan: SweepSettings): boolean =>
  hasUnequalUsers(circumstancesOf(plan)) || plan.beams.some(isRival);

/** The figures that a table shows, with its headline first. Files hold them all. */
export const shownFigures = (plan: SweepSettings): FigureKey[] =>
  leadsWithLoss(plan)
    ? [
        'lossDb',
        'lossMedianDb',
        'loss90Db',
        'rate',
        'edgeRate',
        'perfectRate',
        'nmseDb',
        'medianDb',
        'medianMs',
      ]
    : ['nmseDb', 'medianDb', 'crbDb', 'medianMs', 'oracleDb', 'sgcs', 'lossDb', 'lossMedianDb'];
