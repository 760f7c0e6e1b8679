// From y to an estimate, in the user's units. The solvers see y and the weights at unit power.

import { type ComplexVector, energy } from '../numerics/complex.ts';
import { sinDeg, sum } from '../numerics/scalars.ts';
import { finish, type Steps } from '../numerics/steps.ts';
import { bandOf, squints } from '../design/band.ts';
import { designUnder } from '../design/beams.ts';
import type { Combiner } from '../design/combiner.ts';
import { type Design, type Interval, searchedInterval } from '../design/design.ts';
import { zerosOf } from '../design/shape.ts';
import { observationShape, type Sounding } from '../design/sounding.ts';
import { type PlaneWave, superpose } from '../design/steering.ts';
import { wideBeamAliasNote } from '../metrics/aliases.ts';
import { toPaths } from '../channels/paths.ts';
import { isToldBySquint, withAzimuthAliases } from './azimuth-aliases.ts';
import { checkSize } from './capacity.ts';
import { areCrowded } from './crowding.ts';
import type { Estimate, Estimator, EstimateWithClusters } from './estimate.ts';
import type { Solution } from './estimators/solver.ts';
import { SOLVERS } from './estimators/solvers.ts';
import { createTrust } from './inference/trust.ts';
import { checkObservation, normalise } from './normalisation.ts';
import { SearchGrid, wholeSky } from './operator/search-grid.ts';
import { SensingOperator } from './operator/sensing-operator.ts';
import { onEachPolarization } from './polarizations.ts';
import {
  type BandEstimatorId,
  type EstimatorId,
  type EstimatorName,
  ESTIMATORS,
  estimatorThatRuns,
  FOR_CLUSTERS,
} from './registry.ts';

export interface EstimatorChoice {
  estimator: EstimatorId;
  /** How far beyond the covered elevations to search, on each side. */
  marginDeg: number;
}

/** The solvers' priors and thresholds assume weights of about 1. */
export function atUnitPower({ combiner, weightPower }: Sounding): Combiner {
  const size = Math.sqrt(weightPower);
  const banks = combiner.banks.map((bank) => ({ ...bank, weights: bank.weights.map((part) => part / size) }));
  return { ...combiner, banks };
}

/** The columns see u only modulo 1 / d_y. This is the real direction nearest the middle of the azimuth range. */
function likeliestAlias({ array, beams }: Design, u: number): number {
  const period = 1 / array.spacing.horizontal;
  const nearest = u - period * Math.round((u - sum(beams.azimuthRangeDeg.map(sinDeg)) / 2) / period);
  return Math.abs(nearest) > 1 ? nearest - Math.sign(nearest) * period : nearest;
}

/** Paths that are trusted less are taken for noise, and are not listed. */
const LEAST_LISTED_TRUST = 0.1;
/**
 * Down to this SNR, an estimate is no worse than ĥ = 0. The random beam has no gain, so the usual caution would cost it
 * real paths at −10 dB, and would flatter the beams that it is compared with.
 */
const LOWEST_SNR_DB = { usual: -50, randomBeam: -25 };

/** The solution in the user's units, with its paths' gains multiplied by `trust`. */
function toEstimate(
  design: Design,
  { waves, noiseVariance, groupWaves = [], diffuse }: Solution,
  scale: number,
  trust: number,
): Estimate {
  const restored = ({ u, v, gain }: PlaneWave): PlaneWave => ({
    u: likeliestAlias(design, u),
    v,
    gain: { re: trust * scale * gain.re, im: trust * scale * gain.im },
  });
  const distinct = waves.map(restored);
  const isNoise = trust < LEAST_LISTED_TRUST;
  const estimate: Estimate = {
    paths: isNoise ? [] : toPaths(distinct),
    channel: superpose(design.array, distinct),
    noiseVariance: (isNoise ? 1 : noiseVariance) * scale ** 2,
    candidates: groupWaves.map((found) => (isNoise ? [] : toPaths(found.map(restored)))),
  };
  if (diffuse) {
    diffuse.channel.forEach((part, i) => (estimate.channel[i] += scale * part));
    const diffuseEnergy = energy(diffuse.channel);
    estimate.diffuseShare = diffuseEnergy / (diffuseEnergy + energy(superpose(design.array, waves)));
  }
  return estimate;
}

/** Takes y at unit mean power, and what it was divided by. */
type Finder = (y: ComplexVector, scale: number) => Steps<EstimateWithClusters>;

