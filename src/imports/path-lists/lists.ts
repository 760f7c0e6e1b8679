// A selection's rows as a list of paths for each channel.

import { range } from '../../numerics/scalars.ts';
import { PATH_WIDTH, type PathLists, PORTS_WIDTH, POWER } from '../../channels/path-lists.ts';
import { POWER_DB } from '../../channels/user.ts';
import type { Converter } from './conversion.ts';
import type { SelectedRows } from './selection.ts';

/** Of equal paths, the earlier stays first. */
function sortStrongestFirst(
  { values, ports }: Pick<PathLists, 'values' | 'ports'>,
  first: number,
  end: number,
): void {
  const powerOf = (path: number): number => values[PATH_WIDTH * path + POWER];
  let sorted = first + 1;
  while (sorted < end && powerOf(sorted) <= powerOf(sorted - 1)) sorted++;
  if (sorted >= end) return;
  const order = range(end - first).sort((a, b) => powerOf(first + b) - powerOf(first + a));
  const reorder = (all: Float64Array, width: number): void => {
    const before = all.slice(width * first, width * end);
    order.forEach((from, to) => {
      for (let figure = 0; figure < width; figure++)
        all[width * (first + to) + figure] = before[width * from + figure];
    });
  };
  reorder(values, PATH_WIDTH);
  if (ports) reorder(ports, PORTS_WIDTH);
}

/** A list for each channel that has paths with power, strongest first, and which of the selected channels those are. */
export function toPathLists(
  selection: SelectedRows,
  converter: Pick<Converter, 'write'> & Pick<PathLists, 'ports'>,
): { lists: PathLists; kept: number[]; emptied: number[] } {
  const { rows, starts } = selection;
  const values = new Float64Array(PATH_WIDTH * rows.length);
  const { ports } = converter;
  const ends = [0];
  const kept: number[] = [];
  const emptied: number[] = [];
  for (let channel = 0; channel < starts.length - 1; channel++) {
    const first = ends[ends.length - 1];
    let end = first;
    for (let index = starts[channel]; index < starts[channel + 1]; index++)
      if (converter.write(rows[index], values, PATH_WIDTH * end)) end++;
    sortStrongestFirst({ values, ports }, first, end);
    const isLit = end > first && (!ports || values[PATH_WIDTH * first + POWER] > POWER_DB.min);
    (isLit ? kept : emptied).push(channel);
    if (isLit) ends.push(end);
  }
  const count = ends[ends.length - 1];
  const lists = {
    starts: Int32Array.from(ends),
    values: values.subarray(0, PATH_WIDTH * count),
    links: Int32Array.from(kept, selection.linkOf),
    ...(ports && { ports: ports.subarray(0, PORTS_WIDTH * count) }),
  };
  return { lists, kept, emptied };
}
