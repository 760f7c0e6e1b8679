// Turbo-VBI puts the three-layer prior on every point of a dynamic grid, and keeps the full covariance:
//   C = F diag(1/⟨ρ⟩) Fᴴ + σ²I, and the gains have the mean μ = diag(1/⟨ρ⟩) FᴴC⁻¹y.
// F is R × (L + K), for the L grid points and the K paths that move. Each iteration takes one R × R inverse.
// The paper, section VI-B, names it as a rival. The prior is that of section V-C, eqs. (27) to (31), and the
// updates are our reconstruction.

import { power } from '../../numerics/complex.ts';
import { between } from '../../numerics/steps.ts';
import { LEAST_SHARE_OF_STRONGEST, offerPath, threshold } from '../inference/admission.ts';
import { FullPosterior } from '../inference/full-posterior.ts';
import { findPeaks, type Peak } from '../operator/peaks.ts';
import { LEAST_SIGNIFICANCE, Posterior } from '../inference/posterior.ts';
import { LEAST_PROGRESS, solutionOf } from './sc-vbi.ts';
import type { SearchGrid } from '../operator/search-grid.ts';
import type { Solver } from './solver.ts';

const MOST_ITERATIONS = 20;
/** The steps of the grid in each iteration. They cost next to nothing beside the inverse. */
const GRID_STEPS = 3;
/** b̄ off the support, as a share of the power of a path at the noise level. */
const BACKGROUND_LEVEL = 1e-3;
/** Two peaks whose sensing columns overlap more than this may be one path. */
const MOST_OVERLAP = 0.15;

/** q(ρ) off the support, where π is 0: 1/⟨ρ⟩ = (b̄ + |μ|² + Σ_ll) / 2. */
function updateBackground({ variances, seen, expected }: FullPosterior, inactive: number): void {
  variances.forEach((variance, l) => {
    variances[l] = (inactive + variance + variance ** 2 * (seen[l] - expected[l])) / 2;
  });
}

/** What a path would explain if all other gains adapted to it: σ² |fᴴC⁻¹y|² / fᴴC⁻¹f. */
function exactPeaks({ grid, fit, seen, expected }: FullPosterior, noiseVariance: number): Peak[] {
  const scores = seen.map(
    (value, l) => (noiseVariance ** 2 * value) / (noiseVariance * expected[l] + grid.energyFloor),
  );
  return findPeaks(grid, scores, threshold(grid, fit));
}

function admitSeparatePeaks(posterior: Posterior, peaks: readonly Peak[]): void {
  const { grid, fit } = posterior;
  const known = fit.terms.length;
  for (const peak of peaks) {
    if (fit.terms.length >= fit.maxTerms || peak.score < LEAST_SHARE_OF_STRONGEST * peaks[0].score) break;
    const candidate = fit.operator.createAtom(peak.u, peak.v);
    const overlaps = fit.terms.slice(known).some(({ atom }) => {
      const overlap = power(fit.operator.gram(atom, candidate, { re: 0, im: 0 }));
      return overlap > MOST_OVERLAP ** 2 * atom.energy * candidate.energy;
    });
    if (!overlaps) offerPath(grid, fit, peak);
  }
  posterior.initialisePriors(fit.terms.length - known);
}

export function createTurboVbi(grid: SearchGrid): Solver {
  const posterior = new Posterior(grid);
  const { fit } = posterior;
  const full = new FullPosterior(grid, fit);
  const inactive = (): number => (BACKGROUND_LEVEL * posterior.noiseVariance) / grid.meanEnergy;
  return function* (y) {
    posterior.start(y);
    full.variances.fill(inactive());
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      const { noiseVariance } = posterior;
      const before = fit.misfit;
      // The number of iterations is not known ahead, so each takes a quarter of what is left.
      yield* between(
        1 - 0.75 ** iteration,
        1 - 0.75 ** (iteration + 1),
        full.update(noiseVariance, LEAST_SIGNIFICANCE),
      );
      updateBackground(full, inactive());
      posterior.updatePriors();
      admitSeparatePeaks(posterior, exactPeaks(full, noiseVariance));
      for (let step = 0; step < GRID_STEPS; step++) posterior.moveGrid();
      full.variances.forEach(
        (variance, l) => (full.variances[l] = (variance * posterior.noiseVariance) / noiseVariance),
      );
      if (Math.abs(before - fit.misfit) < LEAST_PROGRESS * posterior.noiseVariance) break;
    }
    return solutionOf(posterior);
  };
}
