import { InputError } from '../../design/input-error.ts';
import { hasZlibChecksum, inflateDeclared, inflateStart, zlibStream } from '../encoding/inflate.ts';
import { checkFileSize, checkInflatedSize, checkVariableCount } from '../encoding/limits.ts';
import { damaged } from '../encoding/refusals.ts';
import { bytesAt, type Numbers, numbersIn, type NumberType, startsWith, unsignedAt } from './bytes.ts';
import {
  CLASSES,
  COMPLEX_FLAG,
  COMPRESSED,
  HEADER_BYTES,
  LEVEL_5,
  MATRIX,
  NUMBER_CODES,
  padded,
} from './mat-codes.ts';
import { type ArrayValues, entryCount, MOST_AXES, type StoredArray } from './stored-array.ts';

const TAG_BYTES = 8;
/** Holds a variable's flags, size and name. */
const HEAD_BYTES = 1024;
const SAVE_V7 = 'Save it again with save -v7, or with scipy.io.savemat.';

/** Walks over tagged elements. */
class Elements {
  private readonly bytes: Uint8Array;
  private readonly isLittleEndian: boolean;
  private at: number;

  constructor(bytes: Uint8Array, isLittleEndian: boolean, from: number) {
    [this.bytes, this.isLittleEndian, this.at] = [bytes, isLittleEndian, from];
  }

  get isDone(): boolean {
    return this.at >= this.bytes.length;
  }

  next(): { code: number; data: Uint8Array } {
    const { bytes, isLittleEndian, at } = this;
    const word = unsignedAt(bytes, at, 4, isLittleEndian);
    // Up to four bytes of data may share the tag, which then has their count in its upper half.
    const isSmall = word >>> 16 > 0;
    const [code, size] = isSmall
      ? [word & 0xffff, word >>> 16]
      : [word, unsignedAt(bytes, at + 4, 4, isLittleEndian)];
    checkFileSize(size, 'A variable has');
    this.at += TAG_BYTES + (isSmall ? 0 : code === COMPRESSED ? size : padded(size));
    return { code, data: bytesAt(bytes, at + (isSmall ? 4 : TAG_BYTES), size) };
  }

  numbers(): Numbers {
    const { code, data } = this.next();
    const type = (Object.keys(NUMBER_CODES) as NumberType[]).find((each) => NUMBER_CODES[each] === code);
    if (!type) throw damaged('A variable holds something else where numbers belong');
    return numbersIn(data, type, this.isLittleEndian);
  }
}

interface Head {
  matClass: number;
  isComplex: boolean;
  shape: number[];
  name: string;
}

function readHead(elements: Elements): Head {
  const [flags] = elements.numbers();
  const matClass = flags & 0xff;
  const sides = matClass === CLASSES.opaque ? [] : elements.numbers();
  if (sides.length > MOST_AXES || ![...sides].every((side) => Number.isInteger(side) && side >= 0))
    throw damaged('A variable’s size cannot be read');
  const name = new TextDecoder().decode(elements.next().data);
  return { matClass, isComplex: (flags & COMPLEX_FLAG) !== 0, shape: [...sides], name };
}

/** Compressed sparse columns, as dense ones. */
function readSparse(elements: Elements, { shape, isComplex }: Head): (Float64Array | null)[] {
  const [rowOf, starts] = [elements.numbers(), elements.numbers()];
  const isSound =
    shape.length === 2 &&
    starts.length === shape[1] + 1 &&
    starts.every((start, column) => start >= (starts[column - 1] ?? 0) && start <= rowOf.length) &&
    rowOf.subarray(0, starts[shape[1]]).every((row) => row >= 0 && row < shape[0]);
  if (!isSound) throw damaged('A sparse matrix’s indices do not fit its size');
  const expanded = (part: Numbers): Float64Array => {
    const dense = new Float64Array(entryCount(shape));
    for (let column = 0; column < shape[1]; column++)
      for (let i = starts[column]; i < starts[column + 1]; i++) dense[column * shape[0] + rowOf[i]] = part[i];
    return dense;
  };
  return [expanded(elements.numbers()), isComplex ? expanded(elements.numbers()) : null];
}

