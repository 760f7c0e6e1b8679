// A design is what the engineer builds, and a scenario is the world in which it is judged. This is our addition.

import { recordOf } from '../numerics/collections.ts';
import type { AngleRange, Design } from '../design/design.ts';
import type { EstimatorId } from '../estimation/registry.ts';
import { type Channel, channelKey, fileOf, isClustered } from './channel.ts';
import {
  DEFAULT_SETTINGS,
  RANGE_KEYS,
  type RangeKey,
  SETTING_KEYS,
  type SettingKey,
  type Settings,
  SETTINGS,
} from './settings.ts';

export interface Scenario extends Settings {
  channel: Channel;
  /** Null leaves the choice to `estimatorOf`. */
  estimator: EstimatorId | null;
}

/** A design as its file holds it. */
export interface SavedDesign extends Design {
  /** What it was judged on. A file of channels is named here, but not held. */
  readonly scenario?: Partial<Scenario>;
}

export const DEFAULT_SCENARIO: Scenario = { channel: 'sparse', estimator: null, ...DEFAULT_SETTINGS };

/**
 * Over several pilots, delay parts the clusters. Matrices do not tell what they are made of, and Cluster-VBI loses
 * nothing where it finds distinct paths.
 */
export const automaticEstimator = ({ channel, pilots }: Pick<Scenario, 'channel' | 'pilots'>): EstimatorId =>
  pilots === 1 && (isClustered(channel) || fileOf(channel)?.panel) ? 'cluster-vbi' : 'gw-sc-vbi';

/** Ours for each of several numbers of pilots, without repeats. */
export const automaticEstimators = (channel: Channel, counts: readonly number[]): EstimatorId[] => [
  ...new Set(counts.map((pilots) => automaticEstimator({ channel, pilots }))),
];

/** The user's choice, or else ours. */
export const estimatorOf = (scenario: Pick<Scenario, 'estimator' | 'channel' | 'pilots'>): EstimatorId =>
  scenario.estimator ?? automaticEstimator(scenario);

export function appliesTo(channel: Channel, key: SettingKey): boolean {
  const { isSparseOnly, isModelOnly } = SETTINGS[key];
  return isSparseOnly ? channel === 'sparse' : !isModelOnly || typeof channel === 'string';
}

/** Whether the setting changes the trials. */
export const matters = (
  { channel, pilots }: Pick<Scenario, 'channel' | 'pilots'>,
  key: SettingKey,
): boolean => appliesTo(channel, key) && (pilots > 1 || !SETTINGS[key].isOverBand);

/** Where the users are. */
export const sectorOf = (design: Design, scenario: Partial<Settings>): Record<RangeKey, AngleRange> =>
  recordOf(RANGE_KEYS, (key) => scenario[key] ?? SETTINGS[key].ownOf(design));

/** Equal for scenarios that give the same trials. */
export function scenarioFingerprint(scenario: Scenario): string {
  const { channel } = scenario;
  const settings = SETTING_KEYS.filter((key) => matters(scenario, key)).map((key) => scenario[key]);
  // One pilot does not see the delays.
  const seen =
    scenario.pilots > 1 || typeof channel === 'string' ? channel : { ...channel, delays: undefined };
  return JSON.stringify([channelKey(seen), estimatorOf(scenario), settings]);
}

/** The record of a search for the lowest error holds only in its own scenario, so in another it goes. */
export function movedBetween(design: Design, from: Scenario, to: Scenario): Design {
  const isStale =
    design.optimization?.objective === 'nmse' && scenarioFingerprint(from) !== scenarioFingerprint(to);
  return isStale ? { ...design, optimization: undefined } : design;
}

/** The two apart. */
export const splitSaved = ({
  scenario,
  ...design
}: SavedDesign): { design: Design; scenario: SavedDesign['scenario'] } => ({
  design,
  scenario,
});
