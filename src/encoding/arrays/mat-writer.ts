import { sum } from '../../numerics/scalars.ts';
import { CLASSES, COMPLEX_FLAG, HEADER_BYTES, LEVEL_5, MATRIX, NUMBER_CODES, padded } from './mat-codes.ts';
import { bytesOf, type Pieces } from './pieces.ts';

/** Compressed sparse columns: column j holds the entries from starts[j] up to starts[j + 1]. */
export interface SparseComplex {
  shape: [rows: number, columns: number];
  starts: number[];
  rows: number[];
  real: number[];
  imaginary: number[];
}

/** Pieces stay views of their arrays, so that a large one is never copied. */
function element(code: number, pieces: Pieces): Pieces {
  const size = sum(pieces.map(({ length }) => length));
  return [bytesOf(Uint32Array.of(code, size)), ...pieces, new Uint8Array(padded(size) - size)];
}

const integers = (values: readonly number[]): Pieces =>
  element(NUMBER_CODES.i4, [bytesOf(Int32Array.from(values))]);
const doubles = (values: Float64Array): Pieces => element(NUMBER_CODES.f8, [bytesOf(values)]);

function variable(name: string, flags: number[], shape: readonly number[], data: Pieces[]): Pieces {
  const head = [
    element(NUMBER_CODES.u4, [bytesOf(Uint32Array.from(flags))]),
    integers(shape),
    element(NUMBER_CODES.i1, [new TextEncoder().encode(name)]),
  ];
  return element(MATRIX, [...head, ...data].flat());
}

/** The first axis runs fastest. MATLAB has no vectors, so a single axis becomes a column. */
export function denseVariable(
  name: string,
  shape: readonly number[],
  real: Float64Array,
  imaginary: Float64Array | null = null,
): Pieces {
  const flags = CLASSES.double | (imaginary ? COMPLEX_FLAG : 0);
  const parts = imaginary ? [real, imaginary] : [real];
  return variable(name, [flags, 0], shape.length > 1 ? shape : [...shape, 1], parts.map(doubles));
}

export function sparseVariable(
  name: string,
  { shape, starts, rows, real, imaginary }: SparseComplex,
): Pieces {
  // MATLAB wants room for one entry even in a matrix of zeros.
  const capacity = Math.max(1, rows.length);
  const parts = [real, imaginary].map((part) => doubles(Float64Array.from(part)));
  return variable(name, [CLASSES.sparse | COMPLEX_FLAG, capacity], shape, [
    integers(rows),
    integers(starts),
    ...parts,
  ]);
}

export function textVariable(name: string, text: string): Pieces {
  const units = Uint16Array.from(text.split(''), (unit) => unit.charCodeAt(0));
  return variable(name, [CLASSES.text, 0], [1, units.length], [element(NUMBER_CODES.u2, [bytesOf(units)])]);
}

const TEXT_BYTES = 116;

/** A MAT-file of level 5, little-endian and uncompressed, as `save -v6` writes it. */
export function matPieces(variables: readonly Pieces[]): Pieces {
  const header = new Uint8Array(HEADER_BYTES);
  header.set(new TextEncoder().encode('MATLAB 5.0 MAT-file, written by Beam Studio'.padEnd(TEXT_BYTES)));
  header.set([LEVEL_5 & 0xff, LEVEL_5 >> 8, ...new TextEncoder().encode('IM')], HEADER_BYTES - 4);
  return [header, ...variables.flat()];
}
