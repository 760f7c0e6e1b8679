// The checksums by which a label knows a file's channels again. Stored designs and results hold them, so the same
// channels must give the same checksums in every release.

import crc32 from 'crc-32';
import type { Vectors } from '../numerics/vectors.ts';
import type { ChannelLabel } from './imported.ts';
import {
  DELAY,
  delaySpanOf,
  lengthOf,
  listCount,
  PATH_WIDTH,
  pathCount,
  type PathLists,
} from './path-lists.ts';

/** A CRC-32. Give it computed numbers in single precision, as JavaScript engines differ in their last bits. */
const digestOf = (values: Float32Array | Float64Array): string =>
  (crc32.buf(new Uint8Array(values.buffer, values.byteOffset, values.byteLength)) >>> 0)
    .toString(16)
    .padStart(8, '0');

/** The same numbers are other channels if their pilots are counted otherwise. */
export function digestOfVectors({ values }: Vectors, pilots: number): string {
  return pilots === 1 ? digestOf(values) : digestOf(Float64Array.of(parseInt(digestOf(values), 16), pilots));
}

/** The checksum of each list's length, and of its paths' angles, powers and phases. */
export function digestOfLists(lists: PathLists): string {
  const { starts, values } = lists;
  const figures = new Float32Array(listCount(lists) + 4 * pathCount(lists));
  for (let list = 0, at = 0; list < listCount(lists); list++) {
    figures[at++] = lengthOf(lists, list);
    for (let from = PATH_WIDTH * starts[list]; from < PATH_WIDTH * starts[list + 1]; from += PATH_WIDTH)
      for (let figure = from; figure < from + 4; figure++)
        figures[at++] = Number.isNaN(values[figure]) ? Infinity : values[figure];
  }
  return digestOf(figures);
}

/** A label's part on the positions and the other port. Empty if there are neither. */
export function digestOfDetails(...details: (Float64Array | undefined)[]): Pick<ChannelLabel, 'details'> {
  const digests = details.flatMap((values) =>
    values
      ? digestOf(
          Float32Array.from(values, (value) =>
            Number.isNaN(value) ? Infinity : Math.round(1e3 * value) + 0,
          ),
        )
      : [],
  );
  return digests.length > 0 ? { details: digests.join('') } : {};
}

/** A label's part on the delays, which count from each list's earliest. Empty if a path has none. */
export function delaysOfLists(lists: PathLists): Pick<ChannelLabel, 'delays'> {
  let latestNs = 0;
  for (let list = 0; list < listCount(lists); list++) {
    const { earliest, latest } = delaySpanOf(lists, list);
    latestNs = Math.max(latestNs, latest - earliest);
  }
  if (!Number.isFinite(latestNs)) return {};
  const all = new Float32Array(pathCount(lists)).map((_, path) => lists.values[PATH_WIDTH * path + DELAY]);
  return { delays: { digest: digestOf(all), latestNs } };
}
