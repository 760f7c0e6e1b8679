// The integrated and the peak side-lobe level of a group's horizontal ambiguity χ, over a region R_s of Δ:
//   ISL = the mean of |χ|² = sᵀV_g s / (|R_s| (sᵀ1)²), and PSL = the maximum of |χ|².
// The group's indicator s has N_y entries. V_g is an N_y × N_y Toeplitz matrix, kept as its first column.
// The ISL is from the paper, section IV-A, eqs. (11) to (13). The ends of the region are our reconstruction,
// and the PSL is our addition.

import { sinDeg } from '../numerics/scalars.ts';
import type { Design } from '../design/design.ts';
import { horizontalAmbiguity } from './horizontal-ambiguity.ts';

/** from ≤ |Δ| ≤ to */
export interface SideLobeRegion {
  from: number;
  to: number;
}

const SAMPLES_PER_LOBE = 16;

/**
 * From the whole panel's first null to the widest separation in the azimuth range.
 * Null if the main lobe fills that range.
 */
export function sideLobeRegion({ array, beams }: Design): SideLobeRegion | null {
  const from = 1 / (array.columns * array.spacing.horizontal);
  const to = sinDeg(beams.azimuthRangeDeg[1]) - sinDeg(beams.azimuthRangeDeg[0]);
  return to > from ? { from, to } : null;
}

/** The first column of the paper's Toeplitz matrix V_g / |R_s|: the mean of cos(k · lag · Δ) over the region. */
export function sideLobeKernel(lags: number, wavenumber: number, { from, to }: SideLobeRegion): Float64Array {
  return new Float64Array(lags).map((_, lag) => {
    const rate = wavenumber * lag;
    return rate === 0 ? 1 : (Math.sin(rate * to) - Math.sin(rate * from)) / (rate * (to - from));
  });
}

/** The columns must rise. */
export function integratedSideLobeLevel(columns: readonly number[], kernel: Float64Array): number {
  let pairs = 0;
  for (let i = 1; i < columns.length; i++) {
    for (let j = 0; j < i; j++) pairs += kernel[columns[i] - columns[j]];
  }
  return (columns.length + 2 * pairs) / columns.length ** 2;
}

/** The peak of |χ|² over the region: dense samples, and a parabola through each local maximum. */
export function peakSideLobe(columns: readonly number[], wavenumber: number, region: SideLobeRegion): number {
  const period = (2 * Math.PI) / wavenumber;
  const width = Math.min(region.to - region.from, period);
  const aperture = columns[columns.length - 1] - columns[0] + 1;
  const intervals = Math.ceil((SAMPLES_PER_LOBE * aperture * width) / period) + 1;
  const step = width / intervals;
  // One sample beyond each end, so that the ends have neighbours.
  const level = horizontalAmbiguity(columns, wavenumber, {
    from: region.from - step,
    step,
    count: intervals + 3,
  });
  let peak = 0;
  for (let i = 1; i <= intervals + 1; i++) {
    const slope = (level[i + 1] - level[i - 1]) / 2;
    const bend = 2 * level[i] - level[i + 1] - level[i - 1];
    const shift = slope / bend;
    const hasVertex = bend > 0 && Math.abs(shift) <= 1 && i + shift >= 1 && i + shift <= intervals + 1;
    peak = Math.max(peak, hasVertex ? level[i] + (slope * shift) / 2 : level[i]);
  }
  return Math.min(peak, 1);
}
