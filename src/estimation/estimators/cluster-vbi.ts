// Cluster-VBI models the channel as K distinct paths from SC-VBI, plus clusters over the whole sky:
//   y = F_S x + Fz + w, with z ~ CN(0, diag(γ)).
// F_S is R × K, and F is R × L for the sky's grid. The map γ and the noise are learnt from the evidence
//   ln p(y) = −R ln π − ln det C − yᴴC⁻¹y, where C is the R × R covariance of y.
// Unless that clearly beats the evidence for SC-VBI's paths alone, those are returned.
// This estimator is our addition.

import { energy, power } from '../../numerics/complex.ts';
import { clamp, sum } from '../../numerics/scalars.ts';
import { between } from '../../numerics/steps.ts';
import type { Interval } from '../../design/design.ts';
import { dropInsignificant, NOISE_FLOOR, ownEnergy } from '../inference/admission.ts';
import { ClusterPrior } from '../inference/cluster-prior.ts';
import { diffusePart } from '../inference/diffuse-part.ts';
import { FullPosterior } from '../inference/full-posterior.ts';
import type { PathFit } from '../inference/path-fit.ts';
import { Posterior } from '../inference/posterior.ts';
import { converge, solutionOf } from './sc-vbi.ts';
import { SearchGrid } from '../operator/search-grid.ts';
import type { Solver } from './solver.ts';

const ITERATIONS = 12;
/** A path stays distinct while its |μ|² / Σ_ll, against the clusters around it, is above this. */
const DISTINCT_SIGNIFICANCE = 20;
/** At the start, this share of what the distinct paths leave counts as noise. */
const NOISE_SHARE = 0.75;
/** The noise learns a little more slowly than the evidence asks, or the clusters would fit it. */
const NOISE_EXPONENT = 0.8;
/** In nats. The clusters gain about this much evidence on a sparse channel, by fitting its noise. */
const OVERFIT_PER_MEASUREMENT = 0.15;
/** In nats, beyond that. */
const LEAST_LEAD = 20;

/** Every v that the rows can tell apart, around the likely interval. */
function wholeSky({ operator, interval }: SearchGrid): Interval {
  const width = clamp(1 / operator.array.spacing.vertical, interval.high - interval.low, 2);
  const low = clamp((interval.low + interval.high - width) / 2, -1, 1 - width);
  return { low, high: low + width };
}

/** Keeps the paths that stand far out of all that the strongest one leaves. */
function keepOutstanding(posterior: Posterior): void {
  const { fit } = posterior;
  const strongest = Math.max(0, ...fit.terms.map((term) => power(term) * term.atom.energy));
  const rest = Math.max(fit.misfit, energy(fit.y) - strongest) / fit.operator.measurements;
  dropInsignificant(fit, DISTINCT_SIGNIFICANCE * rest, () => posterior.updateGains());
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

export function createClusterVbi(grid: SearchGrid): Solver {
  const posterior = new Posterior(grid);
  const { fit } = posterior;
  const sky = new SearchGrid(grid.operator, wholeSky(grid));
  const full = new FullPosterior(sky, fit);
  const prior = new ClusterPrior(sky, grid.interval);
  return function* (y) {
    posterior.start(y);
    converge(posterior);
    const sparse = solutionOf(posterior);
    const sparseScore = sparseEvidence(posterior) - directionCost(grid, fit, posterior.noiseVariance);

    keepOutstanding(posterior);
    const rest = (fit.misfit + NOISE_FLOOR) / fit.operator.measurements;
    posterior.setNoise(NOISE_SHARE * rest);
    prior.start((1 - NOISE_SHARE) * rest, full.variances);
    for (let iteration = 0; iteration < ITERATIONS; iteration++) {
      if (iteration > 0) {
        prior.learn(full.seen, full.expected, full.variances);
        posterior.setNoise(
          Math.max(NOISE_FLOOR / fit.y.length, posterior.noiseVariance * full.noiseRatio ** NOISE_EXPONENT),
        );
      }
      yield* between(
        iteration / ITERATIONS,
        (iteration + 1) / ITERATIONS,
        full.update(posterior.noiseVariance, DISTINCT_SIGNIFICANCE),
      );
    }
    const { noiseVariance } = posterior;
    const lead = full.logEvidence() - directionCost(grid, fit, noiseVariance) - sparseScore;
    if (!(lead > OVERFIT_PER_MEASUREMENT * fit.operator.measurements + LEAST_LEAD)) return sparse;
    return { waves: fit.waves(), noiseVariance, diffuse: diffusePart(sky, full.variances, full.weighted) };
  };
}
