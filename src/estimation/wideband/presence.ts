// Whether y holds any channel at all. Noise alone passes the bar of one path in about one case of twenty, and that path
// may have thousands of times the energy of a channel far below the noise. So the whole fit is weighed against none:
//   evidence = N ln(‖y‖² / ‖r‖²) − Σ bars, for N measurements,
// and all gains are scaled by 1 / (1 + (N₀ / N) · exp(−evidence)). The scale leaves the serving beam as it is.
// This is our addition.

/** N₀. With it, false paths add less than a tenth to the error of a channel 50 dB below the noise. */
const DOUBTFUL_MEASUREMENTS = 1.2e5;
/** Noise alone passes it in about one case of a hundred. */
const LEAST_EVIDENCE = 1;

/** `leftShare` is ‖r‖² / ‖y‖². The `trust` multiplies the gains. */
export function weighAgainstNoise(
  measurements: number,
  leftShare: number,
  bars: number,
): { trust: number; isNoise: boolean } {
  const evidence = -measurements * Math.log(leftShare) - bars;
  return {
    trust: 1 / (1 + (DOUBTFUL_MEASUREMENTS / measurements) * Math.exp(-evidence)),
    isNoise: evidence < LEAST_EVIDENCE,
  };
}
