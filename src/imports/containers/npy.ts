// NumPy's NPY files. npyjs cannot read a header alone, which the limits need.

import { range, sum } from '../../numerics/scalars.ts';
import { InputError } from '../../design/input-error.ts';
import {
  bytesAt,
  fieldBytes,
  isNumberType,
  numbersIn,
  startsWith,
  unsignedAt,
} from '../../encoding/arrays/bytes.ts';
import {
  entryCount,
  MOST_AXES,
  type StoredArray,
  stridesOf,
  unreadable,
} from '../../encoding/arrays/stored-array.ts';
import { checkFileSize } from '../../encoding/limits.ts';
import { damaged } from '../../encoding/refusals.ts';
import { PICKLED } from './known-formats.ts';
import { Leaf, type Node, unreadableLeaf } from './tree.ts';

/** NumPy itself refuses a longer header. */
export const LONGEST_NPY_HEADER = 10_012;
const COMPLEX_PARTS: Partial<Record<string, string>> = { c8: 'f4', c16: 'f8' };
/** Matches a type such as '<f8', '|b1' or '<M8[ns]'. */
const TYPE = /'([<>|=])([a-zA-Z])(\d*)[^']*'/.source;

export const isNpy = (bytes: Uint8Array): boolean => startsWith(bytes, '\x93NUMPY');

interface EntryType {
  code: string;
  bytes: number;
  isLittleEndian: boolean;
}

const typeOf = ([endian, letter, size]: string[]): EntryType => ({
  code: letter === 'b' ? 'u1' : letter + size,
  bytes: Number(size) * (letter === 'U' ? 4 : 1),
  isLittleEndian: endian !== '>',
});

function textsIn(data: Uint8Array, { code, bytes, isLittleEndian }: EntryType): string[] {
  const letters = numbersIn(data, code.startsWith('U') ? 'u4' : 'u1', isLittleEndian);
  const width = (letters.length * bytes) / data.length;
  return range(data.length / bytes).map((entry) =>
    [...letters.subarray(entry * width, (entry + 1) * width)]
      .map((letter) => (letter > 0 && letter <= 0x10ffff ? String.fromCodePoint(letter) : ''))
      .join(''),
  );
}

function arrayOfType(
  type: EntryType,
  shape: number[],
  isColumnMajor: boolean,
  data: () => Uint8Array,
): StoredArray {
  const { code, isLittleEndian } = type;
  if (/^[US][1-9]/.test(code)) {
    const strides = stridesOf(shape, isColumnMajor);
    return { shape, kind: 'text', load: () => ({ real: textsIn(data(), type), imaginary: null, strides }) };
  }
  const part = COMPLEX_PARTS[code] ?? code;
  if (!isNumberType(part)) return unreadable(code.startsWith('O') ? PICKLED : `type ${code}`, shape);
  const isComplex = part !== code;
  return {
    shape,
    kind: isComplex ? 'complex' : 'real',
    load() {
      const real = numbersIn(data(), part, isLittleEndian);
      const strides = stridesOf(shape, isColumnMajor, isComplex ? 2 : 1);
      return { real, imaginary: isComplex ? real.subarray(1) : null, strides };
    },
  };
}

/** The array whose file begins with `start`. A structured array gives one for each field. */
export function npyContent(start: Uint8Array, wholeFile: () => Uint8Array): Node {
  const lengthSize = start[6] === 1 ? 2 : 4;
  const from = 8 + lengthSize;
  const length = unsignedAt(start, 8, lengthSize);
  const header = new TextDecoder().decode(bytesAt(start.subarray(0, LONGEST_NPY_HEADER), from, length));
  const sides = /'shape': ?\(([\dL, ]*)\)/.exec(header)?.[1];
  const order = /'fortran_order': ?(True|False)/.exec(header)?.[1];
  const shape = sides?.match(/\d+/g)?.map(Number) ?? [];
  if (sides === undefined || !order || shape.length > MOST_AXES || !shape.every(Number.isSafeInteger))
    throw damaged('The NumPy header cannot be read');

  const plain = new RegExp(`'descr': ?${TYPE}`).exec(header);
  const records = /'descr': ?\[(.*)\]/.exec(header)?.[1] ?? '';
  const fieldPattern = new RegExp(`\\('([^']*)', ?${TYPE}\\)`, 'g');
  const fields = plain
    ? [{ name: '', type: typeOf(plain.slice(1)) }]
    : [...records.matchAll(fieldPattern)].map(([, name, ...type]) => ({ name, type: typeOf(type) }));

  if (fields.some(({ type }) => type.code.startsWith('O'))) return unreadableLeaf(PICKLED, shape);
  if (fields.length === 0 || /[^, ]/.test(records.replace(fieldPattern, '')))
    return unreadableLeaf('nested records', shape);

  const entryBytes = sum(fields.map(({ type }) => type.bytes));
  checkFileSize(entryCount(shape) * entryBytes, 'The array has');
  const data = (): Uint8Array => {
    const all = wholeFile().subarray(from + length);
    if (all.length === entryCount(shape) * entryBytes) return all;
    throw new InputError(
      `The header promises ${entryCount(shape)} numbers, but the file holds ${Math.floor(all.length / entryBytes)}. ` +
        'Save one whole array in it.',
    );
  };
  let end = 0;
  const leaves = fields.map(({ name, type }) => {
    const offset = end;
    end += type.bytes;
    const bytes = (): Uint8Array => fieldBytes(data(), entryBytes, offset, type.bytes);
    return [name, new Leaf({ array: arrayOfType(type, shape, order === 'True', bytes) })] as const;
  });
  // A field without a name is padding.
  return plain ? leaves[0][1] : Object.fromEntries(leaves.filter(([name]) => name !== ''));
}
