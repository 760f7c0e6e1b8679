// Writes NumPy's files.

import { Zip, ZipPassThrough, zipSync } from 'fflate';
import { type DType, dump } from 'npyjs';
import { bytesOf, type Pieces } from './pieces.ts';

/** An NPY file in C order. Complex values are interleaved. */
export function formatNpy(
  values: Float64Array | Int32Array,
  shape: number[],
  dtype: 'c16' | 'f8' | 'i4',
): Uint8Array {
  return new Uint8Array(dump(values, shape, { dtype }));
}

/** The header of a complex128 array, so that its rows can be written one at a time. */
export const npyHeader = (...shape: number[]): Uint8Array => formatNpy(new Float64Array(0), shape, 'c16');

/** The same file as `formatNpy` writes, in pieces that do not copy the values. */
export const npyPieces = (values: Float64Array, shape: number[], dtype: 'c16' | 'f8'): Pieces => [
  formatNpy(new Float64Array(0), shape, dtype),
  bytesOf(values),
];

/** Text as an array without axes, which Python's `str()` turns back into the text. */
export function npyText(text: string): Uint8Array {
  const letters = Uint32Array.from(text, (letter) => letter.codePointAt(0) ?? 0);
  return new Uint8Array(dump(letters, [], { dtype: `U${letters.length}` as DType }));
}

/** The earliest day that a ZIP file can hold in every time zone, so that equal arrays give equal files. */
const NO_DATE = '1980-01-02T00:00';

export function formatNpz(npyFiles: Record<string, Uint8Array>): Uint8Array {
  const members = Object.entries(npyFiles).map(([name, file]) => [`${name}.npy`, file] as const);
  return zipSync(Object.fromEntries(members), { mtime: NO_DATE });
}

/** An uncompressed NPZ file, as `numpy.savez` writes it, in pieces that do not copy the arrays. */
export function npzPieces(npyFiles: Record<string, Pieces>): Pieces {
  const pieces: Pieces = [];
  const archive = new Zip((error, piece) => {
    if (error) throw error;
    pieces.push(piece);
  });
  for (const [name, file] of Object.entries(npyFiles)) {
    const member = new ZipPassThrough(`${name}.npy`);
    member.mtime = NO_DATE;
    archive.add(member);
    file.forEach((piece, index) => member.push(piece, index === file.length - 1));
  }
  archive.end();
  return pieces;
}
