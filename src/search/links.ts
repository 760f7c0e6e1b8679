// A file's channels, dealt to the three stages, so that no stage is judged on what an earlier one saw.

import { randomStream, shuffled } from '../numerics/random.ts';
import { range } from '../numerics/scalars.ts';

/** Indices into the file. */
export interface Links {
  /** The prediction's histogram is made of these. */
  searched: readonly number[];
  /** Their trials choose among the candidates. */
  deciding: readonly number[];
  /** Their trials give the figures before and after. */
  checking: readonly number[];
  /** False for a few users, whom every stage takes, each time with fresh noise. */
  areHeldOut: boolean;
}

/** With fewer, a quarter of them says nothing about other users. */
export const FEWEST_FOR_A_SITE = 32;

/** Each of the later stages gets a quarter, or as many as it will try. */
export function dealLinks(count: number, mostTried: number, seed: number): Links {
  const all = shuffled(range(count), randomStream(seed, 'optimizer'));
  if (count < FEWEST_FOR_A_SITE) return { searched: all, deciding: all, checking: all, areHeldOut: false };
  const held = Math.min(Math.floor(count / 4), mostTried);
  return {
    deciding: all.slice(0, held),
    checking: all.slice(held, 2 * held),
    searched: all.slice(2 * held),
    areHeldOut: true,
  };
}
