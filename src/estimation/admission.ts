import { energy, power } from '../numerics/complex.ts';
import { refine, residualOf } from './grid-refinement.ts';
import type { Posterior } from './posterior.ts';
import type { Peak } from './search-grid.ts';
import type { Atom } from './sensing-operator.ts';

const MOST_PATHS = 48;
/** A path costs two measurements, and the noise needs some of its own. */
const MEASUREMENTS_PER_PATH = 3;
/** Weaker peaks wait for the next sweep, because they may be what the stronger ones leave behind. */
const LEAST_SHARE_OF_STRONGEST = 0.3;
/** A peak that loses more than this when stronger ones are taken out was their side lobe. */
const LEAST_SHARE_SURVIVING = 0.7;

/**
 * A score that noise alone seldom passes anywhere on the grid. For many measurements it is
 * (ln L + 1) / κ; this form holds for few too, where a score's share of ‖r‖² follows a Beta law.
 */
function threshold({ grid, residual, freedom }: Posterior): number {
  return energy(residual) * (1 - Math.exp(-(Math.log(grid.size) + 1) / Math.max(1, freedom - 1)));
}

/** Lets in the directions that stand out of the residual, from the grid and from `suggestions`. */
export function admitPaths(posterior: Posterior, suggestions: readonly Atom[]): void {
  const { grid } = posterior;
  const { operator } = grid;
  const scoreOf = (atom: Atom): number =>
    power(operator.correlate(atom, posterior.residual)) / grid.flooredEnergy(atom.energy);
  const room = Math.min(MOST_PATHS, Math.ceil(operator.measurements / MEASUREMENTS_PER_PATH));
  if (posterior.entries.length >= room) return;
  const pool: (Peak & { atom?: Atom })[] = [
    ...suggestions.map((atom) => ({ u: atom.u, v: atom.v, score: scoreOf(atom), atom })),
    ...grid.peaks(posterior.residual, threshold(posterior)),
  ].sort((a, b) => b.score - a.score);

  for (const peak of pool) {
    if (posterior.entries.length >= room || peak.score < LEAST_SHARE_OF_STRONGEST * pool[0].score) return;
    const atom = peak.atom ?? operator.atom(peak.u, peak.v);
    if (scoreOf(atom) <= Math.max(threshold(posterior), LEAST_SHARE_SURVIVING * peak.score)) continue;
    const { residual } = posterior;
    const { re, im } = operator.correlate(atom, residual);
    const norm = grid.flooredEnergy(atom.energy);
    const terms = [{ atom, gain: { re: re / norm, im: im / norm } }];
    const fit = refine(grid, residual, { terms, residual: residualOf(operator, residual, terms) }, [
      norm - atom.energy,
    ]);
    posterior.admit(fit.terms[0]);
    posterior.residual = fit.residual;
  }
}
