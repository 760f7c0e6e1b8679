import { type Complex, polar } from '../numerics/complex.ts';
import { asinDeg, fromDb, sum, toDb, toDegrees, toRadians } from '../numerics/scalars.ts';
import type { DelayedWave } from '../design/band.ts';
import { direction } from '../design/steering.ts';

/** A plane wave in a user's units. Power and phase are those of its gain at element 0. */
export interface Path {
  /** From broadside, positive towards +y. */
  azimuthDeg: number;
  /** From the horizon, negative below it. */
  elevationDeg: number;
  powerDb: number;
  phaseDeg: number;
}

/** A path with its delay, where that is known or drawn. Its phase is the one at the carrier. */
export interface DelayedPath extends Path {
  delayNs?: number;
}

/** A path as a panel's ports receive it. */
export interface ReceivedPath extends DelayedPath {
  /** Only with two polarizations: what multiplies its gain at each port. Its power is the mean of the two. */
  ports?: readonly Complex[];
}

export function toWave({
  azimuthDeg,
  elevationDeg,
  powerDb,
  phaseDeg,
  delayNs,
  ports,
}: ReceivedPath): DelayedWave {
  return {
    ...direction(azimuthDeg, elevationDeg),
    gain: polar(fromDb(powerDb / 2), toRadians(phaseDeg)),
    delayNs,
    ports,
  };
}

/** What is known of a path even where its file gives no phase. */
export type PhaselessPath = Omit<Path, 'phaseDeg'>;

/** The mean of |h|² over the paths' phases. */
export const totalGain = (paths: readonly PhaselessPath[]): number =>
  sum(paths.map(({ powerDb }) => fromDb(powerDb)));

export const strongestFirst = <P extends PhaselessPath>(paths: readonly P[]): P[] =>
  paths.toSorted((a, b) => b.powerDb - a.powerDb);

/** Into (−180°, 180°]. */
export const wrappedDeg = (degrees: number): number => degrees - 360 * Math.ceil((degrees - 180) / 360);

export const isBehind = ({ azimuthDeg }: Pick<Path, 'azimuthDeg'>): boolean =>
  Math.abs(wrappedDeg(azimuthDeg)) > 90;

/** A direction as a panel sees it that is tilted down about its horizontal axis: its boresight is at −tilt. */
export function tilted(
  azimuthDeg: number,
  elevationDeg: number,
  tiltDeg: number,
): Pick<Path, 'azimuthDeg' | 'elevationDeg'> {
  if (tiltDeg === 0) return { azimuthDeg, elevationDeg };
  const azimuth = toRadians(azimuthDeg);
  const elevation = toRadians(elevationDeg);
  const tilt = toRadians(tiltDeg);
  const x = Math.cos(elevation) * Math.cos(azimuth);
  const y = Math.cos(elevation) * Math.sin(azimuth);
  const z = Math.sin(elevation);
  const ahead = x * Math.cos(tilt) - z * Math.sin(tilt);
  const up = x * Math.sin(tilt) + z * Math.cos(tilt);
  return {
    azimuthDeg: toDegrees(Math.atan2(y, ahead)),
    elevationDeg: toDegrees(Math.atan2(up, Math.hypot(ahead, y))),
  };
}

/** The paths as a tilted panel sees them. Their polarization is not turned. */
export const tiltedPaths = <P extends PhaselessPath>(paths: readonly P[], tiltDeg: number): readonly P[] =>
  tiltDeg === 0
    ? paths
    : paths.map((path) => ({ ...path, ...tilted(path.azimuthDeg, path.elevationDeg, tiltDeg) }));

/** The phase of exp(−j2π f τ), in turns. */
export const carrierTurns = (carrierGhz: number, delayNs: number): number => -((carrierGhz * delayNs) % 1);

/** Strongest first. A wave with u² + v² > 1, which noise can give, is reported at azimuth ±90°. */
export function toPaths(waves: readonly DelayedWave[]): ReceivedPath[] {
  return strongestFirst(
    waves.map(({ u, v, gain, delayNs, ports }) => ({
      azimuthDeg: u === 0 ? 0 : asinDeg(u / Math.sqrt(1 - v * v)),
      elevationDeg: asinDeg(v),
      powerDb: 2 * toDb(Math.hypot(gain.re, gain.im)),
      phaseDeg: toDegrees(Math.atan2(gain.im, gain.re)),
      ...(delayNs !== undefined && { delayNs }),
      ...(ports && { ports }),
    })),
  );
}
