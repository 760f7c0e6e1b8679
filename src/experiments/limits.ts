// The references for a trial's error: the Cramér–Rao bound and the oracle LMMSE.

import { once } from '../numerics/collections.ts';
import { power } from '../numerics/complex.ts';
import { clamp, sum } from '../numerics/scalars.ts';
import { elementCount } from '../design/design.ts';
import type { Sounding } from '../design/sounding.ts';
import { channelBound } from '../metrics/channel-bound.ts';
import { type RayOracle, rayOracle } from '../metrics/ray-oracle.ts';
import { type ReceivedPath, toWave } from '../channels/paths.ts';
import { MOST_PATHS } from '../estimation/inference/path-fit.ts';
import { modelOf } from '../scenario/channel-models.ts';
import type { Scenario } from '../scenario/scenario.ts';

/** On ray-traced links, estimators begin to beat the bound once bias gains about this factor. */
const MOST_GAIN_FROM_BIAS = 3;
/** A noise variance just above rounding error, as a share of the channel's energy. The oracle is then least squares. */
const VANISHING_NOISE = 1e-12;
/** The oracle takes K³ steps for K paths. Up to this many paths, it is quicker than an estimate. */
const MOST_CHEAP_PATHS = 64;
export const MOST_ORACLE_PATHS = 1000;
/** With more paths, the oracle runs in one trial for each channel of a file, within these limits. */
const COSTLY_TRIALS = { min: 8, max: 100 };

export type WhyNoBound = 'paths unknown' | 'too many paths' | 'paths unresolved';

/** Both limits are ratios, and each is computed only when it is asked for. */
export interface Limits {
  /** The channel CRB, or why there is none. */
  bound: () => number | WhyNoBound;
  /** The oracle LMMSE's NMSE. Null if the paths are not known, or are too many. */
  oracle: () => number | null;
}

export function limitsOf(
  sounding: Sounding,
  { paths, noiseVariance }: { paths: readonly ReceivedPath[]; noiseVariance: number },
): Limits {
  const waves = once(() => paths.map(toWave));
  const prepared = once(() => rayOracle(sounding, waves()));
  const oracleAt: RayOracle = (variance) => prepared()(variance);

  // How many times larger the error of least squares is than the oracle's, with both told the paths' directions. It is
  // near 1 for distinct paths. It is large when paths are weak or close, for then it pays to leave them out or to merge
  // them, and the Cramér–Rao bound holds only for estimators that do neither.
  const gainFromBias = (): number => {
    const faint =
      VANISHING_NOISE *
      sounding.weightPower *
      sounding.pilots *
      elementCount(sounding.combiner.array) *
      sum(waves().map(({ gain }) => power(gain)));
    // The error of least squares grows in proportion to the noise.
    return ((noiseVariance / faint) * oracleAt(faint)) / oracleAt(noiseVariance);
  };

  return {
    bound() {
      if (paths.length === 0) return 'paths unknown';
      if (paths.length > MOST_PATHS) return 'too many paths';
      if (gainFromBias() > MOST_GAIN_FROM_BIAS) return 'paths unresolved';
      return channelBound(sounding, waves(), noiseVariance) ?? 'paths unresolved';
    },
    oracle: () => (paths.length === 0 || paths.length > MOST_ORACLE_PATHS ? null : oracleAt(noiseVariance)),
  };
}

/**
 * In how many of a run's first trials the oracle is computed. A model of clusters needs few, because the oracle varies
 * little between its draws. A model of distinct paths has the oracle in every trial, so that it covers the same users
 * as the NMSE. A cell has no oracle: its users differ too much for a few to stand for all, and each user's oracle costs
 * more than its estimate.
 */
export function oracleTrials(
  scenario: Scenario,
  most = modelOf(scenario.channel).mostPaths(scenario),
): number {
  const { isClustered, isCell, stock, file } = modelOf(scenario.channel);
  if (isCell || most === 0 || most > MOST_ORACLE_PATHS) return 0;
  if (most <= MOST_CHEAP_PATHS || (!stock && !isClustered)) return Infinity;
  return clamp(file?.count ?? 1, COSTLY_TRIALS.min, COSTLY_TRIALS.max);
}
