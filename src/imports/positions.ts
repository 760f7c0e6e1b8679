// Where a file's users and its mast stand, and which end of its links is the mast.

import { cached } from '../numerics/collections.ts';
import { range, toRadians } from '../numerics/scalars.ts';
import { listed } from '../design/wording.ts';
import { axesOfLength, entryCount, longAxes, numbersOf, offsetOf } from '../encoding/arrays/stored-array.ts';
import { quoted } from '../encoding/refusals.ts';
import { leafName, type NamedArray, type NamePath } from './containers/variables.ts';
import type { Tool } from './tools/tool.ts';
import { aligned, indexed, type Labelled, sizeOf } from './axes.ts';
import { type Heading, readHeading } from './headings.ts';
import type { PathReading } from './reading.ts';
import { COORDINATES, type End, isCoordinate, type LinkEnd } from './roles.ts';

/** One coordinate of one end, for each link or for all. */
export interface Coordinate extends Heading {
  array: NamedArray;
}

/**
 * The axis that holds x, y and z. A 3 × 3 array is N × 3, unless its heights vary far less when it is read as 3 × N.
 */
function axisOfCoordinates(array: NamedArray, axes: readonly number[]): number | undefined {
  if (axes.length < 2) return axes.at(0);
  const [before, last] = axes.slice(-2);
  const spreadAlong = (axis: number): number => {
    const heights = firstValuesOf(indexed(array, axis, 2));
    return Math.max(...heights) - Math.min(...heights);
  };
  return 4 * spreadAlong(before) < spreadAlong(last) ? before : last;
}

function coordinatesOf(array: NamedArray, heading: Heading): Coordinate[] {
  if (heading.role !== 'points') return [{ ...heading, array }];

  const axis = axisOfCoordinates(array, axesOfLength(array.shape, 3)) ?? axesOfLength(array.shape, 2).at(-1);
  if (axis === undefined) return [];
  return COORDINATES.slice(0, array.shape[axis]).map((role, index) => ({
    ...heading,
    text: `${heading.text} (${role})`,
    role,
    array: indexed(array, axis, index),
  }));
}

const DOWNLINK: Partial<Record<End, End>> = { mast: 'tx', user: 'rx' };

/**
 * Returns a function that finds the coordinates in a group and in the groups above it. Of the positions that do not say
 * whose they are, the nearest is the user's, unless another is named for the user. The rest are the mast's.
 */
export function coordinatesAround(
  arrays: readonly NamedArray[],
): (group: NamePath, tool?: Tool) => Coordinate[] {
  const byGroup = new Map<string, [NamedArray, Heading][]>();
  for (const array of arrays.filter(({ kind }) => kind === 'real')) {
    // In {rx: {x, y, z}}, the name has two levels.
    for (const levels of [2, 1].filter((count) => count <= array.path.length)) {
      const heading = readHeading(array.path.slice(-levels).join('.'));
      if (heading.role !== 'points' && !isCoordinate(heading.role)) continue;
      cached(byGroup, JSON.stringify(array.path.slice(0, -levels)), () => []).push([array, heading]);
      break;
    }
  }
  return (group, tool) => {
    const found = range(group.length + 1)
      .reverse()
      .flatMap((levels) => byGroup.get(JSON.stringify(group.slice(0, levels))) ?? []);
    const pointsOf = (whose?: End): typeof found =>
      found.filter(([, { role, end }]) => role === 'points' && end === whose);
    const users = [...pointsOf('user'), ...pointsOf()].at(0);
    return found.flatMap(([array, heading]) => {
      const isUsers = users === undefined || users[0] === array;
      const assumedEnd = isUsers ? 'user' : 'mast';
      const end = heading.end ?? (heading.role === 'points' ? assumedEnd : undefined);
      return coordinatesOf(array, { ...heading, end: (tool?.mastTransmits && end && DOWNLINK[end]) || end });
    });
  };
}

/**
 * Labels a coordinate's axes with the axes that count links. If both ends are as many, a tool's labels tell them apart.
 */
export function alongLinks(
  { array, end = 'user' }: Coordinate,
  reference: Labelled,
  linkLabels: readonly string[],
): Labelled | undefined {
  const [axis, further] = longAxes(array.shape);
  if (further === undefined && linkLabels.includes(end) && array.shape[axis] === sizeOf(reference, end))
    return { array, labels: array.shape.map((_, each) => (each === axis ? end : '')) };
  const shape = reference.array.shape.map((side, each) =>
    linkLabels.includes(reference.labels[each]) ? side : -1,
  );
  return aligned(array, { ...reference, array: { ...reference.array, shape } });
}

/** The x, y and z of one end, each of which a file may lack. */
export type Triple<Field> = readonly (Field | undefined)[];

export const tripleOf = <Field extends Heading>(fields: readonly Field[], end?: End): Triple<Field> =>
  COORDINATES.map((role) => fields.find((field) => field.role === role && field.end === end));

export const hasXY = <Field>([x, y]: Triple<Field>): boolean => x !== undefined && y !== undefined;

