// Splits the paths into blocks that barely interact: first where their delays lie furthest apart, and among paths of
// one delay, by sub-interval. A block of K paths takes K³ steps, so G blocks take 1 / G² of the time of one.
// The split by sub-interval is from the paper, section V-B. The split by delay is our addition.

import type { Place } from './band-operator.ts';

/** In paths. A block this small is kept whole, a larger one is split where that loses little, and a huge one anyhow. */
const SIZE = { small: 32, large: 160, huge: 400 };
/** In units of 1 / B: a gap across which paths barely interact, and a span that is cut before any sub-interval. */
const CLEAR_GAP = 0.5;
const WIDE_SPAN = 2;

/** Where the lower part ends, among sorted values. A gap counts the more, the nearer it is to the middle. */
function widestGap(values: readonly number[]): { at: number; gap: number } {
  let at = 1;
  let best = -1;
  for (let i = 1; i < values.length; i++) {
    const merit = (values[i] - values[i - 1] + 1e-9) * Math.min(i, values.length - i);
    if (merit > best) {
      at = i;
      best = merit;
    }
  }
  return { at, gap: values[at] - values[at - 1] };
}

/** `innerEdges` part the sub-intervals, in v. */
export function splitIntoBlocks<P extends Place>(
  paths: readonly P[],
  pilots: number,
  innerEdges: readonly number[],
): P[][] {
  if (paths.length <= SIZE.small) return paths.length === 0 ? [] : [[...paths]];
  // Delays lie on a circle, which is opened where they are furthest apart.
  const turn = (delay: number): number => delay - pilots * Math.floor(delay / pilots);
  const around = Float64Array.from(paths.map(({ delay }) => turn(delay))).sort();
  let origin = 0;
  let widest = -1;
  around.forEach((delay, i) => {
    const gap = delay - (i > 0 ? around[i - 1] : around[around.length - 1] - pilots);
    if (gap > widest) {
      origin = delay - gap / 2;
      widest = gap;
    }
  });
  const delayOf = ({ delay }: Place): number => turn(delay - origin);

  function split(block: P[]): P[][] {
    if (block.length <= SIZE.small) return [block];
    const delays = block.map(delayOf);
    const { at, gap } = widestGap(delays);
    const span = delays[delays.length - 1] - delays[0];
    if (gap > CLEAR_GAP || (block.length > SIZE.large && span > WIDE_SPAN) || block.length > SIZE.huge)
      return [block.slice(0, at), block.slice(at)].flatMap(split);
    if (block.length <= SIZE.large) return [block];
    const smaller = (top: number): number => {
      const below = block.filter(({ v }) => v <= top).length;
      return Math.min(below, block.length - below);
    };
    const edge = innerEdges.toSorted((a, b) => smaller(b) - smaller(a)).at(0);
    if (edge === undefined || smaller(edge) === 0) return [block];
    return [block.filter(({ v }) => v <= edge), block.filter(({ v }) => v > edge)].flatMap(split);
  }
  return split(paths.toSorted((a, b) => delayOf(a) - delayOf(b)));
}
