// The peaks of a map of scores, which holds one real number for each point of the grid, at bin · stride + line.
// Along u and along v, a parabola through the square roots a, b, c of three neighbouring scores has its top
//   δ = (c − a) / (2(2b − a − c)) steps from the middle one, at the height b + (c − a) δ / 4.
// This interpolation is our addition.

import { clamp } from '../../numerics/scalars.ts';
import { beginCall } from '../../numerics/simd/machine.ts';
import type { Direction } from '../../design/steering.ts';
import type { GridMap } from './grid-products.ts';
import type { SearchGrid } from './search-grid.ts';

export interface Peak extends Direction {
  score: number;
}

export const byScore = (a: Peak, b: Peak): number => b.score - a.score;

/** The top of the parabola through three scores' roots: its shift in steps, and its ratio to the middle root. */
function vertex(before: number, middle: number, after: number): { shift: number; gain: number } {
  const slope = (Math.sqrt(after) - Math.sqrt(before)) / 2;
  const curvature = 2 * Math.sqrt(middle) - Math.sqrt(before) - Math.sqrt(after);
  const shift = curvature > 0 ? slope / curvature : 0;
  return { shift, gain: 1 + (slope * shift) / (2 * Math.sqrt(middle)) };
}

/** The grid point with the highest score, if that is above `least`. */
export function highestPoint(
  { sines, lines, stride }: SearchGrid,
  scores: GridMap,
  least: number,
): Peak | null {
  let best = -1;
  for (let at = 0; at < scores.length; at++) {
    if (scores[at] > least && Math.abs(sines[Math.floor(at / stride)]) <= 1) {
      best = at;
      least = scores[at];
    }
  }
  if (best < 0) return null;
  return { u: sines[Math.floor(best / stride)], v: lines[best % stride].v, score: least };
}

/**
 * A map's local maxima above `least`, highest first. Each is placed and scored between the grid's
 * points, or a side lobe that falls on a point could outrank a main lobe that does not.
 */
export function findPeaks(
  { sines, lines, lineSpacing, stride }: SearchGrid,
  scores: GridMap,
  least: number,
): Peak[] {
  const bins = sines.length;
  const step = Math.abs(sines[1]);
  const peaks: Peak[] = [];
  const machine = beginCall();
  const places = machine.room(scores.length);
  const count = machine.kernels.ridgePoints(machine.put(scores), bins, stride, least, places);
  for (const at of machine.indicesAt(places, count)) {
    const score = scores[at];
    const line = at % stride;
    const bin = (at - line) / stride;
    const left = bin > 0 ? at - stride : at + scores.length - stride;
    const right = bin < bins - 1 ? at + stride : line;
    const below = line > 0 ? at - 1 : at;
    const above = line < lines.length - 1 ? at + 1 : at;
    if (score < scores[below] || score < scores[above]) continue;
    // The nearest bin to a path near u = ±1 may be the first that is no direction.
    if (Math.abs(sines[bin]) > 1 + step) continue;
    const across = vertex(scores[left], score, scores[right]);
    const isInner = below !== at && above !== at;
    const up = isInner ? vertex(scores[below], score, scores[above]) : { shift: 0, gain: 1 };
    peaks.push({
      u: clamp(sines[bin] + step * across.shift, -1, 1),
      v: lines[line].v + lineSpacing * up.shift,
      score: score * (across.gain * up.gain) ** 2,
    });
  }
  return peaks.sort(byScore);
}
