// The vertical ambiguity between the elevations φ₁ and φ₂ at the azimuth θ₀, as a power ratio:
//   |χ₁₂|² / (χ₁₁χ₂₂), with χ₁₂ = (F_a a(θ₀, φ₁))ᴴ F_a a(θ₀, φ₂).
// F_a is N_y·T × N_y·N_z, and the array response a has N_y·N_z entries. Neither is built.
// The function χ is from the paper, section III-A, eq. (4). We normalise it, so that 1 is indistinguishable.

import { type ComplexVector, complexZeros, fillPhasors, innerProduct } from '../numerics/complex.ts';
import { type Combiner, sumSubarrays } from '../design/combiner.ts';
import { chainsPerColumn } from '../design/design.ts';
import { columnWavenumber, direction, rowWavenumber } from '../design/steering.ts';
import { condensed } from './condensed.ts';

/** F_a a(θ₀, φ) in factors: for each bank, its columns' phasors and its chains' outputs. */
interface Response {
  u: number;
  horizontal: ComplexVector;
  vertical: ComplexVector;
  energy: number;
}

/** Below this energy a direction lies in a null of every beam, and its response is rounding error. */
const NULL_ENERGY = 1e-18;

/** The responses share one allocation, because many small ones would take longer than all the arithmetic. */
function responsesTo(
  { array, banks }: Combiner,
  azimuthDeg: number,
  elevationsDeg: readonly number[],
): Response[] {
  const chains = chainsPerColumn(array);
  // At azimuth 0 every u is 0, and `likeness` needs no phasors.
  const across = azimuthDeg === 0 ? 0 : 2 * array.columns;
  const up = 2 * banks.length * chains;
  const store = new Float64Array(elevationsDeg.length * (across + up));
  const wave = complexZeros(array.rows);
  return elevationsDeg.map((elevationDeg, index) => {
    const { u, v } = direction(azimuthDeg, elevationDeg);
    const start = index * (across + up);
    const horizontal = fillPhasors(store.subarray(start, start + across), columnWavenumber(array) * u);
    const vertical = store.subarray(start + across, start + across + up);
    fillPhasors(wave, rowWavenumber(array) * v);
    let energy = 0;
    banks.forEach(({ weights, columns }, bank) => {
      sumSubarrays(weights, wave, array.subarraySize, vertical, bank * chains);
      energy +=
        columns.length * innerProduct(vertical, vertical, 2 * bank * chains, 2 * (bank + 1) * chains).re;
    });
    return { u, horizontal, vertical, energy };
  });
}

/** |χ₁₂|² / (χ₁₁χ₂₂), with χ₁₂ = Σ over banks of (a sum over columns) × (a sum over chains). */
function likeness({ array, banks }: Combiner, first: Response, second: Response): number {
  if (first.energy < NULL_ENERGY || second.energy < NULL_ENERGY) return 0;
  const span = 2 * chainsPerColumn(array);
  let re = 0;
  let im = 0;
  for (let bank = 0; bank < banks.length; bank++) {
    const { columns } = banks[bank];
    let acrossRe = columns.length;
    let acrossIm = 0;
    if (first.u !== second.u) {
      const a = first.horizontal;
      const b = second.horizontal;
      acrossRe = 0;
      for (const column of columns) {
        acrossRe += a[2 * column] * b[2 * column] + a[2 * column + 1] * b[2 * column + 1];
        acrossIm += a[2 * column] * b[2 * column + 1] - a[2 * column + 1] * b[2 * column];
      }
    }
    let upRe = 0;
    let upIm = 0;
    for (let i = bank * span; i < (bank + 1) * span; i += 2) {
      upRe += first.vertical[i] * second.vertical[i] + first.vertical[i + 1] * second.vertical[i + 1];
      upIm += first.vertical[i] * second.vertical[i + 1] - first.vertical[i + 1] * second.vertical[i];
    }
    re += acrossRe * upRe - acrossIm * upIm;
    im += acrossRe * upIm + acrossIm * upRe;
  }
  return (re * re + im * im) / (first.energy * second.energy);
}

/** A combiner with the same ambiguities at this azimuth, and as few banks as can be. */
const quickest = (combiner: Combiner, azimuthDeg: number): Combiner =>
  azimuthDeg === 0 ? condensed(combiner) : combiner;

/** The normalised vertical ambiguity between φ₁ and each φ₂. */
export function verticalAmbiguityCut(
  whole: Combiner,
  azimuthDeg: number,
  firstDeg: number,
  secondsDeg: readonly number[],
): number[] {
  const combiner = quickest(whole, azimuthDeg);
  const [first, ...seconds] = responsesTo(combiner, azimuthDeg, [firstDeg, ...secondsDeg]);
  return seconds.map((second) => likeness(combiner, first, second));
}

/** The same for every pair of elevations; the map is symmetric. */
export function verticalAmbiguityMap(
  whole: Combiner,
  azimuthDeg: number,
  elevationsDeg: readonly number[],
): Float64Array[] {
  const combiner = quickest(whole, azimuthDeg);
  const responses = responsesTo(combiner, azimuthDeg, elevationsDeg);
  const map = responses.map(() => new Float64Array(responses.length));
  responses.forEach((first, i) => {
    for (let j = 0; j <= i; j++) map[i][j] = map[j][i] = likeness(combiner, first, responses[j]);
  });
  return map;
}
