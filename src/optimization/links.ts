// A file's channels, dealt to the three stages, so that no stage is judged on what an earlier one saw.

import { randomStream, shuffled } from '../numerics/random.ts';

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

/** Each of the later stages gets a quarter of the users, or as many as it will try. A user's steps stay together. */
export function dealLinks(users: readonly (readonly number[])[], mostTried: number, seed: number): Links {
  const random = randomStream(seed, 'optimizer');
  if (users.length < FEWEST_FOR_A_SITE) {
    const all = shuffled(users.flat(), random);
    return { searched: all, deciding: all, checking: all, areHeldOut: false };
  }
  const dealt = shuffled(users, random);
  const held = Math.min(Math.floor(users.length / 4), mostTried);
  // One step of each, because a user's steps are not independent samples.
  const tried = dealt.slice(0, 2 * held).map((steps) => steps[random.index(steps.length)]);
  return {
    deciding: tried.slice(0, held),
    checking: tried.slice(held),
    searched: dealt.slice(2 * held).flat(),
    areHeldOut: true,
  };
}
