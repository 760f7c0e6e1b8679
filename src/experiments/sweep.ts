import type { BeamKind } from '../design/beams.ts';
import { coveredElevationDeg, type Design, groupCount, type Grouping, OFF } from '../design/design.ts';
import { withArray, withGrouping } from '../design/edits.ts';
import { fewestGroupsWithoutAlias } from '../metrics/aliases.ts';
import { checkPanel } from '../channels/imported.ts';
import { SPARSE_DEFAULTS } from '../channels/sparse.ts';
import {
  checkOptions,
  checkSize,
  estimatorThatRuns,
  optionsOf,
  withDefaults,
} from '../estimation/options.ts';
import type { EstimatorId } from '../estimation/registry.ts';
import type { TrialSetup } from './batch.ts';
import { checkShard, type Shard, type SweepPlan, trialsOfShard, WHOLE } from './plan.ts';
import { Tally } from './tally.ts';
import { checkScenario } from './trial.ts';
import { aboutDesign, orElse, variantsOf } from './variants.ts';

/** Where a point lies in its sweep. */
export interface Coordinates {
  /** The design's name. */
  design: string;
  beam: BeamKind;
  estimator: EstimatorId;
  snrDb: number;
  /** Null for a CDL or an imported channel. */
  paths: number | null;
  groups: number;
  subarraySize: number;
  /** Null for ideal phase shifters. */
  phaseBits: number | null;
  phaseErrorDeg: number;
  gainErrorDb: number;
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
  tallies: Map<string, Tally>;
}

/** Equal for setups whose trials are the same. The wide and the random beam do not see the groups. */
function identityOf({ design, scenario, imported, options }: TrialSetup): string {
  const { array, beams, grouping } = design;
  if (scenario.beam === 'group-wise')
    return JSON.stringify([array, beams, grouping, scenario, imported, options]);
  const sector = [coveredElevationDeg(design), beams.azimuthRangeDeg];
  return JSON.stringify([
    array,
    sector,
    grouping.map((group) => group === OFF),
    scenario,
    imported,
    estimatorThatRuns(options),
    options.marginDeg,
  ]);
}

/** Then no estimator is unbiased, and the bound, which looks only near the true paths, would mislead. */
export function hasExactAliases(design: Design, beam: BeamKind): boolean {
  const isOneBeam = beam === 'wide' || (beam === 'group-wise' && groupCount(design) === 1);
  return isOneBeam && fewestGroupsWithoutAlias(design) !== 1;
}

/** Every combination, with the last list running fastest. */
function combinations<T extends object>(lists: { [Key in keyof T]: readonly T[Key][] }): T[] {
  return Object.entries<readonly unknown[]>(lists).reduce<object[]>(
    (rows, [key, values]) => rows.flatMap((row) => values.map((value) => ({ ...row, [key]: value }))),
    [{}],
  ) as T[];
}

function pointsOf(plan: SweepPlan, design: Design): Omit<Point, 'tally'>[] {
  const { channel, seed, marginDeg } = plan;
  const [model, imported] = typeof channel === 'string' ? [channel] : [undefined, channel];
  if (imported) aboutDesign(design, () => checkPanel(imported, design.array));
  return combinations({
    beam: plan.beams,
    estimator: plan.estimators,
    phaseErrorDeg: plan.phaseErrorDeg,
    gainErrorDb: plan.gainErrorDb,
    pathCount: orElse(plan.paths, SPARSE_DEFAULTS.pathCount),
    snrDb: plan.snrDb,
  }).map(({ beam, estimator, pathCount, snrDb, ...errors }) => {
    const source = model === 'sparse' ? { model, pathCount } : model && { model };
    const scenario = { snrDb, seed, source, beam, ...errors };
    const options = withDefaults({ ...optionsOf(estimator), beam, marginDeg });
    checkScenario(scenario);
    checkOptions(options);
    aboutDesign(design, () => checkSize(design, options.estimator));
    const { subarraySize, phaseBits } = design.array;
    const shape = { paths: source?.pathCount ?? null, groups: groupCount(design), subarraySize, phaseBits };
    return {
      at: { design: design.name, beam, estimator, snrDb, ...shape, ...errors },
      setup: {
        design,
        scenario,
        imported: imported?.digest,
        options,
        withBound: !hasExactAliases(design, beam),
      },
    };
  });
}

/**
 * Lays out the points, or throws an InputError for the first that cannot work. Without the groupings that the
 * plan needs, it is good for that check and for timing only.
 */
export function createSweep(
  plan: SweepPlan,
  { shard = WHOLE, groupings = [], tallies = new Map<string, Tally>() }: Partial<Sweep> = {},
): Sweep {
  checkShard(shard, plan.trials);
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
    .flatMap((design) => pointsOf(plan, design))
    .map((point) => {
      const identity = identityOf(point.setup);
      const tally = tallies.get(identity) ?? new Tally();
      tallies.set(identity, tally);
      return { ...point, tally };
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

/** For runs that show no bound, as computing it takes time. */
export const withoutBounds = (sweep: Sweep): Sweep => ({
  ...sweep,
  points: sweep.points.map((point) => ({ ...point, setup: { ...point.setup, withBound: false } })),
});
