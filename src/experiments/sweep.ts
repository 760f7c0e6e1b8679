import { cached, recordOf } from '../numerics/collections.ts';
import { ONE_PILOT, squints } from '../design/band.ts';
import {
  beamKey,
  beamName,
  type BeamName,
  designUnder,
  isOwnBeam,
  isRival,
  isSingleBeam,
} from '../design/beams.ts';
import { type Design, groupCount, type Grouping, panelText } from '../design/design.ts';
import { withArray, withGrouping } from '../design/edits.ts';
import { designFingerprint, withoutGroups } from '../design/fingerprint.ts';
import { InputError } from '../design/input-error.ts';
import { createSounding } from '../design/sounding.ts';
import { fewestGroupsWithoutAlias } from '../metrics/aliases.ts';
import { budgetUnder } from '../channels/link-budget.ts';
import { checkSize } from '../estimation/capacity.ts';
import { checkMemory } from '../estimation/memory.ts';
import { contenderName, estimatorThatRuns, isOwnContender } from '../estimation/registry.ts';
import { appliesTo, checkChannelFits, withoutContent } from '../scenario/channel.ts';
import { checkScenario } from '../scenario/checks.ts';
import { automaticEstimator, type Scenario, scenarioFingerprint, sectorOf } from '../scenario/scenario.ts';
import { SETTING_KEYS, type Settings, SETTINGS, SWEPT_KEYS, type SweptKey } from '../scenario/settings.ts';
import { AXES } from './axes.ts';
import { oracleTrials } from './limits.ts';
import { leadsWithLoss, type SweepPlan } from './plan.ts';
import { checkShard, type Shard, trialsOfShard, WHOLE } from './shard.ts';
import { Tally } from './tally.ts';
import type { TrialSetup } from './trial.ts';
import { aboutDesign, orElse, variantsOf } from './variants.ts';

/** Where a point lies in its sweep. */
export interface Coordinates extends Record<
  Exclude<SweptKey, 'paths' | 'siteDistanceM' | 'userPowerDbm'>,
  number
> {
  /** The design's name. */
  design: string;
  beam: BeamName;
  /** One of ours by its id, or the name of the user's own. */
  estimator: string;
  /** Null for any channel but the sparse one. */
  paths: number | null;
  /** Null for any channel but a cell. */
  siteDistanceM: number | null;
  /** Null without a link budget. */
  userPowerDbm: number | null;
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
  /** The tallies, keyed by all that their trials depend on. Another sweep of the same shard can continue from them. */
  tallies: ReadonlyMap<string, Tally>;
}

/**
 * What the trials measure. `errors` is the quickest, because the oracle of a clustered channel takes as long as many
 * estimates. It includes the loss where that is the headline, and `losses` includes the loss everywhere. `oracle` runs
 * no estimator.
 */
export type Scope = 'everything' | 'errors' | 'losses' | 'oracle';

/** The design as the estimator sees it under a rival: one group, with every column on. Any tilt stands for all. */
const underAnyTilt = (design: Design): Design => designUnder(design, { tiltDeg: 0 });

/**
 * The key is equal for setups whose trials are the same. Our estimators see the groups only under the group-wise beam,
 * and under a rival they do not see the edges either.
 */
function trialsKey({ design, scenario, beam, symbols, estimator, seed }: TrialSetup, scope: Scope): string {
  const own = estimator && isOwnContender(estimator) ? estimator.name : null;
  const grouped = own !== null || beam === 'group-wise' ? design : withoutGroups(design);
  const seen = isRival(beam) ? underAnyTilt(design) : grouped;
  const runs = scenario.estimator && estimatorThatRuns(scenario.estimator, beamName(beam));
  const fingerprint = scenarioFingerprint({
    ...budgetUnder(beamName(beam), scenario),
    ...(isRival(beam) && { marginDeg: 0 }),
    estimator: runs,
  });
  return JSON.stringify([designFingerprint(seen), fingerprint, beamKey(beam), symbols, own, seed, scope]);
}

/** With exact aliases no estimator is unbiased, and the bound, which looks only near the true paths, would mislead. */
export function hasExactAliases({
  design,
  beam,
  scenario,
}: Pick<TrialSetup, 'design' | 'beam' | 'scenario'>): boolean {
  return (
    !squints(scenario) &&
    !isRival(beam) &&
    isSingleBeam(design, beam) &&
    fewestGroupsWithoutAlias(design) !== 1
  );
}

/** Every combination, with the last list running fastest. */
function combinations<T extends object>(lists: { [Key in keyof T]: readonly T[Key][] }): T[] {
  return Object.entries<readonly unknown[]>(lists).reduce<object[]>(
    (rows, [key, values]) => rows.flatMap((row) => values.map((value) => ({ ...row, [key]: value }))),
    [{}],
  ) as T[];
}

type SweptValues = { [Key in SweptKey]: readonly Settings[Key][] };

