import type { ComplexVector } from '../../numerics/complex.ts';
import type { Steps } from '../../numerics/steps.ts';
import type { PlaneWave } from '../../design/steering.ts';
import type { DiffusePart } from '../inference/diffuse-part.ts';

export interface Solution {
  waves: PlaneWave[];
  noiseVariance: number;
  /** What each group found on its own, by group − 1. */
  groupWaves?: PlaneWave[][];
  diffuse?: DiffusePart;
}

/** Takes y, one entry for each RF chain, at unit mean power. It works on one observation at a time. */
export type Solver = (y: ComplexVector) => Solution | Steps<Solution>;
