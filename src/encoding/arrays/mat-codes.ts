// The numbers by which a level 5 MAT-file names things.

import type { NumberType } from './bytes.ts';

export const HEADER_BYTES = 128;
export const LEVEL_5 = 0x0100;

/** How an element's data is stored. MATLAB keeps whole numbers in the smallest type that holds them. */
export const NUMBER_CODES: Record<NumberType, number> = {
  i1: 1,
  u1: 2,
  i2: 3,
  u2: 4,
  i4: 5,
  u4: 6,
  f4: 7,
  f8: 9,
  i8: 12,
  u8: 13,
};
export const TEXT_CODES = { utf8: 16, utf16: 17 };
export const MATRIX = 14;
export const COMPRESSED = 15;

/** A variable's class. Those from `double` to `uint64` are dense arrays of numbers. */
export const CLASSES = {
  cell: 1,
  struct: 2,
  text: 4,
  sparse: 5,
  double: 6,
  single: 7,
  uint64: 15,
  opaque: 17,
};
export const COMPLEX_FLAG = 0x0800;

/** Elements start on multiples of 8 bytes. */
export const padded = (bytes: number): number => 8 * Math.ceil(bytes / 8);
