import { linspace, toDb } from '../src/numerics/scalars.ts';
import type { Design } from '../src/design/design.ts';
import { attempt, type Outcome } from '../src/design/input-error.ts';
import { directivityPattern, type Radiator } from '../src/metrics/radiation-pattern.ts';
import { serve } from './serve.ts';

export interface PatternCut {
  anglesDeg: number[];
  levelsDbi: number[];
}

/** In front of the panel. Both cuts and the map's grid pass through the aim, so that no narrow beam is missed. */
export interface SampledPattern {
  radiator: Radiator;
  aimedDbi: number;
  /** Levels by elevation, then by azimuth. */
  map: { azimuthsDeg: number[]; elevationsDeg: number[]; levelsDbi: Float32Array[] };
  azimuthCut: PatternCut;
  elevationCut: PatternCut;
}

const MAP_STEP_DEG = 0.5;
const CUT_STEP_DEG = 0.1;
/** A null would be at −∞, so it is drawn at this level. */
const LOWEST_DBI = -99;

const inDbi = (directivity: number): number => Math.max(LOWEST_DBI, toDb(directivity));

const anglesThrough = (aimDeg: number, stepDeg: number): number[] =>
  linspace(aimDeg - 180, aimDeg + 180, 1 + 360 / stepDeg).filter((angle) => Math.abs(angle) <= 90);

function sampled(design: Design, radiator: Radiator): SampledPattern {
  const pattern = directivityPattern(design, radiator);
  const { azimuthDeg, elevationDeg } = radiator;
  const atAimedElevation = pattern(elevationDeg);
  const cut = (aimDeg: number, directivityAt: (angleDeg: number) => number): PatternCut => {
    const anglesDeg = anglesThrough(aimDeg, CUT_STEP_DEG);
    return { anglesDeg, levelsDbi: anglesDeg.map((angle) => inDbi(directivityAt(angle))) };
  };
  const [azimuthsDeg, elevationsDeg] = [azimuthDeg, elevationDeg].map((aim) =>
    anglesThrough(aim, MAP_STEP_DEG),
  );
  const levelsDbi = elevationsDeg.map((elevation) =>
    Float32Array.from(azimuthsDeg.map(pattern(elevation)), inDbi),
  );
  return {
    radiator,
    aimedDbi: inDbi(atAimedElevation(azimuthDeg)),
    map: { azimuthsDeg, elevationsDeg, levelsDbi },
    azimuthCut: cut(azimuthDeg, atAimedElevation),
    elevationCut: cut(elevationDeg, (elevation) => pattern(elevation)(azimuthDeg)),
  };
}

const api = {
  sample: (design: Design, radiator: Radiator): Outcome<SampledPattern> =>
    attempt(() => sampled(design, radiator)),
};
export type PatternApi = typeof api;
serve(api);