function onOnePilot(design: Design, sounding: Sounding, id: EstimatorId, searched: Interval): Finder {
  const combiner = atUnitPower(sounding);
  const grid = new SearchGrid(new SensingOperator(combiner), searched);
  const solve = SOLVERS[id].onePilot(grid, design, combiner);
  const trustIn = createTrust(grid, LOWEST_SNR_DB[sounding.beam === 'random' ? 'randomBeam' : 'usual']);
  // The wide beam's aliases make distinct paths look crowded, so crowding is no sign of clusters there.
  const hasAliases = sounding.beam === 'wide' && wideBeamAliasNote(design) !== null;
  const { isOnGrid, modelsClusters, isAsPublished } = ESTIMATORS[id];
  const canTellClusters = !isOnGrid && !modelsClusters && !hasAliases;
  return function* (y, scale) {
    const solving = solve(y);
    const solution = 'waves' in solving ? solving : yield* solving;
    // Clusters have passed a stricter test of their own.
    const trust = isAsPublished || solution.diffuse ? 1 : trustIn(y, solution.waves);
    const estimate = toEstimate(design, solution, scale, trust);
    if (canTellClusters && trust >= LEAST_LISTED_TRUST && areCrowded(design, solution.waves))
      estimate.suggested = FOR_CLUSTERS;
    return { estimate, clusters: solution.diffuse?.map ?? null };
  };
}

function overBand(design: Design, sounding: Sounding, id: BandEstimatorId, covered: Interval): Finder {
  // Under a rival's one tilt, weighing each path against its aliases takes twice as long, and serves users worse.
  const sought = sounding.tiltDeg === undefined ? wholeSky(design.array, covered) : covered;
  const solve = SOLVERS[id].overBand(
    design,
    atUnitPower(sounding),
    bandOf(sounding),
    sounding.polarizations,
    { covered, sought },
  );
  return function* (y, scale) {
    const { waves, ...found } = yield* solve(y, scale);
    // The squint tells a direction from its aliases.
    const real = squints(sounding)
      ? waves
      : waves.map((wave) => ({ ...wave, u: likeliestAlias(design, wave.u) }));
    return { estimate: { paths: toPaths(real), ...found, candidates: [] }, clusters: null };
  };
}

/** The design as the sounding uses it, and the elevations in which paths are expected. */
export function searchOf(
  given: Design,
  sounding: Sounding,
  marginDeg: number,
): { design: Design; searched: Interval } {
  const design = designUnder(given, sounding);
  // Around a rival's tilt, a margin would add nothing but aliases.
  return { design, searched: searchedInterval(design, design === given ? marginDeg : 0) };
}

/** As `createEstimator`, in steps that report progress. One estimate must end before the next begins. */
export function createStepwiseEstimator(
  given: Design,
  sounding: Sounding,
  { estimator: asked, marginDeg }: EstimatorChoice,
): (observation: ComplexVector) => Steps<EstimateWithClusters> {
  const { pilots, weightPower } = sounding;
  const { design, searched } = searchOf(given, sounding, marginDeg);
  checkSize(design, asked, pilots);
  const id = estimatorThatRuns(asked, sounding.beam);
  const find =
    pilots === 1
      ? onOnePilot(design, sounding, id, searched)
      : overBand(design, sounding, id as BandEstimatorId, searched);
  const shape = observationShape(sounding);
  const y = zerosOf(pilots === 1 ? { ...shape, polarizations: 1 } : shape);
  const findScaled = (observation: ComplexVector): Steps<EstimateWithClusters> =>
    find(y, normalise(design, observation, y) / Math.sqrt(weightPower));
  const findInAll = pilots === 1 ? onEachPolarization(sounding, findScaled) : findScaled;
  return function* (observation) {
    checkObservation(shape, observation);
    const findings = yield* findInAll(observation);
    const { estimate } = findings;
    estimate.paths = estimate.paths.map((path) =>
      isToldBySquint(sounding, path, estimate.noiseVariance) ? path : withAzimuthAliases(design.array, path),
    );
    estimate.noiseVariance *= weightPower;
    if (id !== asked) estimate.ranAs = id as EstimatorName;
    return findings;
  };
}

/** Does the set-up once, and returns the function that estimates each channel. */
export function createEstimator(design: Design, sounding: Sounding, choice: EstimatorChoice): Estimator {
  const estimate = createStepwiseEstimator(design, sounding, choice);
  return (observation) => finish(estimate(observation)).estimate;
}
