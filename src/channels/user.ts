import type { Complex, ComplexVector } from '../numerics/complex.ts';
import type { AntennaArray } from '../design/design.ts';
import { InputError, requireWithin } from '../design/input-error.ts';
import { elementGainDb } from '../design/steering.ts';
import { type DelayedPath, type PhaselessPath, strongestFirst, wrappedDeg } from './paths.ts';

/** What a channel model draws for one trial. */
export interface User {
  /** Their powers are those before the element pattern, unless a file says otherwise. Empty if only h is known. */
  paths: readonly DelayedPath[];
  /** h itself, which holds the element pattern already. */
  channel?: ComplexVector;
  /** Only where the model says how its paths are polarized. */
  polarization?: {
    /** Each path's cross-polarization ratio. It is infinite for a direct path. */
    xprDb: readonly number[];
    /**
     * Whether the polarization also changes what a single port receives. If not, the paths' gains are that port's
     * already.
     */
    affectsOnePort: boolean;
  };
  /**
   * Only where a file gives them: each path's factor at each of two ports, and which port a panel with one polarization
   * takes.
   */
  ports?: { gains: readonly (readonly Complex[])[]; lone: number };
  position?: Position;
}

/** The mast stands at x = y = 0. Its sector faces along x, y is to the left, and z counts from the ground. */
export type Position = Record<'xM' | 'yM' | 'zM', number>;

/** A user of a model whose paths share one cross-polarization ratio. The paths come out strongest first. */
export function userOf(paths: readonly DelayedPath[], xprDb: number, hasDirectPath: boolean): User {
  const sorted = strongestFirst(paths);
  const ratios = sorted.map((path) => (hasDirectPath && path === paths[0] ? Infinity : xprDb));
  return { paths: sorted, polarization: { xprDb: ratios, affectsOnePort: false } };
}

export const POWER_DB = { min: -300, max: 300 };
const DELAY_NS = { min: -1e9, max: 1e9 };

/** For paths that a user has typed or has passed to the library. */
export function checkPaths(paths: readonly DelayedPath[]): void {
  if (paths.length === 0) throw new InputError('The channel has no paths. Give it at least one.');
  paths.forEach(({ azimuthDeg, elevationDeg, powerDb, phaseDeg, delayNs = 0 }, index) => {
    const owner = `Path ${index + 1}’s`;
    requireWithin(azimuthDeg, { min: -360, max: 360 }, `${owner} azimuth in degrees`);
    requireWithin(elevationDeg, { min: -90, max: 90 }, `${owner} elevation in degrees`);
    requireWithin(powerDb, POWER_DB, `${owner} power in dB`);
    requireWithin(phaseDeg, { min: -360, max: 360 }, `${owner} phase in degrees`);
    requireWithin(delayNs, DELAY_NS, `${owner} delay in ns`);
  });
}

/** The paths as an element receives them. */
export function throughElement<P extends PhaselessPath>(array: AntennaArray, paths: readonly P[]): P[] {
  return paths.map((path) => {
    // A plain copy is several times as quick as one with changes, and a cell's user has hundreds of paths.
    const heard = { ...path };
    heard.azimuthDeg = wrappedDeg(path.azimuthDeg);
    if (!('holdsPattern' in path)) heard.powerDb += elementGainDb(array, heard.azimuthDeg, path.elevationDeg);
    return heard;
  });
}
