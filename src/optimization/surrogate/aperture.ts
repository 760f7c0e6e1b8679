// Where a group's RF chains lie on the panel, as far as one path's error depends on it. Chain t of column n has
// the wavenumbers k_y(n) and k_z(t) about the panel's centre, and a weight w, which is 1 while all its elements work.
//   moments = Σ w · (1, k_y, k_y², k_z, k_y k_z, k_z²), and spectrum(ω) = Σ w exp(jωn).
// If only K of a chain's M elements work, its mean pattern over their places is α |B|² + β M, where
//   α = K(K − 1) / M(M − 1) and β = K(M − K) / M(M − 1). So α weighs the group's beam, and β a flat floor.
// A path reaches each group with the gain P_g = |B_g(v)|², so its side lobes in azimuth are those of
// |Σ_g P_g · spectrum_g(ω)|. This is our addition.

import { type ComplexVector, complexZeros, fillPhasors } from '../../numerics/complex.ts';
import { range } from '../../numerics/scalars.ts';
import { type AntennaArray, chainsPerColumn } from '../../design/design.ts';
import { workingElementsByChain } from '../../design/failures.ts';
import { columnWavenumber, rowWavenumber } from '../../design/steering.ts';

export const MOMENTS = 6;
/** The spectrum has this many samples for each side lobe. */
const OVERSAMPLING = 4;
/** The first side lobe of a whole row of columns, as a share of the main lobe's power. */
const WHOLE_ROW_SIDE_LOBE = 0.047;
/** With well-placed columns, the highest side lobe has this many times the power of the mean one. */
const PEAK_OVER_MEAN = 3.3;

/** The moments of each column alone. */
export type ColumnMoments = readonly Float64Array[];

export function columnMoments(array: AntennaArray, part: 'beam' | 'floor'): ColumnMoments {
  const size = array.subarraySize;
  const chains = chainsPerColumn(array);
  const working = workingElementsByChain(array);
  const weightOf = (count: number): number => {
    if (size === 1) return part === 'beam' ? count : 0;
    return (count * (part === 'beam' ? count - 1 : size - count)) / (size * (size - 1));
  };
  return range(array.columns).map((column) => {
    const ky = columnWavenumber(array) * (column - (array.columns - 1) / 2);
    const moments = new Float64Array(MOMENTS);
    for (const chain of range(chains)) {
      const kz = rowWavenumber(array) * size * (chain - (chains - 1) / 2);
      const weight = weightOf(working[column * chains + chain]);
      [1, ky, ky * ky, kz, ky * kz, kz * kz].forEach((term, i) => (moments[i] += weight * term));
    }
    return moments;
  });
}

export interface Aperture {
  readonly moments: Float64Array;
  /** For ω from 0 to π. It is null in the relaxed problem, where a group has a size but no columns yet. */
  readonly spectrum: ComplexVector | null;
}

/** The aperture of a set of columns, kept up to date while they join and leave it. */
export class TrackedAperture implements Aperture {
  readonly moments = new Float64Array(MOMENTS);
  readonly spectrum: ComplexVector;
  private readonly columns: ColumnMoments;
  private readonly phasors: ComplexVector;

  constructor(columns: ColumnMoments, members: readonly number[]) {
    const samples = (OVERSAMPLING * columns.length) / 2 + 1;
    this.columns = columns;
    this.spectrum = complexZeros(samples);
    this.phasors = complexZeros(samples);
    for (const column of members) this.add(column, 1);
  }

  add(column: number, sign: 1 | -1): void {
    const { moments, spectrum, columns } = this;
    const own = columns[column];
    for (let i = 0; i < MOMENTS; i++) moments[i] += sign * own[i];
    const phasors = fillPhasors(this.phasors, (2 * Math.PI * column) / (OVERSAMPLING * columns.length));
    const weight = sign * own[0];
    for (let i = 0; i < spectrum.length; i++) spectrum[i] += weight * phasors[i];
  }
}

/** The highest side lobe to expect if `hearing` of the columns hear the path, but are yet to be placed. */
export function expectedSideLobe(hearing: number, columns: number): number {
  return Math.sqrt(Math.min(1, Math.max(WHOLE_ROW_SIDE_LOBE, PEAK_OVER_MEAN * (1 / hearing - 1 / columns))));
}

/** As a share of the main lobe's amplitude. The main lobe ends where the spectrum first rises. */
export function highestSideLobe(spectrum: ComplexVector): number {
  const main = spectrum[0] * spectrum[0];
  let i = 2;
  for (let last = main; i < spectrum.length; i += 2) {
    const power = spectrum[i] * spectrum[i] + spectrum[i + 1] * spectrum[i + 1];
    if (power > last) break;
    last = power;
  }
  let peak = 0;
  for (; i < spectrum.length; i += 2) {
    const power = spectrum[i] * spectrum[i] + spectrum[i + 1] * spectrum[i + 1];
    if (power > peak) peak = power;
  }
  return main > 0 ? Math.sqrt(peak / main) : 0;
}
