import { sum } from '../../numerics/scalars.ts';
import { CLASSES, COMPLEX_FLAG, HEADER_BYTES, LEVEL_5, MATRIX, NUMBER_CODES, padded } from './mat-codes.ts';

type Shape = [rows: number, columns: number];

/** Compressed sparse columns: column j holds the entries from starts[j] up to starts[j + 1]. */
export interface SparseComplex {
  shape: Shape;
  starts: number[];
  rows: number[];
  real: number[];
  imaginary: number[];
}

function joined(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(sum(parts.map(({ length }) => length)));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

function element(code: number, { buffer, byteLength }: ArrayBufferView): Uint8Array {
  const tag = Uint32Array.of(code, byteLength);
  return joined(
    [tag.buffer, buffer, new ArrayBuffer(padded(byteLength) - byteLength)].map(
      (part) => new Uint8Array(part),
    ),
  );
}

const integers = (values: readonly number[]): Uint8Array => element(NUMBER_CODES.i4, Int32Array.from(values));
const doubles = (values: readonly number[]): Uint8Array =>
  element(NUMBER_CODES.f8, Float64Array.from(values));

function variable(name: string, flags: number[], shape: Shape, data: Uint8Array[]): Uint8Array {
  const head = [
    element(NUMBER_CODES.u4, Uint32Array.from(flags)),
    integers(shape),
    element(NUMBER_CODES.i1, new TextEncoder().encode(name)),
  ];
  return element(MATRIX, joined([...head, ...data]));
}

/** The values run down each column in turn. */
export const realVariable = (name: string, shape: Shape, values: readonly number[]): Uint8Array =>
  variable(name, [CLASSES.double, 0], shape, [doubles(values)]);

export function sparseVariable(
  name: string,
  { shape, starts, rows, real, imaginary }: SparseComplex,
): Uint8Array {
  // MATLAB wants room for one entry even in a matrix of zeros.
  const capacity = Math.max(1, rows.length);
  const data = [integers(rows), integers(starts), doubles(real), doubles(imaginary)];
  return variable(name, [CLASSES.sparse | COMPLEX_FLAG, capacity], shape, data);
}

const TEXT_BYTES = 116;

/** Level 5, little-endian and uncompressed, as `save -v6` writes it. */
export function formatMat(variables: readonly Uint8Array[]): Uint8Array {
  const header = new Uint8Array(HEADER_BYTES);
  header.set(new TextEncoder().encode('MATLAB 5.0 MAT-file, written by Beam Studio'.padEnd(TEXT_BYTES)));
  header.set([LEVEL_5 & 0xff, LEVEL_5 >> 8, ...new TextEncoder().encode('IM')], HEADER_BYTES - 4);
  return joined([header, ...variables]);
}