const FASTEST: readonly SweptKey[] = ['paths', 'snrDb'];
/** The order in which the points are listed, with the slowest axis first. */
const NESTING = [...SWEPT_KEYS.filter((key) => !FASTEST.includes(key)), ...FASTEST];

/** The user's own weights were made for the first design's panel and subarrays. */
function checkBeams({ beams, designs: [first] }: SweepPlan, design: Design): void {
  const own = beams.find(isOwnBeam);
  if (!own) return;
  const made = panelText(first.array);
  const asked = panelText(design.array);
  if (made !== asked)
    throw new InputError(`Your own weights are for ${made}, not ${asked}. Sweep that panel alone.`);
  // Weights that cannot work are refused before the first trial.
  createSounding(design, own, ONE_PILOT);
}

function pointsOf(plan: SweepPlan, design: Design, scope: Scope): Omit<Point, 'tally'>[] {
  const { channel, seed } = plan;
  aboutDesign(design, () => {
    checkChannelFits(channel, design.array);
    checkBeams(plan, design);
  });
  const fixed = {
    ...(recordOf(SETTING_KEYS, (key) => plan[key]) as Settings),
    ...sectorOf(design, plan),
    channel: withoutContent(channel),
  };
  return combinations({
    beam: plan.beams,
    chosen: plan.estimators ?? [null],
    ...(recordOf(NESTING, (key) => orElse(plan[key], SETTINGS[key].byDefault)) as SweptValues),
  }).map(({ beam, chosen, ...swept }) => {
    const contender = chosen ?? automaticEstimator({ channel, pilots: swept.pilots });
    const ours = isOwnContender(contender) ? null : contender;
    const scenario = { ...fixed, ...swept, estimator: ours };
    checkScenario(scenario);
    aboutDesign(design, () =>
      ours && scope !== 'oracle'
        ? checkSize(isRival(beam) ? underAnyTilt(design) : design, ours, swept.pilots)
        : checkMemory(design.array, swept.pilots),
    );
    const values = {
      ...swept,
      paths: appliesTo(channel, 'paths') ? swept.paths : null,
      siteDistanceM: appliesTo(channel, 'siteDistanceM') ? swept.siteDistanceM : null,
      groups: groupCount(design),
      subarraySize: design.array.subarraySize,
      phaseBits: design.array.phaseBits,
    };
    return {
      at: {
        design: design.name,
        beam: beamName(beam),
        estimator: contenderName(contender),
        ...(recordOf(AXES, (axis) => values[axis]) as typeof values),
      },
      setup: {
        design,
        scenario,
        beam,
        symbols: beam === 'swept' ? plan.symbols : 1,
        estimator: scope === 'oracle' ? null : contender,
        seed,
        withBound: scope === 'everything' && !isRival(beam) && !hasExactAliases({ design, beam, scenario }),
        withService:
          scope === 'everything' || scope === 'losses' || leadsWithLoss({ ...plan, beams: [beam] }),
        oracleTrials: scope === 'errors' || scope === 'losses' ? 0 : oracleTrials({ ...scenario, channel }),
      },
    };
  });
}

type EarlierWork = Partial<Omit<Sweep, 'tallies'>> & { tallies?: Pick<Sweep['tallies'], 'get'> };

/**
 * Lays out the points, or throws an InputError for the first that cannot work. The sweep continues from any tallies
 * that it is given. Without the groupings that the plan needs, it serves only to check the plan and to time it.
 */
export function createSweep(
  plan: SweepPlan,
  { shard = WHOLE, groupings = [], tallies: earlier }: EarlierWork = {},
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

/** How many trials this sweep's shard runs at each point. */
export const ownTrials = ({ plan, shard }: Sweep): number => trialsOfShard(plan.trials, shard);

export const isPartial = (sweep: Sweep): boolean =>
  sweep.points.some(({ tally }) => tally.count < ownTrials(sweep));

/** Whether some point has more trials done than a plan with this number of trials would hold. */
export const wouldLoseTrials = ({ points, shard }: Sweep, trials: number): boolean =>
  points.some(({ tally }) => tally.count > trialsOfShard(trials, shard));

/** One point for each tally. */
export function distinctPoints({ points }: Pick<Sweep, 'points'>): Point[] {
  const first = new Map<Tally, Point>();
  for (const point of points) if (!first.has(point.tally)) first.set(point.tally, point);
  return [...first.values()];
}

/** A point's scenario, with the content of its file if the plan holds that. */
export const scenarioAt = ({ plan }: Sweep, { setup }: Point): Scenario => ({
  ...setup.scenario,
  channel: plan.channel,
});

/** The coordinates in which a plan's points differ. */
export function variedDimensions(plan: SweepPlan): (keyof Coordinates)[] {
  const lists = { ...plan, beam: plan.beams, design: plan.designs, estimator: plan.estimators ?? [] };
  return (['beam', 'design', 'estimator', ...AXES] as const).filter(
    (dimension) => lists[dimension].length > 1,
  );
}
