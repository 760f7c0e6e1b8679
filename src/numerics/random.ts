import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';
import { type Complex, polar } from './complex.ts';

export interface Random {
  /** In [low, high); by default [0, 1). */
  uniform(low?: number, high?: number): number;
  /** In [0, 1), of 32 bits only: for inner loops. */
  fraction(): number;
  /** A whole number in [0, count). */
  index(count: number): number;
  /** Gaussian with a mean of 0 and a variance of 1. */
  normal(): number;
  /** Circular Gaussian with E|z|² = variance. */
  complexGaussian(variance: number): Complex;
}

/** One seed serves several purposes, each from a stream of its own. */
const PURPOSES = {
  pattern: 1,
  beam: 2,
  optimizer: 3,
  paths: 4,
  noise: 5,
  failures: 6,
  calibration: 7,
  delays: 8,
  drop: 9,
  polarization: 10,
};

/** MurmurHash3's finaliser: the generator's first draws from a raw small seed are all alike. */
function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/** The seed of a run's trial. No two trials of a run share one, and neighbouring seeds give unrelated runs. */
export const trialSeed = (seed: number, trial: number): number => (scramble(seed + 0x9e3779b9) + trial) >>> 0;

export function randomStream(seed: number, purpose: keyof typeof PURPOSES): Random {
  const generator = xoroshiro128plusFromState(
    [1, 2, 3, 4].map((word) => scramble(scramble(seed + word * 0x9e3779b9) + PURPOSES[purpose])),
  );
  const uniform = (low = 0, high = 1): number => low + (high - low) * uniformFloat64(generator);
  return {
    uniform,
    fraction: () => (generator.next() >>> 0) / 2 ** 32,
    index: (count) => uniformInt(generator, 0, count - 1),
    normal: () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(uniform(0, 2 * Math.PI)),
    complexGaussian: (variance) =>
      polar(Math.sqrt(-variance * Math.log(1 - uniform())), uniform(0, 2 * Math.PI)),
  };
}

/** Fisher–Yates. */
export function shuffled<T>(items: readonly T[], random: Random): T[] {
  const result = [...items];
  for (let last = result.length - 1; last > 0; last--) {
    const other = random.index(last + 1);
    [result[last], result[other]] = [result[other], result[last]];
  }
  return result;
}
