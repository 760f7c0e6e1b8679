import { dump, type NpyArray, parse } from 'npyjs';
import { InputError } from '../design/input-error.ts';
import type { ComplexArray } from './complex-matrix.ts';

const MAGIC = '\x93NUMPY';
const CONVERT = 'Save it with numpy.save(file, y.astype(complex)).';

function parsed(bytes: Uint8Array): NpyArray {
  if (String.fromCharCode(...bytes.subarray(0, MAGIC.length)) !== MAGIC) {
    throw new InputError(`This is not a NumPy .npy file. ${CONVERT}`);
  }
  try {
    return parse(new Uint8Array(bytes).buffer);
  } catch (error) {
    if (error instanceof RangeError) throw new InputError('The file is cut short. Save or copy it again.');
    throw new InputError(`The array does not hold little-endian complex numbers. ${CONVERT}`);
  }
}

/** Real arrays are refused: they mean that the imaginary parts were lost, or are stored some other way. */
export function parseNpy(bytes: Uint8Array): ComplexArray {
  const { data, dtype, shape, fortranOrder } = parsed(bytes);
  if (!dtype.startsWith('c') || !(data instanceof Float32Array || data instanceof Float64Array)) {
    throw new InputError(`The array has type ${dtype}, which is not complex. ${CONVERT}`);
  }
  const expected = shape.reduce((product, side) => product * side, 1);
  if (data.length !== 2 * expected) {
    throw new InputError(
      `The header promises ${expected} numbers, but the file holds ${Math.floor(data.length / 2)}. ` +
        'Save one whole array in it.',
    );
  }
  return { shape, values: data, isColumnMajor: fortranOrder };
}

/** What precedes the rows of a complex128 matrix, so that they can be written one at a time. */
export function npyHeader(rows: number, columns: number): Uint8Array {
  return new Uint8Array(dump(new Float64Array(0), [rows, columns], { dtype: 'c16' }));
}
