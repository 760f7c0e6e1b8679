import { dump } from 'npyjs';
import { InputError } from '../../design/input-error.ts';
import { checkFileSize } from '../encoding/limits.ts';
import { damaged } from '../encoding/refusals.ts';
import { bytesAt, isNumberType, numbersIn, startsWith, unsignedAt } from './bytes.ts';
import { type ArrayValues, entryCount, MOST_AXES, type StoredArray } from './stored-array.ts';

/** NumPy itself refuses a longer header. */
export const LONGEST_NPY_HEADER = 10_012;
const COMPLEX_PARTS: Partial<Record<string, string>> = { c8: 'f4', c16: 'f8' };

export const isNpy = (bytes: Uint8Array): boolean => startsWith(bytes, '\x93NUMPY');

/** The array whose file begins with `start`. npyjs cannot read a header alone, which the limits need. */
export function npyArray(name: string, start: Uint8Array, wholeFile: () => Uint8Array): StoredArray {
  const lengthSize = start[6] === 1 ? 2 : 4;
  const [from, length] = [8 + lengthSize, unsignedAt(start, 8, lengthSize)];
  const header = new TextDecoder().decode(bytesAt(start.subarray(0, LONGEST_NPY_HEADER), from, length));
  const sides = /'shape': ?\(([\dL, ]*)\)/.exec(header)?.[1];
  const order = /'fortran_order': ?(True|False)/.exec(header)?.[1];
  const shape = sides?.match(/\d+/g)?.map(Number) ?? [];
  if (sides === undefined || !order || shape.length > MOST_AXES || !shape.every(Number.isSafeInteger))
    throw damaged('The NumPy header cannot be read');
  const [, endian, code = 'records'] = /'descr': ?'([<>|=])(\w+)/.exec(header) ?? [];
  const type = COMPLEX_PARTS[code] ?? code;
  const array = { name, shape, isColumnMajor: order === 'True' };
  if (!isNumberType(type)) {
    const load = (): never => {
      throw new InputError(`The type ${code} cannot be read. Save the array with .astype(complex).`);
    };
    return { ...array, kind: code === 'O' ? 'Python objects' : `type ${code}`, load };
  }

  const step = type === code ? 1 : 2;
  const entryBytes = step * Number(type[1]);
  checkFileSize(entryCount(shape) * entryBytes, 'The array has');
  const load = (): ArrayValues => {
    const data = wholeFile().subarray(from + length);
    if (data.length !== entryCount(shape) * entryBytes) {
      throw new InputError(
        `The header promises ${entryCount(shape)} numbers, but the file holds ${Math.floor(data.length / entryBytes)}. ` +
          'Save one whole array in it.',
      );
    }
    const real = numbersIn(data, type, endian !== '>');
    return { real, imaginary: step === 2 ? real.subarray(1) : null, step };
  };
  return { ...array, kind: step === 2 ? 'complex' : 'real', load };
}

/** In C order. Complex values are interleaved. */
export function formatNpy(
  values: Float64Array | Int32Array,
  shape: number[],
  dtype: 'c16' | 'f8' | 'i4',
): Uint8Array {
  return new Uint8Array(dump(values, shape, { dtype }));
}

/** What precedes the rows of a complex128 matrix, so that they can be written one at a time. */
export const npyHeader = (rows: number, columns: number): Uint8Array =>
  formatNpy(new Float64Array(0), [rows, columns], 'c16');
