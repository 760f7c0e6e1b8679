import type { ComplexVector } from '../numerics/complex.ts';
import type { Path, ReceivedPath } from '../channels/paths.ts';
import type { FitWarning } from './fit-check/fit-warning.ts';
import type { PowerMap } from './inference/diffuse-part.ts';
import type { EstimatorName } from './registry.ts';

export interface EstimatedPath extends ReceivedPath {
  /** Only if the columns are so far apart that the path may as well have come from these azimuths. */
  otherAzimuthsDeg?: number[];
}

/** What one observation reveals. */
export interface Estimate {
  /** Strongest first. With several pilots, each has its delay, modulo pilots / bandwidth, and with two polarizations its `ports`. */
  paths: EstimatedPath[];
  /** ĥ, one entry for each antenna, for each pilot in turn. */
  channel: ComplexVector;
  /** The noise variance of one RF chain, in the units of |y|². */
  noiseVariance: number;
  /** What each group found on its own before the joint stage, by group − 1. Empty without that stage, as with several pilots. */
  candidates: Path[][];
  /** Only if another estimator ran than was asked for: without groups, `gw-sc-vbi` is `sc-vbi`. */
  ranAs?: EstimatorName;
  /** Only if another estimator seems to suit the channel better. */
  suggested?: EstimatorName;
  /** Only if ĥ holds clusters beside `paths`: their share of its power. */
  diffuseShare?: number;
  /** Only if the model cannot explain y: the likely causes, and their cures. */
  warning?: FitWarning;
}

/** Takes y, one entry for each RF chain, for each pilot in turn. It is not told the noise, the scale or the paths. */
export type Estimator = (observation: ComplexVector) => Estimate;

export interface EstimateWithClusters {
  estimate: Estimate;
  /** Where the clusters' power comes from, in arbitrary units. */
  clusters: PowerMap | null;
}
