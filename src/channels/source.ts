import type { AntennaArray, Design } from '../design/design.ts';
import { InputError, requireWhole, requireWithin } from '../design/input-error.ts';
import { elementGainDb } from '../design/steering.ts';
import { type CdlName, drawCdlRays } from './cdl.ts';
import { type DelayedPath, type Path, type PhaselessPath, strongestFirst, wrappedDeg } from './paths.ts';
import { drawSparsePaths, type SparseSettings } from './sparse.ts';

/** Where a channel's paths come from. Their powers are those before the element pattern. */
export type ChannelSource =
  | ({ model: 'sparse' } & Partial<SparseSettings>)
  | { model: CdlName }
  | { model: 'paths'; paths: readonly DelayedPath[] };

export const MOST_SPARSE_PATHS = 100;
export const MOST_LISTED_PATHS = 2_000_000;
export const POWER_DB = { min: -300, max: 300 };

function checkPath({ azimuthDeg, elevationDeg, powerDb, phaseDeg }: Path, index: number): void {
  const owner = `Path ${index + 1}’s`;
  requireWithin(azimuthDeg, { min: -360, max: 360 }, `${owner} azimuth in degrees`);
  requireWithin(elevationDeg, { min: -90, max: 90 }, `${owner} elevation in degrees`);
  requireWithin(powerDb, POWER_DB, `${owner} power in dB`);
  requireWithin(phaseDeg, { min: -360, max: 360 }, `${owner} phase in degrees`);
}

/** The sparse channel's settings are the scenario's, and are checked with them. */
export function checkSource(source: ChannelSource): void {
  if (source.model === 'paths') {
    if (source.paths.length === 0) throw new InputError('The channel has no paths. Give it at least one.');
    requireWhole(source.paths.length, { min: 1, max: MOST_LISTED_PATHS }, 'The number of paths');
    source.paths.forEach(checkPath);
  }
}

const DELAY_NS = { min: -1e9, max: 1e9 };

/** For several pilots. */
export function checkDelays(paths: readonly DelayedPath[]): void {
  paths.forEach(({ delayNs }, index) => {
    if (delayNs === undefined)
      throw new InputError(
        `Path ${index + 1} has no delay, which several pilots need. Give each path a delayNs, or use 1 pilot.`,
      );
    requireWithin(delayNs, DELAY_NS, `Path ${index + 1}’s delay in ns`);
  });
}

/** A list keeps its order, and drawn paths come strongest first, with delays if a spread is given. */
export function drawPaths(
  design: Design,
  source: ChannelSource,
  seed: number,
  delaySpreadNs?: number,
): readonly DelayedPath[] {
  if (source.model === 'paths') return source.paths;
  return strongestFirst(
    source.model === 'sparse'
      ? drawSparsePaths(design, source, seed, delaySpreadNs)
      : drawCdlRays(source.model, seed, delaySpreadNs),
  );
}

/** The paths as an element receives them. */
export function throughElement<P extends PhaselessPath>(array: AntennaArray, paths: readonly P[]): P[] {
  return paths.map((path) => {
    const azimuthDeg = wrappedDeg(path.azimuthDeg);
    return {
      ...path,
      azimuthDeg,
      powerDb: path.powerDb + elementGainDb(array, azimuthDeg, path.elevationDeg),
    };
  });
}
