import { cached, recordOf } from '../numerics/collections.ts';
import { squints } from '../design/band.ts';
import type { BeamKind } from '../design/beams.ts';
import { type Design, groupCount, type Grouping } from '../design/design.ts';
import { withArray, withGrouping } from '../design/edits.ts';
import { designFingerprint, withoutGroups } from '../design/fingerprint.ts';
import { fewestGroupsWithoutAlias } from '../metrics/aliases.ts';
import { checkPanel } from '../channels/imported.ts';
import { checkMemory } from '../estimation/memory.ts';
import { checkSize, estimatorThatRuns, optionsOf, withDefaults } from '../estimation/options.ts';
import type { EstimatorId } from '../estimation/registry.ts';
import { withoutContent } from '../scenario/channel.ts';
import { checkOverBand } from '../scenario/over-band.ts';
import { estimatorOf, scenarioFingerprint } from '../scenario/scenario.ts';
import { SETTING_KEYS, type Settings, SETTINGS, SWEPT_KEYS, type SweptKey } from '../scenario/settings.ts';
import { AXES } from './axes.ts';
import type { TrialSetup } from './batch.ts';
import { oracleTrials } from './limits.ts';
import { checkShard, type Shard, type SweepPlan, trialsOfShard, WHOLE } from './plan.ts';
import { Tally } from './tally.ts';
import { aboutDesign, orElse, variantsOf } from './variants.ts';

/** Where a point lies in its sweep. */
export interface Coordinates extends Record<Exclude<SweptKey, 'paths'>, number> {
  /** The design's name. */
  design: string;
  beam: BeamKind;
  estimator: EstimatorId;
  /** Null for a CDL or an imported channel. */
  paths: number | null;
  groups: number;
  subarraySize: number;
  /** Null for ideal phase shifters. */
  phaseBits: number | null;
}

export interface Point {
  at: Coordinates;
  setup: TrialSetup;
  /** Points whose trials are the same share one. */
  tally: Tally;
}

export interface Sweep {
  plan: SweepPlan;
  shard: Shard;
  /** One for each of `variantsToRegroup`. */
  groupings: readonly Grouping[];
  points: readonly Point[];
  /** By what their trials depend on. Another sweep of the same shard can go on from them. */
  tallies: ReadonlyMap<string, Tally>;
}

/** What the trials measure. The errors alone come soonest, as the oracle of a cluster takes as long as many estimates. */
export type Scope = 'everything' | 'errors' | 'oracle';

/** Equal for setups whose trials are the same. The wide and the random beam do not see the groups. */
function trialsKey({ design, scenario, beam, seed }: TrialSetup, scope: Scope): string {
  const [seen, estimator] =
    beam === 'group-wise'
      ? [design, scenario.estimator]
      : [
          withoutGroups(design),
          estimatorThatRuns(withDefaults({ ...optionsOf(estimatorOf(scenario)), beam })),
        ];
  return [designFingerprint(seen), scenarioFingerprint({ ...scenario, estimator }), beam, seed, scope].join();
}

/** Then no estimator is unbiased, and the bound, which looks only near the true paths, would mislead. */
export function hasExactAliases({
  design,
  beam,
  scenario,
}: Pick<TrialSetup, 'design' | 'beam' | 'scenario'>): boolean {
  const isOneBeam = beam === 'wide' || (beam === 'group-wise' && groupCount(design) === 1);
  return isOneBeam && !squints(scenario) && fewestGroupsWithoutAlias(design) !== 1;
}

/** Every combination, with the last list running fastest. */
function combinations<T extends object>(lists: { [Key in keyof T]: readonly T[Key][] }): T[] {
  return Object.entries<readonly unknown[]>(lists).reduce<object[]>(
    (rows, [key, values]) => rows.flatMap((row) => values.map((value) => ({ ...row, [key]: value }))),
    [{}],
  ) as T[];
}

