import { type ComplexVector, energy } from '../numerics/complex.ts';
import { sinDeg, sum } from '../numerics/scalars.ts';
import { chainCount, chainsPerColumn, type Design, OFF } from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import { type PlaneWave, superpose } from '../design/steering.ts';
import { checked } from '../design/validation.ts';
import { counted, listed } from '../design/wording.ts';
import { type Path, toPaths } from '../channels/paths.ts';
import { createGwScVbi } from './gw-sc-vbi.ts';

const SOLVERS = { 'gw-sc-vbi': createGwScVbi };

export type EstimatorName = keyof typeof SOLVERS;
export const ESTIMATORS = Object.keys(SOLVERS) as EstimatorName[];

export interface EstimatorOptions {
  /** Default `gw-sc-vbi`. */
  estimator?: EstimatorName;
}

export interface Estimate {
  /** Strongest first. */
  paths: Path[];
  /** ĥ, one entry for each antenna. */
  channel: ComplexVector;
  /** Of one RF chain, in the units of |y|². */
  noiseVariance: number;
  /** What each group found on its own before the joint stage, by group − 1. */
  candidates: Path[][];
}

/** Takes y, one entry for each RF chain. It is told nothing else: not the noise, the scale or the path count. */
export type Estimator = (observation: ComplexVector) => Estimate;

function checkObservation(design: Design, observation: ComplexVector): void {
  const chains = chainCount(design.array);
  if (observation.length !== 2 * chains) {
    throw new InputError(
      `The observation holds ${counted(observation.length, 'number')}, but ${counted(chains, 'RF chain')} ` +
        `need ${2 * chains}: the real and the imaginary part of each in turn.`,
    );
  }
  const bad = observation.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) {
    throw new InputError(
      `RF chain ${bad >> 1} holds ${observation[bad]}. Every entry must be a finite number.`,
    );
  }
}

/** The priors assume unit mean power. The peak is divided out first, so that no square overflows. */
function normalised(design: Design, observation: ComplexVector): { y: ComplexVector; scale: number } {
  const span = 2 * chainsPerColumn(design.array);
  const measured = observation.map((value, i) => (design.grouping[Math.floor(i / span)] === OFF ? 0 : value));
  const peak = measured.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  if (peak === 0) return { y: measured, scale: 0 };
  const scale = peak * Math.sqrt(energy(measured.map((value) => value / peak)) / chainCount(design.array));
  return { y: measured.map((value) => value / scale), scale };
}

/** The columns see u only modulo 1 / d_y. This is the real direction nearest the middle of the azimuth range. */
function likeliestAlias({ array, beams }: Design, u: number): number {
  const period = 1 / array.spacing.horizontal;
  const nearest = u - period * Math.round((u - sum(beams.azimuthRangeDeg.map(sinDeg)) / 2) / period);
  return Math.abs(nearest) > 1 ? nearest - Math.sign(nearest) * period : nearest;
}

/** Does the design's set-up once, and returns the function that estimates each channel. */
export function createEstimator(
  design: Design,
  { estimator = 'gw-sc-vbi' }: EstimatorOptions = {},
): Estimator {
  if (!ESTIMATORS.includes(estimator))
    throw new InputError(`The estimator must be ${listed(ESTIMATORS, 'or')}.`);
  const solve = SOLVERS[estimator](checked(design));
  return (observation) => {
    checkObservation(design, observation);
    const { y, scale } = normalised(design, observation);
    const restored = ({ u, v, gain }: PlaneWave): PlaneWave => ({
      u: likeliestAlias(design, u),
      v,
      gain: { re: scale * gain.re, im: scale * gain.im },
    });
    const solution = solve(y);
    const waves = solution.waves.map(restored);
    return {
      paths: toPaths(waves),
      channel: superpose(design.array, waves),
      noiseVariance: solution.noiseVariance * scale ** 2,
      candidates: solution.groupWaves.map((found) => toPaths(found.map(restored))),
    };
  };
}
