// An antenna's far-field pattern has angles and gains too, but is no list of paths.

import { InputError } from '../../design/input-error.ts';
import { counted } from '../../design/wording.ts';
import type { FullColumns } from './columns.ts';
import type { Extent } from './convention.ts';
import { AZIMUTH, FIGURES, VERTICAL } from './figures.ts';
import type { SelectedRows } from './selection.ts';

const [FEWEST_ANGLES, MOST_ANGLES] = [4, 1500];

/** It has no delays, and a row for every azimuth at every elevation, from a pole to the horizon or further. */
export function refuseFarField(
  { delay }: FullColumns,
  { rows, gathered }: SelectedRows,
  extents: readonly Extent[],
): void {
  const { min, max } = extents[VERTICAL];
  const isQuarters = (span: number): boolean => [1, 2, 4].some((count) => Math.abs(span / count - 1) < 1e-3);
  if (delay || !(isQuarters((max - min) / 90) || isQuarters((max - min) / (Math.PI / 2)))) return;
  const elevationsAt = new Map<number, Set<number>>();
  const elevations = new Set<number>();
  for (const row of rows) {
    const [azimuth, elevation] = gathered.figures.subarray(FIGURES * row + AZIMUTH);
    elevationsAt.set(azimuth, (elevationsAt.get(azimuth) ?? new Set<number>()).add(elevation));
    if (Math.max(elevationsAt.size, elevations.add(elevation).size) > MOST_ANGLES) return;
  }
  if (Math.min(elevationsAt.size, elevations.size) < FEWEST_ANGLES) return;
  if ([...elevationsAt.values()].every(({ size }) => size === elevations.size))
    throw new InputError(
      `This is an antenna’s pattern, and not a list of paths: it has a row for each of ${counted(elevationsAt.size, 'azimuth')} at each of ${counted(elevations.size, 'elevation')}. ` +
        'Use a file with the paths between the base station and its users.',
    );
}
