import { type ComplexVector, complexZeros, energy } from '../numerics/complex.ts';
import { sinDeg, sum } from '../numerics/scalars.ts';
import { finish, type Steps } from '../numerics/steps.ts';
import { squints } from '../design/band.ts';
import { createCombiner } from '../design/combiner.ts';
import { chainCount, type Design } from '../design/design.ts';
import { type PlaneWave, superpose } from '../design/steering.ts';
import { checked } from '../design/validation.ts';
import { wideBeamAliasNote } from '../metrics/aliases.ts';
import { type DelayedPath, type Path, toPaths } from '../channels/paths.ts';
import { areCrowded } from './crowding.ts';
import type { PowerMap } from './inference/diffuse-part.ts';
import { normalise } from './normalisation.ts';
import {
  checkOptions,
  checkSize,
  type EstimatorName,
  type EstimatorOptions,
  estimatorThatRuns,
  idOf,
  searchedInterval,
  withDefaults,
} from './options.ts';
import { SearchGrid } from './operator/search-grid.ts';
import { SensingOperator } from './operator/sensing-operator.ts';
import type { Solution, Solver } from './estimators/solver.ts';
import { SOLVERS } from './estimators/solvers.ts';
import { createBandEstimator } from './wideband/band-estimator.ts';

/** What one observation reveals. */
export interface Estimate {
  /** Strongest first. With several pilots, each has its delay, modulo pilots / bandwidth. */
  paths: DelayedPath[];
  /** ĥ, one entry for each antenna, for each pilot in turn. */
  channel: ComplexVector;
  /** Of one RF chain, in the units of |y|². */
  noiseVariance: number;
  /** What each group found on its own before the joint stage, by group − 1. Empty without that stage, as with several pilots. */
  candidates: Path[][];
  /** Only if another estimator ran than was asked for: without groups, `gw-sc-vbi` is `sc-vbi`. */
  ranAs?: EstimatorName;
  /** Only if another estimator seems to suit the channel better. */
  suggested?: EstimatorName;
  /** Only if ĥ holds clusters beside `paths`: their share of its power. */
  diffuseShare?: number;
}

/** Takes y, one entry for each RF chain, for each pilot in turn. It is not told the noise, the scale or the paths. */
export type Estimator = (observation: ComplexVector) => Estimate;

export interface Findings {
  estimate: Estimate;
  /** Where the clusters' power comes from, in arbitrary units. */
  clusters: PowerMap | null;
}

function createSolver(design: Design, options: Required<EstimatorOptions>): Solver {
  const combiner = createCombiner(design, options.beam);
  const grid = new SearchGrid(new SensingOperator(combiner), searchedInterval(design, options.marginDeg));
  return SOLVERS[idOf(options)](grid, design, combiner);
}

/** The columns see u only modulo 1 / d_y. This is the real direction nearest the middle of the azimuth range. */
function likeliestAlias({ array, beams }: Design, u: number): number {
  const period = 1 / array.spacing.horizontal;
  const nearest = u - period * Math.round((u - sum(beams.azimuthRangeDeg.map(sinDeg)) / 2) / period);
  return Math.abs(nearest) > 1 ? nearest - Math.sign(nearest) * period : nearest;
}

/** The solution in the user's units. */
function toEstimate(
  design: Design,
  { waves, noiseVariance, groupWaves = [], diffuse }: Solution,
  scale: number,
): Estimate {
  const restored = ({ u, v, gain }: PlaneWave): PlaneWave => ({
    u: likeliestAlias(design, u),
    v,
    gain: { re: scale * gain.re, im: scale * gain.im },
  });
  const distinct = waves.map(restored);
  const estimate: Estimate = {
    paths: toPaths(distinct),
    channel: superpose(design.array, distinct),
    noiseVariance: noiseVariance * scale ** 2,
    candidates: groupWaves.map((found) => toPaths(found.map(restored))),
  };
  if (diffuse) {
    diffuse.channel.forEach((part, i) => (estimate.channel[i] += scale * part));
    const diffuseEnergy = energy(diffuse.channel);
    estimate.diffuseShare = diffuseEnergy / (diffuseEnergy + energy(superpose(design.array, waves)));
  }
  return estimate;
}

/** Takes y at unit mean power, and what it was divided by. */
type Finder = (y: ComplexVector, scale: number) => Steps<Findings>;

function onOnePilot(design: Design, options: Required<EstimatorOptions>): Finder {
  const { estimator, beam } = options;
  const solve = createSolver(design, options);
  // On OMP's fixed grid, and among the wide beam's aliases, distinct paths crowd too.
  const hasAliases = beam === 'wide' && wideBeamAliasNote(design) !== null;
  const canTellClusters = estimator !== 'omp' && estimator !== 'cluster-vbi' && !hasAliases;
  return function* (y, scale) {
    const solving = solve(y);
    const solution = 'waves' in solving ? solving : yield* solving;
    const estimate = toEstimate(design, solution, scale);
    if (canTellClusters && areCrowded(design, solution.waves)) estimate.suggested = 'cluster-vbi';
    return { estimate, clusters: solution.diffuse?.map ?? null };
  };
}

function overBand(design: Design, options: Required<EstimatorOptions>): Finder {
  const { estimator, beam, marginDeg } = options;
  const innerEdges = estimator === 'gw-sc-vbi' ? design.beams.elevationEdgesDeg.slice(1, -1).map(sinDeg) : [];
  const find = createBandEstimator(
    createCombiner(design, beam),
    options,
    searchedInterval(design, marginDeg),
    innerEdges,
  );
  return function* (y, scale) {
    const { waves, ...found } = yield* find(y, scale);
    // The squint tells a direction from its aliases.
    const real = squints(options)
      ? waves
      : waves.map((wave) => ({ ...wave, u: likeliestAlias(design, wave.u) }));
    return { estimate: { paths: toPaths(real), ...found, candidates: [] }, clusters: null };
  };
}

/** As `createEstimator`, in steps that report progress. One estimate must end before the next begins. */
export function createStepwiseEstimator(
  design: Design,
  options: EstimatorOptions,
): (observation: ComplexVector) => Steps<Findings> {
  checkOptions(options);
  const asked = withDefaults(options);
  checkSize(checked(design), asked.estimator, asked.pilots);
  const estimator = estimatorThatRuns(asked);
  const find = (asked.pilots === 1 ? onOnePilot : overBand)(design, { ...asked, estimator });
  const y = complexZeros(asked.pilots * chainCount(design.array));
  return function* (observation) {
    const findings = yield* find(y, normalise(design, observation, y));
    if (estimator !== asked.estimator) findings.estimate.ranAs = estimator;
    return findings;
  };
}

/** Does the design's set-up once, and returns the function that estimates each channel. */
export function createEstimator(design: Design, options: EstimatorOptions = {}): Estimator {
  const estimate = createStepwiseEstimator(design, options);
  return (observation) => finish(estimate(observation)).estimate;
}
