import { clamp, mean } from '../../../numerics/scalars.ts';

/**
 * The centres of labels of one width, as near to their rising places as they can be without touching each other or
 * leaving the span: a least-squares fit, by pooling adjacent violators. Null if they cannot all fit.
 */
function spreadApart(
  places: readonly number[],
  width: number,
  [from, to]: readonly [number, number],
): number[] | null {
  if (places.length * width > to - from) return null;
  // With the widths of the earlier labels subtracted, labels do not overlap as long as their places do not fall.
  const pools: number[][] = [];
  places.forEach((place, index) => {
    let pool = [place - index * width];
    while (pools.length > 0 && mean(pools[pools.length - 1]) > mean(pool))
      pool = [...(pools.pop() ?? []), ...pool];
    pools.push(pool);
  });
  return pools
    .flatMap((pool) => pool.map(() => mean(pool)))
    .map(
      (first, index) => clamp(first, from + width / 2, to - (places.length - 0.5) * width) + index * width,
    );
}

/** How far each label moves from its place. Where all cannot fit, as many as can are shown, and the others get null. */
export function labelShifts(
  places: readonly number[],
  width: number,
  span: readonly [number, number],
): (number | null)[] {
  const last = places.length - 1;
  for (let every = 1; every <= last; every++) {
    const shown = [...places.keys()].filter((index) => index === last || index % every === 0);
    const centres = spreadApart(
      shown.map((index) => places[index]),
      width,
      span,
    );
    if (centres)
      return places.map((place, index) =>
        shown.includes(index) ? centres[shown.indexOf(index)] - place : null,
      );
  }
  return places.map(() => null);
}
