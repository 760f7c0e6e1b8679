// An antenna's far-field pattern has angles and gains too, but is no list of paths.

import { InputError } from '../../design/input-error.ts';
import { FULL_TURN } from '../roles.ts';
import type { FullColumns } from './columns.ts';
import type { Extent } from './convention.ts';
import { AZIMUTH, FIGURES_PER_ROW, GAIN, VERTICAL } from './figures.ts';
import type { SelectedRows } from './selection.ts';

const FEWEST_ANGLES = 4;
const MOST_ANGLES = 1500;
/** An antenna's highest gain is above this, and a true path's is below. */
const WEAKEST = { db: -40, linear: 1e-3 };

function isFullGrid({ rows, gathered }: SelectedRows): boolean {
  const elevationsAt = new Map<number, Set<number>>();
  const elevations = new Set<number>();
  for (const row of rows) {
    const [azimuth, elevation] = gathered.figures.subarray(FIGURES_PER_ROW * row + AZIMUTH);
    elevationsAt.set(azimuth, (elevationsAt.get(azimuth) ?? new Set<number>()).add(elevation));
    elevations.add(elevation);
    if (Math.max(elevationsAt.size, elevations.size) > MOST_ANGLES) return false;
  }
  return (
    Math.min(elevationsAt.size, elevations.size) >= FEWEST_ANGLES &&
    [...elevationsAt.values()].every(({ size }) => size === elevations.size)
  );
}

/**
 * Refuses a pattern. A pattern has no delays, and either has gains in dBi, or has a row for every azimuth at every
 * elevation over at least a third of a circle.
 */
export function refuseFarField(
  { delay, gain }: FullColumns,
  selection: SelectedRows,
  extents: readonly Extent[],
): void {
  const { min, max } = extents[GAIN];
  if (delay || (min <= max && (max < WEAKEST.db || (min >= 0 && max < WEAKEST.linear)))) return;
  const span = Math.max(...[AZIMUTH, VERTICAL].map((angle) => extents[angle].max - extents[angle].min));
  const isWide = span >= 120 || (span >= 2 && span <= FULL_TURN);
  const cause = /dbi/i.test(gain?.text ?? '')
    ? 'its gains are in dBi'
    : isWide && isFullGrid(selection) && 'it has a row for every azimuth at every elevation';
  if (cause)
    throw new InputError(
      `This is an antenna’s pattern, and not a list of paths: ${cause}. Use a file with the paths between the base station and its users.`,
    );
}
