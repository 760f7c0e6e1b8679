import { checkFileSize } from '../encoding/limits.ts';
import { isMat, matArrays } from './mat-reader.ts';
import { isNpy, npyArray } from './npy.ts';
import { isZip, npzArrays } from './npz.ts';
import type { StoredArray } from './stored-array.ts';

/** The arrays of an NPY, NPZ or MAT file, known by its content. Null for any other file. */
export function arraysIn(bytes: Uint8Array): StoredArray[] | null {
  checkFileSize(bytes.length);
  if (isNpy(bytes)) return [npyArray('', bytes, () => bytes)];
  if (isZip(bytes)) return npzArrays(bytes);
  return isMat(bytes) ? matArrays(bytes) : null;
}
