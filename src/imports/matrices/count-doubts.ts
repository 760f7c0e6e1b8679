// Whether an axis that was taken to count vectors may hold the paths or the pilots of one.

import { shallowEqual } from 'fast-equals';
import { range } from '../../numerics/scalars.ts';
import { vectorAt, type Vectors } from '../../numerics/vectors.ts';
import { describeArray, variableName } from '../containers/variables.ts';
import { outerAxes } from '../axes.ts';
import { type Doubt, doubtsIn } from '../doubt.ts';
import type { AxisName } from '../reading.ts';
import { axesText, countAxes, type Fit, hasDelaysFor } from './fit.ts';
import type { Need } from './need.ts';
import type { Companions } from './source-tool.ts';

/** This many vectors are sampled to tell whether each is one plane wave. */
const SAMPLED = 16;
/** The names of frequency responses, in which the paths are summed already. */
const OVER_FREQUENCY = /freq|cfr|ofdm/i;

/** A path is equally strong at every antenna, and a channel's paths differ in strength. Zeros tell nothing. */
function lookLikePaths(vectors: Vectors): boolean {
  const isEven = ({ least, most }: { least: number; most: number }): boolean => least > 0.99 * most;
  const sizes = range(Math.min(vectors.count, SAMPLED)).flatMap((index) => {
    const vector = vectorAt(vectors, index);
    let least = Infinity;
    let most = 0;
    for (let i = 0; i < vector.length; i += 2) {
      const size = Math.hypot(vector[i], vector[i + 1]);
      least = Math.min(least, size);
      most = Math.max(most, size);
    }
    return most > 0 ? { least, most } : [];
  });
  const strengths = sizes.map(({ most }) => most);
  return (
    vectors.length > 2 &&
    sizes.every(isEven) &&
    !isEven({ least: Math.min(...strengths), most: Math.max(...strengths) })
  );
}

/**
 * Warns if an axis that was taken to count channels may hold paths. Tools put the paths after some other axis, whereas
 * users come first.
 */
export function pathsDoubt(
  fit: Fit,
  need: Need,
  vectors: Vectors,
  { delays, coordinates }: Companions,
  hasPositionForEach: boolean,
): Doubt[] {
  const { array, axes, tool } = fit;
  if (
    fit.namedBy ||
    array.settled ||
    axes.includes('path') ||
    fit.doubts.some(({ code }) => code === 'square-array')
  )
    return [];
  if (OVER_FREQUENCY.test(variableName(array))) return [];
  const counts = countAxes(fit);
  const outer = outerAxes(array);
  const rank = axes.slice(outer).filter((name) => name !== 'part').length;
  // A file that gives each vector a coordinate has shown what it counts.
  const isEachPlaced = coordinates.some(({ shape }) =>
    shallowEqual(
      shape,
      array.shape.filter((_, axis) => axes[axis] === 'count'),
    ),
  );
  if (isEachPlaced || (hasPositionForEach && counts.length === 1)) return [];
  const byDelays = counts.findLast((axis) => axis >= outer && hasDelaysFor(delays, array.shape[axis]));
  const arePaths = byDelays !== undefined || lookLikePaths(vectors);
  const suspect =
    byDelays ??
    counts.findLast((axis) => (tool && axis >= outer) || (rank > 2 && axis > outer)) ??
    (arePaths ? counts.findLast((axis) => axis > 0 || !array.members) : undefined);
  if (suspect === undefined) return [];
  const mayBePilots = !arePaths && !tool;
  const message =
    `The side of ${array.shape[suspect]} in ${describeArray(array)} was taken to count channels. ` +
    (mayBePilots ? 'If it holds the pilots of one channel, they are far better estimated together. ' : '') +
    'If it counts the paths of one channel, they must be summed, or the NMSE comes out too good.';
  const names: AxisName[] = mayBePilots ? ['pilot', 'path', 'count'] : ['path', 'count'];
  const settings = names.map((name) => ['axes', axesText(fit, need, { [suspect]: name })] as const);
  return [{ code: 'maybe-paths', message, settings }];
}

/** Warns if y has several axes of counts. With one pilot it needs only one, so another may hold the pilots. */
export function pilotsDoubt(fit: Fit, need: Need): Doubt[] {
  const { array, axes, namedBy } = fit;
  const own = axes.indexOf('antenna');
  const counts = countAxes(fit);
  if (namedBy || counts.length < 2) return [];
  const [suspect] = counts.sort((a, b) => Math.abs(a - own) - Math.abs(b - own));
  return doubtsIn({
    'maybe-pilots': [
      `The side of ${array.shape[suspect]} in ${describeArray(array)} was taken to count observations. If it holds the pilots of one, they are far better estimated together.`,
      ['axes', axesText(fit, need, { [suspect]: 'pilot' })],
      ['axes', axesText(fit, need)],
    ],
  });
}
