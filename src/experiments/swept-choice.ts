// How a sweep of tilts serves a user. Phase noise keeps its symbols from being combined, so the user is served from the
// ĥ of the strongest symbol, and only the levels of the others count. Under one tilt, that ĥ may be an alias of h. The
// beam is therefore steered on it only if it predicts those levels well, or better than each of its aliases does.
// Otherwise the strongest symbol's tilt is held. This is our addition.

import { addScaled, type ComplexVector, energy } from '../numerics/complex.ts';
import { clamp, indexOfMost, range, sinDeg, sum } from '../numerics/scalars.ts';
import { SERVING_TILTS_PER_ALIAS } from '../design/beams.ts';
import { combine } from '../design/combiner.ts';
import type { Sounding } from '../design/sounding.ts';
import { tiltPowersOfChannel } from '../metrics/tilt-powers.ts';
import type { Knowledge } from './serving.ts';

/** The squared error of the predicted amplitudes, as a share of the energy that all symbols heard. */
const SMALL_MISMATCH = 0.02;

/** The energy of each symbol without noise, for ĥ and then for each of its aliases. All agree on the one that serves. */
function predictedLevels(
  soundings: readonly Sounding[],
  serving: number,
  estimated: ComplexVector,
): number[][] {
  const { array } = soundings[serving].combiner;
  const powers = tiltPowersOfChannel(array, estimated);
  const places = soundings.map(({ tiltDeg = 0 }) =>
    Math.round(powers.length * (sinDeg(tiltDeg) * array.spacing.vertical + 0.5)),
  );
  const powerAt = (place: number): number =>
    powers[place - powers.length * Math.floor(place / powers.length)];
  return range(array.subarraySize).map((alias) => {
    const levels = places.map((place) => powerAt(place + alias * SERVING_TILTS_PER_ALIAS));
    return levels.map((level) => (level * powerAt(places[serving])) / levels[serving]);
  });
}

/** It takes one estimate, however many symbols there are. */
export function serveFromSweep(
  soundings: readonly Sounding[],
  observations: readonly ComplexVector[],
  estimateAt: (symbol: number) => ComplexVector,
): Knowledge & { symbol: number } {
  const energies = observations.map(energy);
  const symbol = indexOfMost(energies);
  const residual = observations[symbol].slice();
  const estimated = estimateAt(symbol);
  addScaled(residual, -1, combine(soundings[symbol].combiner, estimated));
  // What ĥ leaves of y stands for each symbol's noise. A level that is off by the scatter of that energy is no mismatch.
  const noise = energy(residual);
  const scatter = noise * Math.sqrt(4 / residual.length);
  const heard = energies.map((total) => total - noise);
  const errorOf = (level: number, each: number): number => {
    const nearestPlausible = Math.max(0, clamp(level, heard[each] - scatter, heard[each] + scatter));
    return (Math.sqrt(level) - Math.sqrt(nearestPlausible)) ** 2;
  };
  const [own, ...ofAliases] = predictedLevels(soundings, symbol, estimated).map((levels) =>
    sum(levels.map(errorOf)),
  );
  const isSmall = own < SMALL_MISMATCH * sum(heard.map((level) => Math.max(0, level)));
  // An alias in an exact null has no levels, and is no rival.
  const isLikeliest = Number.isFinite(own) && !ofAliases.some((mismatch) => mismatch <= own);
  return { symbol, estimated, isHeld: !isSmall && !isLikeliest };
}
