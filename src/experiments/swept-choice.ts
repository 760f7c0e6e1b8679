// How a sweep of tilts serves a user. Phase noise keeps its symbols from being combined, so the user is served from the
// strongest symbol's ĥ. Under one tilt, that ĥ may be an alias of h. The beam is therefore steered on it only if it
// predicts the levels of the other symbols, and otherwise that symbol's tilt is held. This is our addition.

import { type ComplexVector, energy } from '../numerics/complex.ts';
import { indexOfMost, sum } from '../numerics/scalars.ts';
import { combine } from '../design/combiner.ts';
import type { Sounding } from '../design/sounding.ts';
import type { Knowledge } from './serving.ts';

/** Of the energy that all symbols heard. */
const MOST_MISMATCH = 0.03;

export function serveFromSweep(
  soundings: readonly Sounding[],
  observations: readonly ComplexVector[],
  estimateAt: (symbol: number) => ComplexVector,
): Knowledge & { symbol: number } {
  const estimates = observations.map((_, symbol) => estimateAt(symbol));
  const levelOf = (channel: ComplexVector, symbol: number): number =>
    Math.sqrt(energy(combine(soundings[symbol].combiner, channel)));
  const heard = estimates.map(levelOf);
  const symbol = indexOfMost(heard);
  const estimated = estimates[symbol];
  const mismatch = sum(heard.map((level, each) => (levelOf(estimated, each) - level) ** 2));
  return { symbol, estimated, isHeld: !(mismatch < MOST_MISMATCH * sum(heard.map((level) => level ** 2))) };
}
