// Writes NumPy's files.

import { zipSync } from 'fflate';
import { dump } from 'npyjs';

/** In C order. Complex values are interleaved. */
export function formatNpy(
  values: Float64Array | Int32Array,
  shape: number[],
  dtype: 'c16' | 'f8' | 'i4',
): Uint8Array {
  return new Uint8Array(dump(values, shape, { dtype }));
}

/** What precedes the rows of a complex128 array, so that they can be written one at a time. */
export const npyHeader = (...shape: number[]): Uint8Array => formatNpy(new Float64Array(0), shape, 'c16');

/** The earliest day that a ZIP file can hold in every time zone, so that equal arrays give equal files. */
const NO_DATE = '1980-01-02T00:00';

export function formatNpz(npyFiles: Record<string, Uint8Array>): Uint8Array {
  const members = Object.entries(npyFiles).map(([name, file]) => [`${name}.npy`, file] as const);
  return zipSync(Object.fromEntries(members), { mtime: NO_DATE });
}
