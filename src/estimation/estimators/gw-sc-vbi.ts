// Group-wise SC-VBI (GW-SC-VBI) splits y = Σ_g F_a A_g x_g + w by the sub-intervals g, in two stages.
//   Each group fits its own K_g paths to y − Σ_{i≠g} F_a A_i x_i, which is what the other groups leave.
//   The joint stage solves for all K gains, prunes, and goes on as SC-VBI if anything is left to do.
// Paths in different sub-intervals come through different beams and barely overlap, so G systems of 4K_g
// unknowns do the work of one of 4K, and a group with nothing new rests.
// The split and the two stages are from the paper, section V-B, eq. (25), and section V-C. The paper keeps
// only a group's own rows of y, eq. (26). Keeping all rows, less the other groups' paths, is our addition.

import { type Design, groupNumbers, liesOutside, subInterval } from '../../design/design.ts';
import type { Direction, PlaneWave } from '../../design/steering.ts';
import { admitPeaks, gridPeaks } from '../inference/admission.ts';
import { createFurtherSearch } from '../inference/further-search.ts';
import { refineApart } from '../inference/grid-refinement.ts';
import { receivedEnergy, type Term } from '../inference/path-fit.ts';
import { Posterior, SETTLING_GAIN } from '../inference/posterior.ts';
import type { SearchGrid } from '../operator/search-grid.ts';
import { converge, restart } from './sc-vbi.ts';
import type { Solver } from './solver.ts';

const MOST_ROUNDS = 12;
const MOST_STEPS = 7;
/** In noise variances. A weaker path lies so near its peak that what it leaves is below the noise. */
const LEAST_STRONG_ENERGY = 25;
/** Once a round's paths take this share of the residual away, every group can place its own better. */
const DISTURBING_SHARE = 0.5;
/** After a step that explains more than this share of what is left, a search would find the step's own errors. */
const UNSETTLING_SHARE = 0.1;

/** The group of a direction, from 0. The outer two take what lies beyond the edges. */
function groupOf(tops: readonly number[], { v }: Direction): number {
  let group = 0;
  while (group < tops.length - 1 && v > tops[group]) group++;
  return group;
}

/** The terms of each group that holds one of the `wanted` terms. */
function groupsWith(tops: readonly number[], terms: readonly Term[], wanted: readonly Term[]): Term[][] {
  const groups: (Term[] | undefined)[] = [];
  const lists: Term[][] = [];
  for (const { atom } of wanted) {
    const group = groupOf(tops, atom);
    if (!groups[group]) {
      groups[group] = [];
      lists.push(groups[group]);
    }
  }
  for (const term of terms) groups[groupOf(tops, term.atom)]?.push(term);
  return lists;
}

/** Moves the paths of the groups that hold `wanted` terms. Returns what the last step explained, or null if it failed. */
function refineGroups(
  { grid, fit }: Posterior,
  tops: readonly number[],
  wanted: readonly Term[],
): number | null {
  for (let step = 1; ; step++) {
    const gain = refineApart(
      fit,
      grid.interval,
      groupsWith(tops, fit.terms, step === 1 ? wanted : fit.terms),
    );
    if (gain === null || gain <= UNSETTLING_SHARE * fit.misfit || step === MOST_STEPS) return gain;
  }
}

/**
 * In each round the peaks of all sub-intervals enter together, strongest first, so that no group takes the
 * alias of another's path. Returns what the last step of all groups explained, or Infinity if they did not settle.
 */
function runGroups(posterior: Posterior, tops: readonly number[]): number {
  const { grid, fit } = posterior;
  const isStrong = (term: Term): boolean =>
    receivedEnergy(term) > LEAST_STRONG_ENERGY * posterior.noiseVariance;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const before = fit.misfit;
    const admitted = admitPeaks(grid, fit, gridPeaks(grid, fit));
    if (fit.terms.length === 0) return 0;
    posterior.initialisePriors(admitted);
    const allMove = admitted === 0 || fit.misfit < (1 - DISTURBING_SHARE) * before;
    const wanted = allMove ? fit.terms : fit.terms.slice(-admitted).filter(isStrong);
    if (wanted.length === 0) continue;
    const gain = refineGroups(posterior, tops, wanted);
    if (gain === null) break;
    posterior.updatePriors();
    posterior.updateNoise();
    if (admitted === 0 && gain < SETTLING_GAIN * posterior.noiseVariance) return gain;
  }
  return Infinity;
}

export function createGwScVbi(grid: SearchGrid, design: Design): Solver {
  const posterior = new Posterior(grid);
  const searchFurther = createFurtherSearch(posterior);
  const tops = groupNumbers(design).map((group) => subInterval(design, group).high);
  return (y) => {
    posterior.start(y);
    const lastGain = runGroups(posterior, tops);
    const groupWaves = tops.map((): PlaneWave[] => []);
    for (const wave of posterior.fit.waves()) groupWaves[groupOf(tops, wave)].push(wave);
    // In the joint stage, a group's path must stand out nearly as far as it had to when it entered.
    posterior.updateBeliefs(lastGain, Math.log(grid.size));
    converge(posterior);
    restart(posterior);
    const solution = searchFurther(y);
    // A fit with a path from outside owes nothing to the groups, whose findings were patches for that path.
    const isFromSky = solution.waves.some(({ v }) => liesOutside(grid.interval, v));
    return { ...solution, groupWaves: isFromSky ? tops.map(() => []) : groupWaves };
  };
}
