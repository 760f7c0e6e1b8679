// The paths of many channels in two typed arrays. A site has millions, which as objects would fill a page's memory.

import type { DelayedPath } from './paths.ts';

export interface ListedPath extends Omit<DelayedPath, 'phaseDeg'> {
  /** Null where the file has none. */
  phaseDeg: number | null;
  /** Only if its power holds the element pattern already. */
  holdsPattern?: true;
}

/** Each path is its azimuth, elevation, power, phase and delay in turn, with NaN for what it lacks. */
export interface PathLists {
  /** List i has the paths from starts[i] up to starts[i + 1]. */
  starts: Int32Array;
  values: Float64Array;
  /** The index of each list's link in its file. The steps of one link are one user. */
  links: Int32Array;
  /** Only if the file has a gain for each of two ports: for each path, each port's power and phase beyond the path's own. */
  ports?: Float64Array;
  /** Whether the gains hold the element pattern already. */
  holdPattern?: boolean;
}

export const MOST_LISTED_PATHS = 2_000_000;
/** The numbers that one path takes in `values`. The next three are offsets among them. */
export const PATH_WIDTH = 5;
export const POWER = 2;
export const PHASE_OF_PATH = 3;
export const DELAY = 4;
/** The numbers that one path takes in `ports`. */
export const PORTS_WIDTH = 4;

export const listCount = ({ starts }: PathLists): number => starts.length - 1;

export const pathCount = ({ starts }: PathLists): number => starts[starts.length - 1];

export const lengthOf = ({ starts }: PathLists, list: number): number => starts[list + 1] - starts[list];

export const longestList = ({ starts }: PathLists): number =>
  starts.reduce((most, start, list) => Math.max(most, start - (starts[list - 1] ?? 0)), 0);

/** `index` counts the paths of all the lists in turn. */
export function pathAt({ values, holdPattern }: PathLists, index: number): ListedPath {
  const at = PATH_WIDTH * index;
  const path: ListedPath = {
    azimuthDeg: values[at],
    elevationDeg: values[at + 1],
    powerDb: values[at + POWER],
    phaseDeg: Number.isNaN(values[at + PHASE_OF_PATH]) ? null : values[at + PHASE_OF_PATH],
  };
  if (!Number.isNaN(values[at + DELAY])) path.delayNs = values[at + DELAY];
  if (holdPattern) path.holdsPattern = true;
  return path;
}

/** The strongest path of all. Each list must begin with its own strongest. */
export function strongestPath(lists: PathLists): ListedPath {
  const powerAt = (index: number): number => lists.values[PATH_WIDTH * index + POWER];
  return pathAt(
    lists,
    lists.starts.subarray(0, -1).reduce((best, start) => (powerAt(start) > powerAt(best) ? start : best)),
  );
}

/** The paths of one list, or of all lists in turn. */
export function* eachPath(lists: PathLists, list?: number): Generator<ListedPath, void> {
  const [from, to] = list === undefined ? [0, pathCount(lists)] : lists.starts.subarray(list, list + 2);
  for (let index = from; index < to; index++) yield pathAt(lists, index);
}

/** The earliest and the latest delay in a list. Both are NaN if a path has no delay. */
export function delaySpanOf(
  { starts, values }: PathLists,
  list: number,
): { earliest: number; latest: number } {
  let earliest = Infinity;
  let latest = -Infinity;
  for (let at = PATH_WIDTH * starts[list] + DELAY; at < PATH_WIDTH * starts[list + 1]; at += PATH_WIDTH) {
    earliest = Math.min(earliest, values[at]);
    latest = Math.max(latest, values[at]);
  }
  return { earliest, latest };
}

export const onlyList = (paths: readonly ListedPath[]): PathLists => ({
  starts: Int32Array.of(0, paths.length),
  links: Int32Array.of(0),
  values: Float64Array.from(
    paths.flatMap(({ azimuthDeg, elevationDeg, powerDb, phaseDeg, delayNs }) => [
      azimuthDeg,
      elevationDeg,
      powerDb,
      phaseDeg ?? NaN,
      delayNs ?? NaN,
    ]),
  ),
});

/** About `most` paths in all: whole lists, spread evenly, or else every so many paths of a very long one. */
export function sampledLists(lists: PathLists, most: number): ListedPath[][] {
  const count = listCount(lists);
  const taken = Math.min(count, Math.ceil((count * most) / pathCount(lists)));
  return Array.from({ length: taken }, (_, index) => {
    const list = Math.floor((index * count) / taken);
    const every = Math.ceil(lengthOf(lists, list) / most);
    return Array.from({ length: Math.ceil(lengthOf(lists, list) / every) }, (_, path) =>
      pathAt(lists, lists.starts[list] + every * path),
    );
  });
}
