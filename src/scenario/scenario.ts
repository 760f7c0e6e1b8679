// A design is what the engineer builds, and a scenario is the world in which it is judged. This is our addition.

import { recordOf } from '../numerics/collections.ts';
import {
  type AngleRange,
  type Design,
  isMeasuredObjective,
  type MeasuredObjective,
} from '../design/design.ts';
import { type EstimatorId, FOR_CLUSTERS, FOR_PATHS } from '../estimation/registry.ts';
import { type Channel, modelOf } from './channel-models.ts';
import { appliesTo } from './channel.ts';
import {
  RANGE_KEYS,
  type RangeKey,
  SETTING_KEYS,
  type SettingKey,
  type Settings,
  SETTINGS,
  type SettledSettings,
} from './settings.ts';

interface Choices {
  channel: Channel;
  /** Null leaves the choice to `estimatorOf`. */
  estimator: EstimatorId | null;
}

/** What `settleScenario` gives. Every part is stated, so nothing that takes one needs a default. */
export type Scenario = SettledSettings & Choices;

/** What flags, options or a design file say of a scenario. */
export type ScenarioParts = Partial<Settings & Choices>;

/** A design as its file holds it. */
export interface SavedDesign extends Design {
  /** What it was judged on. A file of channels is named here, but not held. */
  readonly scenario?: ScenarioParts;
}

/**
 * The estimator that suits the channel. Over several pilots, the delays resolve the clusters, so paths are enough. A
 * matrix does not tell whether it holds clusters, and Cluster-VBI loses nothing if it holds distinct paths.
 */
export function automaticEstimator({ channel, pilots }: Pick<Scenario, 'channel' | 'pilots'>): EstimatorId {
  const { isClustered, isMatrix } = modelOf(channel);
  return pilots === 1 && (isClustered || isMatrix) ? FOR_CLUSTERS : FOR_PATHS;
}

/** The automatic estimators for several numbers of pilots, without repeats. */
export const automaticEstimators = (channel: Channel, counts: readonly number[]): EstimatorId[] => [
  ...new Set(counts.map((pilots) => automaticEstimator({ channel, pilots }))),
];

/** The user's choice, or else the automatic estimator. */
export const estimatorOf = (scenario: Pick<Scenario, 'estimator' | 'channel' | 'pilots'>): EstimatorId =>
  scenario.estimator ?? automaticEstimator(scenario);

/** What decides which of the other settings count. */
export type Circumstances = Pick<Scenario, 'channel' | 'pilots' | 'userPowerDbm'>;

/**
 * Where the users' SNRs differ, the weakest users set the mean NMSE, and the beamforming loss is the better headline.
 */
export const hasUnequalUsers = ({ channel, userPowerDbm }: Circumstances): boolean =>
  modelOf(channel).isCell === true || userPowerDbm !== null;

/** What Optimize lowers, unless it is told otherwise. */
export const defaultObjective = (circumstances: Circumstances): MeasuredObjective =>
  hasUnequalUsers(circumstances) ? 'loss' : 'nmse';

/** Whether the setting changes the trials. */
export function matters({ channel, pilots, userPowerDbm }: Circumstances, key: SettingKey): boolean {
  const { isOverBand, isOfBudget } = SETTINGS[key];
  const hasBudget = userPowerDbm !== null;
  if (isOfBudget) return hasBudget;
  if (key === 'bandwidthMhz' && hasBudget) return true;
  if (key === 'carrierGhz' && modelOf(channel).isCell) return true;
  return appliesTo(channel, key) && (pilots > 1 || !isOverBand);
}

/** Where a design's users are, if the settings leave the sector to it. */
export const sectorOf = (design: Design, settings: Pick<Settings, RangeKey>): Record<RangeKey, AngleRange> =>
  recordOf(RANGE_KEYS, (key) => settings[key] ?? SETTINGS[key].ownOf(design));

/** Equal for scenarios that give the same trials. */
export function scenarioFingerprint(scenario: Scenario): string {
  const settings = SETTING_KEYS.filter((key) => matters(scenario, key)).map((key) => scenario[key]);
  return JSON.stringify([
    modelOf(scenario.channel).key(scenario.pilots > 1),
    estimatorOf(scenario),
    settings,
  ]);
}

/**
 * The design, as it moves to another scenario. A search's measured figures hold only in their own scenario, so their
 * record is dropped.
 */
export function movedBetween(design: Design, from: Scenario, to: Scenario): Design {
  const isStale =
    isMeasuredObjective(design.optimization?.objective) &&
    scenarioFingerprint(from) !== scenarioFingerprint(to);
  return isStale ? { ...design, optimization: undefined } : design;
}

/** Separates a saved design from its scenario. */
export const splitSaved = ({
  scenario,
  ...design
}: SavedDesign): { design: Design; scenario: SavedDesign['scenario'] } => ({
  design,
  scenario,
});
