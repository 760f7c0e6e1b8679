import { asinDeg, clamp, linspace, range, sinDeg } from '../numerics/scalars.ts';

export const ELEMENT_PATTERNS = ['isotropic', 'tr38901'] as const;

/** A uniform planar array in the yz-plane. Element (column n, row r) has index n · rows + r. */
export interface AntennaArray {
  readonly columns: number;
  readonly rows: number;
  /** M: the vertical neighbours that one RF chain sums. */
  readonly subarraySize: number;
  /** Each element's ports: 1 upright, which is the default, or 2 slanted by ±45°. Each port has its own phase shifters and RF chains. */
  readonly polarizations?: number;
  /** In wavelengths. */
  readonly spacing: { readonly horizontal: number; readonly vertical: number };
  /** Null for continuous phase shifters. */
  readonly phaseBits: number | null;
  readonly failedElements: readonly number[];
  readonly element: (typeof ELEMENT_PATTERNS)[number];
}

/** Each column's group, from 1 (lowest elevation) to G, or 0 for off. */
export type Grouping = readonly number[];

/** How a design was found, so that the run can be repeated. */
export interface OptimizationRecord {
  readonly method: string;
  readonly objective: string;
  readonly seed: number;
  readonly settings: Readonly<Record<string, number>>;
  /** This and the next only with the objective `nmse`. Both are measured on draws that did not choose the design. */
  readonly nmseBeforeDb?: number;
  readonly nmseAfterDb?: number;
  /** The same for the objective `loss`, which is the mean beamforming loss. */
  readonly lossBeforeDb?: number;
  readonly lossAfterDb?: number;
}

export const MEASURED_OBJECTIVES = ['nmse', 'loss'] as const;
/** What trials can choose a design for: the mean NMSE, or the mean beamforming loss. */
export type MeasuredObjective = (typeof MEASURED_OBJECTIVES)[number];

export const isMeasuredObjective = (objective: unknown): objective is MeasuredObjective =>
  MEASURED_OBJECTIVES.some((each) => each === objective);

/** A panel, its beams and its grouping. Immutable. */
export interface Design {
  readonly name: string;
  readonly array: AntennaArray;
  readonly beams: {
    /** G + 1 rising edges. */
    readonly elevationEdgesDeg: readonly number[];
    readonly azimuthRangeDeg: readonly [number, number];
  };
  readonly grouping: Grouping;
  readonly constraints: { readonly srlSlack: number; readonly lockedColumns: readonly number[] };
  readonly optimization?: OptimizationRecord;
}

export const OFF = 0;

/** What a design file may leave out. */
export const DEFAULTS = {
  spacing: 0.5,
  azimuthRangeDeg: [-60, 60],
  srlSlack: 1.1,
} as const;

export const nameOf = (design: Design): string => design.name || 'Untitled design';
export const groupCount = (design: Design): number => design.beams.elevationEdgesDeg.length - 1;
export const groupNumbers = (design: Design): number[] => range(groupCount(design)).map((index) => index + 1);
export const polarizationsOf = ({ polarizations = 1 }: AntennaArray): number => polarizations;
export const chainsPerColumn = (array: AntennaArray): number => array.rows / array.subarraySize;
/** The number of RF chains of one polarization. */
export const chainCount = (array: AntennaArray): number => array.columns * chainsPerColumn(array);
export const elementCount = (array: AntennaArray): number => array.columns * array.rows;

export const placeOf = ({ rows }: AntennaArray, element: number): { column: number; row: number } => ({
  column: Math.floor(element / rows),
  row: element % rows,
});

/** How many columns are on. */
export const activeCount = (grouping: Grouping): number => grouping.filter((group) => group !== OFF).length;

export function columnsOf(grouping: Grouping, group: number): number[] {
  return range(grouping.length).filter((column) => grouping[column] === group);
}

/** From low to high, in degrees. */
export type AngleRange = readonly [number, number];

/** In v = sin(elevation). */
export interface Interval {
  low: number;
  high: number;
}

export const liesOutside = ({ low, high }: Interval, v: number): boolean => v < low || v > high;

export function coveredElevationDeg({ beams }: Design): [number, number] {
  return [beams.elevationEdgesDeg[0], beams.elevationEdgesDeg[beams.elevationEdgesDeg.length - 1]];
}

export function coveredInterval(design: Design): Interval {
  const [low, high] = coveredElevationDeg(design).map(sinDeg);
  return { low, high };
}

/** Where the estimators look for paths: the covered elevations, and a margin on each side. */
export function searchedInterval(design: Design, marginDeg: number): Interval {
  const [low, high] = coveredElevationDeg(design);
  return { low: sinDeg(clamp(low - marginDeg, -90, 90)), high: sinDeg(clamp(high + marginDeg, -90, 90)) };
}

export function subInterval({ beams }: Design, group: number): Interval {
  return { low: sinDeg(beams.elevationEdgesDeg[group - 1]), high: sinDeg(beams.elevationEdgesDeg[group]) };
}

/** v_g, where the group's beam points. */
export function beamCentre(design: Design, group: number): number {
  const { low, high } = subInterval(design, group);
  return (low + high) / 2;
}

/**
 * Edges evenly spaced in sin(elevation). They are not rounded, because some phases fall exactly between two steps of
 * the phase shifters, and rounding would tip them.
 */
export function evenEdgesDeg([lowDeg, highDeg]: readonly [number, number], groups: number): number[] {
  const inner = linspace(sinDeg(lowDeg), sinDeg(highDeg), groups + 1).slice(1, -1);
  return [lowDeg, ...inner.map(asinDeg), highDeg];
}

/** All that the shapes of h, y and the weights depend on. */
export const panelText = ({ columns, rows, subarraySize, polarizations = 1 }: AntennaArray): string =>
  `${columns} columns × ${rows} rows${polarizations > 1 ? ` × ${polarizations} polarizations` : ''} with M = ${subarraySize}`;
