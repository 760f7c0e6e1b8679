// Numbers and signatures in binary files. A read past the end is refused.

import { range } from '../../numerics/scalars.ts';
import { damaged } from '../refusals.ts';

/** The typed arrays by NumPy's type codes, whose digit is the size in bytes. */
const NUMBER_TYPES = {
  i1: Int8Array,
  u1: Uint8Array,
  i2: Int16Array,
  u2: Uint16Array,
  i4: Int32Array,
  u4: Uint32Array,
  i8: BigInt64Array,
  u8: BigUint64Array,
  f4: Float32Array,
  f8: Float64Array,
};
export type NumberType = keyof typeof NUMBER_TYPES;
export type Numbers = Exclude<
  InstanceType<(typeof NUMBER_TYPES)[NumberType]>,
  BigInt64Array | BigUint64Array
>;

export const isNumberType = (code: string): code is NumberType => Object.hasOwn(NUMBER_TYPES, code);

export function numbersIn(bytes: Uint8Array, type: NumberType, isLittleEndian: boolean): Numbers {
  const size = NUMBER_TYPES[type].BYTES_PER_ELEMENT;
  if (bytes.length % size !== 0) throw damaged('An array ends in the middle of a number');
  const aligned = isLittleEndian && bytes.byteOffset % size === 0 ? bytes : new Uint8Array(bytes);
  if (!isLittleEndian) {
    for (let at = 0; at < bytes.length; at += size)
      for (let byte = 0; byte < size; byte++) aligned[at + byte] = bytes[at + size - 1 - byte];
  }
  const numbers = new NUMBER_TYPES[type](
    aligned.buffer as ArrayBuffer,
    aligned.byteOffset,
    bytes.length / size,
  );
  if (!(numbers instanceof BigInt64Array || numbers instanceof BigUint64Array)) return numbers;
  return new Float64Array(numbers.length).map((_, i) => Number(numbers[i]));
}

function checkSpan(bytes: Uint8Array, from: number, length: number): void {
  if (from < 0 || from + length > bytes.length) throw damaged('The data ends too early');
}

/** The `length` bytes that start at `from`. A file that ends before them is refused. */
export function bytesAt(bytes: Uint8Array, from: number, length: number): Uint8Array {
  checkSpan(bytes, from, length);
  return bytes.subarray(from, from + length);
}

export function unsignedAt(bytes: Uint8Array, at: number, size: 2 | 4 | 8, isLittleEndian = true): number {
  checkSpan(bytes, at, size);
  let value = 0;
  for (let byte = 0; byte < size; byte++)
    value = 256 * value + bytes[at + (isLittleEndian ? size - 1 - byte : byte)];
  return value;
}

export const startsWith = (bytes: Uint8Array, signature: string): boolean =>
  String.fromCharCode(...bytes.subarray(0, signature.length)) === signature;

/** Collects one field from an array of records: the `size` bytes at `offset` in each. */
export function fieldBytes(
  records: Uint8Array,
  recordSize: number,
  offset: number,
  size: number,
): Uint8Array {
  if (size === recordSize) return records;
  const count = Math.floor(records.length / recordSize);
  const field = new Uint8Array(count * size);
  for (let record = 0; record < count; record++)
    for (let byte = 0; byte < size; byte++)
      field[record * size + byte] = records[record * recordSize + offset + byte];
  return field;
}

/** Texts of `width` bytes each, which end early at a zero. */
export function fixedTexts(bytes: Uint8Array, width: number): string[] {
  const decoder = new TextDecoder();
  const count = width > 0 ? Math.floor(bytes.length / width) : 0;
  return range(count).map(
    (entry) => decoder.decode(bytes.subarray(entry * width, (entry + 1) * width)).split('\0')[0],
  );
}