/** The fields of the user's x, y and z and of the mast's x and y, as `inSectorFrame` takes their values. */
export const coordinatesToRead = <Field>(user: Triple<Field>, mast: Triple<Field>): Triple<Field> =>
  hasXY(mast) ? [...user, ...mast.slice(0, 2)] : user;

/** The number of values that are sampled from a field, for example to tell how high an end stands. */
export const MOST_SAMPLED = 2000;

export function firstValuesOf(array: NamedArray): number[] {
  const { real, strides } = numbersOf(array);
  return range(Math.min(MOST_SAMPLED, entryCount(array.shape))).map((at) =>
    Number(real[offsetOf(array.shape, strides, at)]),
  );
}

/** For each part of a file, some of one end's x, y and z. */
export type CoordinateSamples = readonly (readonly (readonly number[])[])[];

/** Users stand below this, and masts above it. */
const STREET_M = 3;
const CLEARLY_HIGHER_M = 0.5;

/**
 * Which end is the mast, or undefined if the positions do not show it. The mast is the higher end, and has no more
 * distinct positions than the other.
 */
export function mastAmong(ends: Record<LinkEnd, CoordinateSamples>): LinkEnd | undefined {
  const [tx, rx] = [ends.tx, ends.rx].map((samples) => {
    const points = samples.flatMap(([x, y, z]) => z.map((height, point) => [x[point], y[point], height]));
    const heights = Float64Array.from(points.map(([, , z]) => z).filter(Number.isFinite)).sort();
    return heights.length > 0
      ? { heightM: heights[heights.length >> 1], places: new Set(points.map(String)).size }
      : undefined;
  });
  const isMast = (own: typeof tx, other: typeof tx): boolean => {
    if (own && other) return own.heightM > other.heightM + CLEARLY_HIGHER_M && own.places <= other.places;
    if (own) return own.heightM > STREET_M && own.places === 1;
    return other !== undefined && other.heightM <= STREET_M && other.places > 1;
  };
  if (isMast(tx, rx)) return 'tx';
  return isMast(rx, tx) ? 'rx' : undefined;
}

/** The user's coordinates and then the mast's. A lone end that is not known to be the mast is the user. */
export function userAndMast<Field extends Heading>(
  fields: readonly Field[],
  mastEnd?: LinkEnd,
): Triple<Field>[] {
  const [user, mast, unnamed, tx, rx] = (['user', 'mast', undefined, 'tx', 'rx'] as const).map((end) =>
    tripleOf(fields, end),
  );
  const [ofMast, ofUser] = mastEnd === 'rx' ? [rx, tx] : [tx, rx];
  const chosen = [user, ofUser, ...(mastEnd ? [] : [ofMast]), unnamed].find(hasXY);
  return [chosen ?? [], [mast, ofMast].find((each) => each !== chosen && hasXY(each)) ?? []];
}

/**
 * Converts positions to the sector's frame, in which the mast is at the origin and the panel faces along x. Each entry
 * of `users` has the user's x, y and z and its mast's x and y. Clockwise azimuths count from the north, which is y,
 * unless `zeroDeg` says otherwise. Returns undefined if the positions are missing or cannot be in metres.
 */
export function inSectorFrame(
  users: readonly (readonly number[] | undefined)[],
  { bearingDeg = 0, azimuthSign }: PathReading,
  zeroDeg = azimuthSign === 'minus' ? 90 : 0,
): Float64Array | undefined {
  const facing = toRadians(zeroDeg + (azimuthSign === 'minus' ? -bearingDeg : bearingDeg));
  const positions = new Float64Array(3 * users.length);
  let farthestM = 0;
  let spreadM = 0;
  let first: number[] | undefined;
  users.forEach(([x = NaN, y = NaN, z = NaN, mastX = 0, mastY = 0] = [], user) => {
    const east = x - mastX;
    const north = y - mastY;
    positions[3 * user] = east * Math.cos(facing) + north * Math.sin(facing);
    positions[3 * user + 1] = north * Math.cos(facing) - east * Math.sin(facing);
    positions[3 * user + 2] = z;
    farthestM = Math.max(farthestM, Math.hypot(east, north) || 0);
    if (!Number.isNaN(east + north)) first ??= [east, north];
    if (first) spreadM = Math.max(spreadM, Math.hypot(east - first[0], north - first[1]) || 0);
  });
  // Latitudes and longitudes would put every user at the foot of the mast, or all within a few centimetres.
  return farthestM >= 1 && !(spreadM > 0 && spreadM < 0.1) ? positions : undefined;
}

export const NO_POSITIONS = 'The positions were left out. Each channel needs one x and one y, in metres.';

/** A sentence that names the fields with the positions of the users and of the mast. */
export function describePositions([user, mast]: readonly Triple<Heading & { array?: NamedArray }>[]): string {
  const nameOf = ({ array, text }: Heading & { array?: NamedArray }): string =>
    quoted(array ? leafName(array) : text);
  const names = (triple: typeof user): string =>
    listed([...new Set(triple.filter((field) => field !== undefined).map(nameOf))], 'and');
  return `The users stand at ${names(user)}, and the mast ${hasXY(mast) ? `at ${names(mast)}` : 'is taken to stand at x = y = 0'}.`;
}
