// The analogue combiner, for other tools. Positions travel with the weights, as each tool has its own element order.

import { complexZeros, type ComplexVector } from '../numerics/complex.ts';
import { range, toDegrees } from '../numerics/scalars.ts';
import { bandOf, checkBand, pilotOffsetsMhz } from '../design/band.ts';
import { createCombiner } from '../design/combiner.ts';
import {
  type AntennaArray,
  antennaCount,
  chainCount,
  chainsPerColumn,
  type Design,
  placeOf,
} from '../design/design.ts';
import { checked } from '../design/validation.ts';
import type { SavedDesign } from '../scenario/scenario.ts';
import { settleScenario } from '../scenario/settle.ts';
import {
  formatMat,
  realVariable,
  type SparseComplex,
  sparseVariable,
} from '../encoding/arrays/mat-writer.ts';
import { formatNpy, formatNpz } from '../encoding/arrays/npy.ts';
import { formatCsv } from '../encoding/csv.ts';
import { serializeDesign } from './design-file.ts';

/** One for each element: 0 if it has failed or its column is off. */
function elementWeights(design: Design): ComplexVector {
  const all = complexZeros(antennaCount(design.array));
  for (const { columns, weights } of createCombiner(design).banks)
    for (const column of columns) all.set(weights, column * weights.length);
  // −0 would show as a phase of 180°.
  return all.map((part) => part + 0);
}

/** Each element's x, y and z in wavelengths, from element 0. */
function positionsOf(array: AntennaArray): number[][] {
  return range(antennaCount(array)).map((element) => {
    const { column, row } = placeOf(array, element);
    return [0, column * array.spacing.horizontal, row * array.spacing.vertical];
  });
}

const chainOf = ({ subarraySize }: AntennaArray, element: number): number =>
  Math.floor(element / subarraySize);

/** F_a has one entry at most in each element's column. */
function combinerMatrix(design: Design): SparseComplex {
  const { array } = design;
  const weights = elementWeights(design);
  const matrix: SparseComplex = {
    shape: [chainCount(array), antennaCount(array)],
    starts: [0],
    rows: [],
    real: [],
    imaginary: [],
  };
  for (const element of range(antennaCount(array))) {
    const [re, im] = weights.subarray(2 * element);
    if (re !== 0 || im !== 0) {
      matrix.rows.push(chainOf(array, element));
      matrix.real.push(re);
      matrix.imaginary.push(im);
    }
    matrix.starts.push(matrix.rows.length);
  }
  return matrix;
}

/** What y needs beside F_a, if the design's scenario has several pilots. Without squint the carrier is infinite. */
function bandArrays(design: SavedDesign): [name: string, values: number[]][] {
  const band = bandOf(settleScenario([design]));
  checkBand(band);
  if (band.pilots === 1) return [];
  return [
    ['pilotOffsetsHz', pilotOffsetsMhz(band).map((offset) => 1e6 * offset)],
    ['carrierHz', [1e9 * (band.carrierGhz ?? Infinity)]],
  ];
}

function toMat(design: SavedDesign): Uint8Array {
  const positions = positionsOf(design.array);
  return formatMat([
    sparseVariable('Fa', combinerMatrix(design)),
    realVariable('grouping', [1, design.array.columns], design.grouping),
    realVariable(
      'positions',
      [positions.length, 3],
      range(3).flatMap((axis) => positions.map((position) => position[axis])),
    ),
    ...bandArrays(design).map(([name, values]) => realVariable(name, [1, values.length], values)),
  ]);
}

function toNpz(design: SavedDesign): Uint8Array {
  const { array } = design;
  return formatNpz({
    weights: formatNpy(
      elementWeights(design),
      [array.columns, chainsPerColumn(array), array.subarraySize],
      'c16',
    ),
    grouping: formatNpy(Int32Array.from(design.grouping), [array.columns], 'i4'),
    positions: formatNpy(Float64Array.from(positionsOf(array).flat()), [antennaCount(array), 3], 'f8'),
    ...Object.fromEntries(
      bandArrays(design).map(([name, values]) => [
        name,
        formatNpy(Float64Array.from(values), [values.length], 'f8'),
      ]),
    ),
  });
}

/** From 0 up to 360°. A quantised phase is exactly its code's. */
function phaseCells(re: number, im: number, bits: number | null): object {
  const degrees = (toDegrees(Math.atan2(im, re)) + 360) % 360;
  if (bits === null) return { phase_deg: degrees };
  const stepDeg = 360 / 2 ** bits;
  const code = Math.round(degrees / stepDeg) % 2 ** bits;
  return { phase_deg: code * stepDeg, phase_code: code };
}

function toCsv(design: Design): string {
  const { array, grouping } = design;
  const weights = elementWeights(design);
  const tidy = (wavelengths: number): number => Number(wavelengths.toPrecision(15));
  return formatCsv(
    positionsOf(array).map(([, y, z], element) => {
      const [re, im] = weights.subarray(2 * element);
      const { column, row } = placeOf(array, element);
      return {
        column,
        row,
        rf_chain: chainOf(array, element),
        group: grouping[column],
        y_wavelengths: tidy(y),
        z_wavelengths: tidy(z),
        amplitude: Math.round(Math.hypot(re, im)),
        ...phaseCells(re, im, array.phaseBits),
      };
    }),
  );
}

export const EXPORT_FORMATS = ['json', 'mat', 'npz', 'csv'] as const;
/** `json` holds the design, and the others its combiner. */
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** The bytes of a design file, or of the design's combiner as a MAT, NPZ or CSV file. */
export function exportDesign(design: SavedDesign, format: ExportFormat): Uint8Array {
  const file = { json: serializeDesign, mat: toMat, npz: toNpz, csv: toCsv }[format](checked(design));
  return typeof file === 'string' ? new TextEncoder().encode(file) : file;
}
