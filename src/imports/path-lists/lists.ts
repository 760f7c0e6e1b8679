// A selection's rows as a list of paths for each channel.

import { fromDb, range, toDb } from '../../numerics/scalars.ts';
import { PATH_WIDTH, type PathLists, PHASE_OF_PATH, PORTS_WIDTH, POWER } from '../../channels/path-lists.ts';
import { POWER_DB } from '../../channels/user.ts';
import type { Converter } from './conversion.ts';
import type { SelectedRows } from './selection.ts';

/** A file's gains at two ports, and those that the design takes: the first, the second or both. */
export interface TwoPorts {
  converters: readonly Converter[];
  taken: readonly number[];
}

/** Writes a row's path as the path of that index. False if it has no power. */
type PathWriter = (row: number, index: number) => boolean;

/** The path has the mean power of the ports that are taken, and each port's gain is relative to that. */
function twoPortWriter(
  { converters, taken }: TwoPorts,
  values: Float64Array,
  ports: Float64Array,
): PathWriter {
  const paths = converters.map(() => new Float64Array(PATH_WIDTH));
  return (row, index) => {
    const isLit = converters.map((converter, port) => converter.write(row, paths[port], 0));
    if (!isLit.includes(true)) return false;
    const powersDb = paths.map((path, port) => (isLit[port] ? path[POWER] : -Infinity));
    const takenDb =
      taken.length > 1 ? toDb((fromDb(powersDb[0]) + fromDb(powersDb[1])) / 2) : powersDb[taken[0]];
    const path = paths[taken.find((port) => isLit[port]) ?? isLit.indexOf(true)];
    // A path that only the other port receives is kept, in case the design gains that port.
    const powerDb = Math.max(takenDb, POWER_DB.min);
    values.set(path, PATH_WIDTH * index);
    values[PATH_WIDTH * index + POWER] = powerDb;
    paths.forEach((own, port) => {
      const turnDeg = own === path || !isLit[port] ? 0 : own[PHASE_OF_PATH] - path[PHASE_OF_PATH];
      ports.set([powersDb[port] - powerDb, turnDeg], PORTS_WIDTH * index + 2 * port);
    });
    return true;
  };
}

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
  gains: Converter | TwoPorts,
): { lists: PathLists; kept: number[]; empty: number[] } {
  const { rows, starts } = selection;
  const values = new Float64Array(PATH_WIDTH * rows.length);
  const both = new Float64Array('taken' in gains ? PORTS_WIDTH * rows.length : 0);
  const ports = 'taken' in gains ? both : undefined;
  const write: PathWriter =
    'taken' in gains
      ? twoPortWriter(gains, values, both)
      : (row, index) => gains.write(row, values, PATH_WIDTH * index);
  const ends = [0];
  const kept: number[] = [];
  const empty: number[] = [];
  for (let channel = 0; channel < starts.length - 1; channel++) {
    const first = ends[ends.length - 1];
    let end = first;
    for (let index = starts[channel]; index < starts[channel + 1]; index++)
      if (write(rows[index], end)) end++;
    sortStrongestFirst({ values, ports }, first, end);
    const isLit = end > first && (!ports || values[PATH_WIDTH * first + POWER] > POWER_DB.min);
    (isLit ? kept : empty).push(channel);
    if (isLit) ends.push(end);
  }
  const count = ends[ends.length - 1];
  const lists = {
    starts: Int32Array.from(ends),
    values: values.subarray(0, PATH_WIDTH * count),
    links: Int32Array.from(kept, selection.linkOf),
    ...(ports && { ports: ports.subarray(0, PORTS_WIDTH * count) }),
  };
  return { lists, kept, empty };
}
