// The analogue combiner, for other tools. Positions travel with the weights, as each tool has its own element order.

import { range } from '../numerics/scalars.ts';
import { bandOf, checkBand, pilotOffsetsMhz } from '../design/band.ts';
import type { BeamKind } from '../design/beams.ts';
import { type Combiner, createCombiner, elementWeights } from '../design/combiner.ts';
import {
  type AntennaArray,
  chainCount,
  chainsPerColumn,
  type Design,
  elementCount,
  placeOf,
  polarizationsOf,
} from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import { checked } from '../design/validation.ts';
import type { SavedDesign } from '../scenario/scenario.ts';
import { settleScenario } from '../scenario/settle.ts';
import {
  denseVariable,
  matPieces,
  type SparseComplex,
  sparseVariable,
} from '../encoding/arrays/mat-writer.ts';
import { formatNpy, formatNpz } from '../encoding/arrays/npy.ts';
import { joinedPieces, type Pieces } from '../encoding/arrays/pieces.ts';
import { formatCsv } from '../encoding/csv.ts';
import { phaseCells, TABLES } from './beam-tables.ts';
import { serializeDesign } from './design-file.ts';

/** Each element's x, y and z in wavelengths, from element 0. */
function positionsOf(array: AntennaArray): number[][] {
  return range(elementCount(array)).map((element) => {
    const { column, row } = placeOf(array, element);
    return [0, column * array.spacing.horizontal, row * array.spacing.vertical];
  });
}

/** A port's index is its place in the h of one pilot, and a chain's is its place in y. */
const chainOf = ({ subarraySize }: AntennaArray, port: number): number => Math.floor(port / subarraySize);

const tidy = (value: number): number => Number(value.toPrecision(15));

/** F_a has one entry at most in each port's column. Two polarizations give two equal blocks on its diagonal. */
export function combinerMatrix(combiner: Combiner): SparseComplex {
  const { array } = combiner;
  const weights = elementWeights(combiner);
  const elements = elementCount(array);
  const matrix: SparseComplex = {
    shape: [polarizationsOf(array) * chainCount(array), polarizationsOf(array) * elements],
    starts: [0],
    rows: [],
    real: [],
    imaginary: [],
  };
  for (const port of range(polarizationsOf(array) * elements)) {
    const [re, im] = weights.subarray(2 * (port % elements));
    if (re !== 0 || im !== 0) {
      matrix.rows.push(chainOf(array, port));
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

function toMat(design: SavedDesign, beam: BeamKind): Uint8Array {
  const polarizations = polarizationsOf(design.array);
  const positions = positionsOf(design.array);
  const realVariable = (name: string, shape: number[], values: readonly number[]): Pieces =>
    denseVariable(name, shape, Float64Array.from(values));
  return joinedPieces(
    matPieces([
      sparseVariable('Fa', combinerMatrix(createCombiner(design, beam))),
      realVariable('grouping', [1, design.array.columns], design.grouping),
      realVariable(
        'positions',
        [positions.length, 3],
        range(3).flatMap((axis) => positions.map((position) => position[axis])),
      ),
      ...(polarizations > 1 ? [realVariable('polarizations', [1, 1], [polarizations])] : []),
      ...bandArrays(design).map(([name, values]) => realVariable(name, [1, values.length], values)),
    ]),
  );
}

function toNpz(design: SavedDesign, beam: BeamKind): Uint8Array {
  const { array } = design;
  return formatNpz({
    weights: formatNpy(
      elementWeights(createCombiner(design, beam)),
      [array.columns, chainsPerColumn(array), array.subarraySize],
      'c16',
    ),
    grouping: formatNpy(Int32Array.from(design.grouping), [array.columns], 'i4'),
    positions: formatNpy(Float64Array.from(positionsOf(array).flat()), [elementCount(array), 3], 'f8'),
    ...(polarizationsOf(array) > 1 && {
      polarizations: formatNpy(Int32Array.of(polarizationsOf(array)), [], 'i4'),
    }),
    ...Object.fromEntries(
      bandArrays(design).map(([name, values]) => [
        name,
        formatNpy(Float64Array.from(values), [values.length], 'f8'),
      ]),
    ),
  });
}

/** A row for each port, in the order of h. */
function toCsv(design: Design, beam: BeamKind): string {
  const { array, grouping } = design;
  const weights = elementWeights(createCombiner(design, beam));
  const positions = positionsOf(array);
  return formatCsv(
    range(polarizationsOf(array) * positions.length).map((port) => {
      const element = port % positions.length;
      const [, y, z] = positions[element];
      const [re, im] = weights.subarray(2 * element);
      const { column, row } = placeOf(array, element);
      return {
        column,
        row,
        rf_chain: chainOf(array, port),
        group: grouping[column],
        y_wavelengths: tidy(y),
        z_wavelengths: tidy(z),
        amplitude: Math.round(Math.hypot(re, im)),
        ...phaseCells(re, im, array.phaseBits),
        ...(polarizationsOf(array) > 1 && { polarization: 1 + Math.floor(port / positions.length) }),
      };
    }),
  );
}

export const EXPORT_FORMATS = ['json', 'mat', 'npz', 'csv'] as const;
/** `json` holds the design, and the others its combiner. */
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** What a combiner's file holds. */
export interface ExportOptions {
  /** By default the group-wise beam. The table `serving` takes none. */
  beam?: BeamKind;
  /** Only for `csv`, which otherwise has a row for each element. */
  table?: keyof typeof TABLES;
}

function exported(design: SavedDesign, format: ExportFormat, options: ExportOptions): string | Uint8Array {
  const { beam = 'group-wise', table } = options;
  if (table) {
    const polarizations = polarizationsOf(design.array);
    const rows = TABLES[table](design, options.beam);
    if (format === 'csv')
      return formatCsv(polarizations > 1 ? rows.map((row) => ({ ...row, polarizations })) : rows);
    throw new InputError(`The table “${table}” cannot be written as a .${format} file. Export it as .csv.`);
  }
  if (format !== 'json') return { mat: toMat, npz: toNpz, csv: toCsv }[format](design, beam);
  if (options.beam)
    throw new InputError(
      `A .json file holds the design, and no weights. Export the ${beam} beam as .mat, .npz or .csv, or leave the beam out.`,
    );
  return serializeDesign(design);
}

/** The bytes of a design file, or of the design's combiner as a MAT, NPZ or CSV file. */
export function exportDesign(
  design: SavedDesign,
  format: ExportFormat,
  options: ExportOptions = {},
): Uint8Array {
  const file = exported(checked(design), format, options);
  return typeof file === 'string' ? new TextEncoder().encode(file) : file;
}
