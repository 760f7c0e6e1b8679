// Cluster-VBI models the channel as K distinct paths from SC-VBI, plus clusters over the whole sky:
//   y = F_S x + Fz + w, with z ~ CN(0, diag(γ)).
// F_S is R × K, and F is R × L for the sky's grid. The map γ and the noise are learnt from the evidence
//   ln p(y) = −R ln π − ln det C − yᴴC⁻¹y, where C is the R × R covariance of y.
// C is never built or inverted: see field-posterior.ts and wiener-rule.ts.
// Unless the evidence clearly beats that for SC-VBI's paths alone, those are returned.
// This estimator is our addition.

import { energy } from '../../numerics/complex.ts';
import { clamp, sum } from '../../numerics/scalars.ts';
import type { Design, Interval } from '../../design/design.ts';
import { areCrowded } from '../crowding.ts';
import { NOISE_FLOOR, ownEnergy } from '../inference/admission.ts';
import { ClusterPrior, sharpen } from '../inference/cluster-prior.ts';
import { createDiffusePart } from '../inference/diffuse-part.ts';
import { FieldPosterior } from '../inference/field-posterior.ts';
import { createFurtherSearch } from '../inference/further-search.ts';
import { type PathFit, receivedEnergy } from '../inference/path-fit.ts';
import { Posterior } from '../inference/posterior.ts';
import { converge, restart } from './sc-vbi.ts';
import { OVERSAMPLING, SearchGrid } from '../operator/search-grid.ts';
import type { Solver } from './solver.ts';

const ITERATIONS = 12;
/** The steps of conjugate gradients in each iteration, and then those in the last one. */
const STEPS = 6;
const LAST_STEPS = 24;
/** More paths than this that crowd together are clusters, on which restarts would take most of the time. */
const MOST_RESTARTED_PATHS = 20;
/** A path begins as distinct if it explains this many times the mean power of what the strongest path leaves. */
const OUTSTANDING = 20;
/** The most distinct paths. Each costs time in every step, and the field can stand in for any of them. */
const MOST_DISTINCT = 12;
/** A path stays distinct while its |μ|² / Σ_ll, against the clusters around it, is above this. */
const DISTINCT_SIGNIFICANCE = 35;
/** At the start, this share of what the distinct paths leave counts as noise. */
const NOISE_SHARE = 0.75;
/** The noise learns a little more slowly than the evidence asks, or the clusters would fit it. */
const NOISE_EXPONENT = 0.8;
/**
 * In nats: how far the clusters' evidence can lead on a sparse channel. They fit some of the noise in each
 * measurement, and pay less for a weak path than it costs as a distinct one.
 */
const FALSE_LEAD = { perMeasurement: 0.21, perPath: 3, beyond: 15 };

/** Every v that the rows can tell apart, around the likely interval. */
function skyOfClusters({ operator, interval }: SearchGrid): Interval {
  const width = clamp(1 / operator.array.spacing.vertical, interval.high - interval.low, 2);
  const low = clamp((interval.low + interval.high - width) / 2, -1, 1 - width);
  return { low, high: low + width };
}

/** Keeps the paths that stand far out of all that the strongest one leaves. */
function keepOutstanding(posterior: Posterior): void {
  const { fit } = posterior;
  const strongest = Math.max(0, ...fit.terms.map(receivedEnergy));
  const rest = Math.max(fit.misfit, energy(fit.y) - strongest) / fit.operator.measurements;
  for (const term of fit.terms.toSorted((a, b) => ownEnergy(b) - ownEnergy(a)).slice(MOST_DISTINCT))
    fit.remove(term);
  posterior.updateGains((OUTSTANDING * rest) / posterior.noiseVariance);
}

/** What it costs to state the paths' directions as closely as y fixes them, in nats. */
function directionCost(grid: SearchGrid, fit: PathFit, noiseVariance: number): number {
  return sum(fit.terms.map((term) => Math.log((grid.size * ownEnergy(term)) / noiseVariance)));
}

/** ln p(y) + R ln π under the sparse model, with Σ taken as diagonal. */
function sparseEvidence({ fit, noiseVariance }: Posterior): number {
  const shrinkage = sum(fit.terms.map(({ ridge, relativeVariance }) => Math.log(ridge * relativeVariance)));
  return shrinkage - fit.operator.measurements * Math.log(noiseVariance) - fit.cost() / noiseVariance;
}

/** The FFT's next length: a power of two from 4 on, or three or five times one. */
const binsFor = (least: number): number =>
  Math.min(...[1, 3, 5].map((odd) => odd * 2 ** Math.max(2, Math.ceil(Math.log2(least / odd)))));

export function createClusterVbi(grid: SearchGrid, design: Design): Solver {
  const posterior = new Posterior(grid);
  const searchFurther = createFurtherSearch(posterior);
  const { fit } = posterior;
  const { operator } = grid;
  const sky = new SearchGrid(operator, skyOfClusters(grid), binsFor(OVERSAMPLING * operator.array.columns));
  const field = new FieldPosterior(sky, fit);
  const prior = new ClusterPrior(sky, grid.interval);
  const diffusePart = createDiffusePart(sky);
  return function* (y) {
    posterior.start(y);
    converge(posterior);
    if (fit.terms.length <= MOST_RESTARTED_PATHS || !areCrowded(design, fit.waves())) restart(posterior);
    const sparse = searchFurther(y);
    const sparseScore = sparseEvidence(posterior) - directionCost(grid, fit, posterior.noiseVariance);

    keepOutstanding(posterior);
    const rest = (fit.misfit + NOISE_FLOOR) / operator.measurements;
    let noiseVariance = NOISE_SHARE * rest;
    prior.start((1 - NOISE_SHARE) * rest, field.variances);
    field.start(noiseVariance);
    for (let iteration = 1; iteration < ITERATIONS; iteration++) {
      field.update(noiseVariance, DISTINCT_SIGNIFICANCE, STEPS);
      yield iteration / ITERATIONS;
      noiseVariance = Math.max(
        NOISE_FLOOR / fit.y.length,
        noiseVariance * field.noiseRatio() ** NOISE_EXPONENT,
      );
      prior.learn(field.seen(), field.expected, field.variances);
    }
    sharpen(field.variances);
    field.update(noiseVariance, DISTINCT_SIGNIFICANCE, LAST_STEPS);
    const lead = field.logEvidence() - directionCost(grid, fit, noiseVariance) - sparseScore;
    const { perMeasurement, perPath, beyond } = FALSE_LEAD;
    if (!(lead > perMeasurement * operator.measurements + perPath * sparse.waves.length + beyond))
      return sparse;
    return { waves: fit.waves(), noiseVariance, diffuse: diffusePart(field.variances, field.weighted) };
  };
}