function readValues(elements: Elements): ArrayValues {
  const head = readHead(elements);
  const { matClass, isComplex, shape } = head;
  const count = entryCount(shape);
  checkFileSize(count * (matClass === CLASSES.single ? 4 : 8) * (isComplex ? 2 : 1), `${head.name} has`);
  const [real, imaginary] =
    matClass === CLASSES.sparse
      ? readSparse(elements, head)
      : [elements.numbers(), isComplex ? elements.numbers() : null];
  if (real?.length !== count || (imaginary && imaginary.length !== count))
    throw damaged(`${head.name} does not hold the ${count} numbers of its size`);
  return { real, imaginary, step: 1 };
}

function kindOf({ matClass, isComplex }: Head): string {
  if (matClass >= CLASSES.sparse && matClass <= CLASSES.uint64) return isComplex ? 'complex' : 'real';
  return (['cell', 'struct', 'text'] as const).find((kind) => CLASSES[kind] === matClass) ?? 'object';
}

/** A variable's bytes after its tag: how many, the first ones, and the way to all. */
interface Body {
  size: number;
  start: Uint8Array;
  whole: () => Uint8Array;
}

function compressedBody(data: Uint8Array, isLittleEndian: boolean): Body {
  const deflated = zlibStream(data);
  const start = inflateStart(deflated, HEAD_BYTES);
  if (unsignedAt(start, 0, 4, isLittleEndian) !== MATRIX)
    throw damaged('The compressed data holds no variable');
  const size = unsignedAt(start, 4, 4, isLittleEndian);
  const whole = (): Uint8Array => {
    const inflated = inflateDeclared(deflated, TAG_BYTES + padded(size));
    if (!hasZlibChecksum(data, inflated)) throw damaged('A variable’s checksum is wrong');
    return inflated.subarray(TAG_BYTES);
  };
  return { size, start: start.subarray(TAG_BYTES), whole };
}

/** What else `save` writes: HDF5, and Octave's own text and binary files. */
const OTHER_FORMATS = ['\x89HDF', '# Created by Octave', 'Octave-1-'];

export const isMat = (bytes: Uint8Array): boolean =>
  [...OTHER_FORMATS, 'MATLAB 5.0', 'MATLAB 7.3'].some((signature) => startsWith(bytes, signature)) ||
  ['\x00\x01IM', '\x01\x00MI'].some((mark) => startsWith(bytes.subarray(HEADER_BYTES - 4), mark));

/** The variables of a level 5 MAT-file. Only the start of each is inflated until it is loaded. */
export function matArrays(bytes: Uint8Array): StoredArray[] {
  if (startsWith(bytes, 'MATLAB 7.3'))
    throw new InputError(`This is a MAT 7.3 file, which is HDF5. ${SAVE_V7}`);
  if (OTHER_FORMATS.some((signature) => startsWith(bytes, signature)))
    throw new InputError(`This is HDF5 or Octave’s own format, not a level 5 MAT-file. ${SAVE_V7}`);
  const isLittleEndian = startsWith(bytesAt(bytes, HEADER_BYTES - 2, 2), 'IM');
  if (unsignedAt(bytes, HEADER_BYTES - 4, 2, isLittleEndian) !== LEVEL_5)
    throw new InputError(`This is not a level 5 MAT-file. ${SAVE_V7}`);

  const arrays: StoredArray[] = [];
  const file = new Elements(bytes, isLittleEndian, HEADER_BYTES);
  for (let total = 0; !file.isDone;) {
    const { code, data } = file.next();
    if (code !== MATRIX && code !== COMPRESSED)
      throw damaged('Something else stands where a variable belongs');
    const { size, start, whole } =
      code === MATRIX
        ? { size: data.length, start: data, whole: () => data }
        : compressedBody(data, isLittleEndian);
    checkInflatedSize((total += size));
    const head = readHead(new Elements(start.subarray(0, HEAD_BYTES), isLittleEndian, 0));
    const load = (): ArrayValues => readValues(new Elements(whole(), isLittleEndian, 0));
    checkVariableCount(
      arrays.push({ name: head.name, shape: head.shape, isColumnMajor: true, kind: kindOf(head), load }),
    );
  }
  // MATLAB keeps its objects' data in a variable without a name.
  return arrays.filter(({ name }) => name !== '');
}
