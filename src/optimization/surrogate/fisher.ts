// What the beams make of one path, from its Fisher matrix over u, v and the gain's two parts. A chain's output is
// z = B_g(v) exp(j(k_y u + k_z v)), so each entry is a sum over the groups of the beam's table times the aperture's
// moments, and none depends on u. The bound is that of docs/model.md, for this path alone. This is our addition.

import type { AntennaArray } from '../../design/design.ts';
import { columnWavenumber, rowWavenumber } from '../../design/steering.ts';
import type { Aperture } from './aperture.ts';
import type { BeamTable } from './beam-table.ts';

/** Keeps the figures of a direction that no beam hears finite. */
export const TINY = 1e-9;

/** It is filled in place, once for each bin of each prediction. */
export class PathFigures {
  /** E = ‖F_a a‖² */
  energy = 0;
  /** The channel bound for each antenna, in noise variances. */
  bound = 0;
  /** How many RF chains hear the path: (Σ |z|²)² / Σ |z|⁴. */
  chains = 0;
  /** The mean of k_y² and of k_z² over the antennas, which turn errors in u and v into errors in h. */
  private readonly across: number;
  private readonly up: number;

  constructor(array: AntennaArray) {
    this.across = (columnWavenumber(array) ** 2 * (array.columns ** 2 - 1)) / 12;
    this.up = (rowWavenumber(array) ** 2 * (array.rows ** 2 - 1)) / 12;
  }

  /** For the node that starts at `at` in the tables. */
  fill(tables: readonly BeamTable[], apertures: readonly Aperture[], at: number): void {
    // Half the Fisher matrix, in which a is the gain's real part and b its imaginary part.
    let energy = TINY;
    let squares = TINY * TINY;
    let uu = TINY;
    let vv = TINY;
    let uv = 0;
    let ub = 0;
    let va = 0;
    let vb = 0;
    for (let group = 0; group < apertures.length; group++) {
      const table = tables[group];
      const moments = apertures[group].moments;
      const gain = table[at + 2];
      const turn = table[at + 4];
      energy += gain * moments[0];
      squares += gain * gain * moments[0];
      uu += gain * moments[2];
      vv += table[at + 5] * moments[0] + 2 * turn * moments[3] + gain * moments[5];
      uv += turn * moments[1] + gain * moments[4];
      ub += gain * moments[1];
      va += table[at + 3] * moments[0];
      vb += turn * moments[0] + gain * moments[3];
    }
    // The gain is eliminated, which leaves a 2 × 2 matrix to invert.
    const forU = Math.max(TINY, uu - (ub * ub) / energy);
    const forV = Math.max(TINY, vv - (va * va + vb * vb) / energy);
    const forBoth = uv - (ub * vb) / energy;
    const determinant = Math.max(TINY * forU * forV, forU * forV - forBoth * forBoth);
    const throughGain = ub * ub * forV - 2 * ub * vb * forBoth + (va * va + vb * vb) * forU;
    const ofDirection = this.across * forV + this.up * forU + throughGain / (energy * energy);
    this.energy = energy;
    this.bound = 1 / energy + ofDirection / (2 * determinant);
    this.chains = (energy * energy) / squares;
  }
}
