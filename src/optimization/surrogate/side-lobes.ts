// The highest side lobe in azimuth of a path at one elevation, as a share of its main lobe's amplitude. Each group
// hears the path with its own gain P_g = |B_g(v)|², so the lobes are those of |Σ_g P_g · spectrum_g(ω)|.
// This is our addition.

import type { ComplexVector } from '../../numerics/complex.ts';

/** In power, the first side lobe of a whole row of columns. */
const WHOLE_ROW = 0.047;
/** In power, the highest side lobe of well-placed columns over their mean one. */
const PEAK_OVER_MEAN = 3.3;

/** Where so many of the columns hear the path, but are yet to be placed. */
export function expectedSideLobe(hearing: number, columns: number): number {
  return Math.sqrt(Math.min(1, Math.max(WHOLE_ROW, PEAK_OVER_MEAN * (1 / hearing - 1 / columns))));
}

export function addScaled(sum: ComplexVector, gain: number, spectrum: ComplexVector): void {
  for (let i = 0; i < sum.length; i++) sum[i] += gain * spectrum[i];
}

/** The main lobe ends where the spectrum first rises. */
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