/** The slowest first. A result's samples follow this order, so it is part of the file's format. */
const NESTING = [...new Set<SweptKey>(['snrDb', 'paths', ...SWEPT_KEYS.toReversed()])].reverse();

function pointsOf(plan: SweepPlan, design: Design, scope: Scope): Omit<Point, 'tally'>[] {
  const { channel, seed } = plan;
  if (typeof channel !== 'string') aboutDesign(design, () => checkPanel(channel, design.array));
  const fixed = {
    ...(recordOf(SETTING_KEYS, (key) => plan[key]) as Settings),
    channel: withoutContent(channel),
  };
  const withOracle = scope === 'errors' ? 0 : oracleTrials(channel);
  const withEstimate = scope !== 'oracle';
  return combinations({
    beam: plan.beams,
    chosen: plan.estimators ?? [null],
    ...recordOf(NESTING, (key) => orElse(plan[key], SETTINGS[key].byDefault)),
  }).map(({ beam, chosen, ...swept }) => {
    const estimator = estimatorOf({ estimator: chosen, channel, pilots: swept.pilots });
    const scenario = { ...fixed, ...swept, estimator };
    checkOverBand(scenario);
    aboutDesign(design, () =>
      withEstimate ? checkSize(design, estimator, swept.pilots) : checkMemory(design.array, swept.pilots),
    );
    const { subarraySize, phaseBits } = design.array;
    const shape = {
      paths: channel === 'sparse' ? swept.paths : null,
      groups: groupCount(design),
      subarraySize,
      phaseBits,
    };
    const values = { ...swept, ...shape };
    return {
      at: {
        design: design.name,
        beam,
        estimator,
        ...(recordOf(AXES, (axis) => values[axis]) as typeof values),
      },
      setup: {
        design,
        scenario,
        beam,
        seed,
        withEstimate,
        withBound: scope === 'everything' && !hasExactAliases({ design, beam, scenario }),
        oracleTrials: withOracle,
      },
    };
  });
}

/**
 * Lays out the points, or throws an InputError for the first that cannot work. It goes on from the tallies that it is
 * given. Without the groupings that the plan needs, it is good for that check and for timing only.
 */
export function createSweep(
  plan: SweepPlan,
  { shard = WHOLE, groupings = [], tallies: earlier }: Partial<Sweep> = {},
  scope: Scope = 'everything',
): Sweep {
  checkShard(shard, plan.trials);
  const tallies = new Map<string, Tally>();
  const points = variantsOf(plan)
    .map((variant, index) => withGrouping(variant, groupings[index] ?? variant.grouping))
    .flatMap((variant) =>
      orElse(
        plan.phaseBits.map((bits) =>
          aboutDesign(variant, () => withArray(variant, { phaseBits: bits === Infinity ? null : bits })),
        ),
        variant,
      ),
    )
    .flatMap((design) => pointsOf(plan, design, scope))
    .map((point) => {
      const key = trialsKey(point.setup, scope);
      return { ...point, tally: cached(tallies, key, () => earlier?.get(key) ?? new Tally()) };
    });
  return { plan, shard, groupings, points, tallies };
}

/** The trials of each point that this sweep runs. */
export const ownTrials = ({ plan, shard }: Sweep): number => trialsOfShard(plan.trials, shard);

export const isPartial = (sweep: Sweep): boolean =>
  sweep.points.some(({ tally }) => tally.count < ownTrials(sweep));

/** Whether some point has more trials done than a plan of so many would hold. */
export const wouldLoseTrials = ({ points, shard }: Sweep, trials: number): boolean =>
  points.some(({ tally }) => tally.count > trialsOfShard(trials, shard));

/** One point for each tally. */
export function distinctPoints({ points }: Pick<Sweep, 'points'>): Point[] {
  const seen = new Set<Tally>();
  return points.filter(({ tally }) => !seen.has(tally) && seen.add(tally));
}
