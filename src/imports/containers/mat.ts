// Level 5 MAT-files, as `save -v6`, `save -v7` and scipy.io.savemat write them.

import { range } from '../../numerics/scalars.ts';
import {
  bytesAt,
  fixedTexts,
  type Numbers,
  numbersIn,
  type NumberType,
  startsWith,
  unsignedAt,
} from '../../encoding/arrays/bytes.ts';
import {
  CLASSES,
  COMPLEX_FLAG,
  COMPRESSED,
  HEADER_BYTES,
  MATRIX,
  NUMBER_CODES,
  padded,
  TEXT_CODES,
} from '../../encoding/arrays/mat-codes.ts';
import {
  type ArrayValues,
  entryCount,
  MOST_AXES,
  type SparseValues,
  stridesOf,
} from '../../encoding/arrays/stored-array.ts';
import { hasZlibChecksum, inflateDeclared, inflateStart, zlibStream } from '../../encoding/inflate.ts';
import { type Budget, checkDepth, checkFileSize, checkVariableCount } from '../../encoding/limits.ts';
import { damaged, quoted } from '../../encoding/refusals.ts';
import { MATLAB_OBJECT } from './known-formats.ts';
import { lettersOf, matlabText, MOST_LETTERS, nestedLists } from './matlab-layout.ts';
import { type Fields, Leaf, type Node, unreadableLeaf } from './tree.ts';

const TAG_BYTES = 8;
/** This many bytes are enough to hold a variable's flags, size and name. */
const HEAD_BYTES = 1024;

const decoder = new TextDecoder();

/** Walks over tagged elements. */
class Elements {
  private readonly bytes: Uint8Array;
  private readonly isLittleEndian: boolean;
  private at: number;

  constructor(bytes: Uint8Array, isLittleEndian: boolean, from: number) {
    this.bytes = bytes;
    this.isLittleEndian = isLittleEndian;
    this.at = from;
  }

  get isDone(): boolean {
    return this.at >= this.bytes.length;
  }

  next(): { code: number; data: Uint8Array } {
    const { bytes, isLittleEndian, at } = this;
    const word = unsignedAt(bytes, at, 4, isLittleEndian);
    // Up to four bytes of data may share the tag, which then has their count in its upper half.
    const isSmall = word >>> 16 > 0;
    const code = isSmall ? word & 0xffff : word;
    const size = isSmall ? word >>> 16 : unsignedAt(bytes, at + 4, 4, isLittleEndian);
    checkFileSize(size, 'A variable has');
    this.at += TAG_BYTES;
    if (!isSmall) this.at += code === COMPRESSED ? size : padded(size);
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
  const name = decoder.decode(elements.next().data);
  return { matClass, isComplex: (flags & COMPLEX_FLAG) !== 0, shape: [...sides], name };
}

function readSparse(elements: Elements, { shape, isComplex }: Head): SparseValues {
  const rowOf = elements.numbers();
  const starts = elements.numbers();
  const isSound =
    shape.length === 2 &&
    starts.length === shape[1] + 1 &&
    starts.every((start, column) => start >= (starts[column - 1] ?? 0) && start <= rowOf.length) &&
    rowOf.subarray(0, starts[shape[1]]).every((row) => row >= 0 && row < shape[0]);
  if (!isSound) throw damaged('A sparse matrix’s indices do not fit its size');
  const real = elements.numbers();
  const imaginary = isComplex ? elements.numbers() : null;
  if (Math.min(real.length, (imaginary ?? real).length) < starts[shape[1]])
    throw damaged('A sparse matrix has fewer numbers than indices');
  return { starts, rows: rowOf, real, imaginary };
}

function denseParts(
  { starts, rows, real, imaginary }: SparseValues,
  { shape }: Head,
): (Float64Array | null)[] {
  const expanded = (part: ArrayLike<number>): Float64Array => {
    const dense = new Float64Array(entryCount(shape));
    for (let column = 0; column < shape[1]; column++)
      for (let i = starts[column]; i < starts[column + 1]; i++) dense[column * shape[0] + rows[i]] = part[i];
    return dense;
  };
  return [expanded(real), imaginary && expanded(imaginary)];
}

function readValues(elements: Elements, head: Head): ArrayValues {
  const { matClass, isComplex, shape } = head;
  const count = entryCount(shape);
  checkFileSize(count * (matClass === CLASSES.single ? 4 : 8) * (isComplex ? 2 : 1), 'A variable has');
  const [real, imaginary] =
    matClass === CLASSES.sparse
      ? denseParts(readSparse(elements, head), head)
      : [elements.numbers(), isComplex ? elements.numbers() : null];
  if (real?.length !== count || (imaginary && imaginary.length !== count))
    throw damaged(
      `${head.name ? quoted(head.name) : 'An array'} does not hold the ${count} numbers of its size`,
    );
  return { real, imaginary, strides: stridesOf(shape, true) };
}

function readText(elements: Elements, { shape }: Head, isLittleEndian: boolean): Node {
  const { code, data } = elements.next();
  if (code === TEXT_CODES.utf8) return matlabText(decoder.decode(data).split(''), shape);
  const isWide = code === TEXT_CODES.utf16 || code === NUMBER_CODES.u2;
  const units = isWide ? numbersIn(data, 'u2', isLittleEndian) : data;
  return matlabText(lettersOf(units), shape);
}

/** Where a variable stands in its file. */
interface Context {
  isLittleEndian: boolean;
  budget: Budget;
  depth: number;
}

function readElement(elements: Elements, context: Context): Node {
  const { code, data } = elements.next();
  if (code !== MATRIX) throw damaged('A struct or a cell holds something else where a variable belongs');
  return data.length === 0
    ? null
    : readVariable(plainBody(data), { ...context, depth: context.depth + 1 }).node;
}

function readStruct(elements: Elements, { shape }: Head, context: Context): Node {
  const [width] = elements.numbers();
  const { data } = elements.next();
  const fieldCount = width > 0 ? Math.floor(data.length / width) : 0;
  context.budget.hold(entryCount(shape) * Math.max(1, fieldCount) + fieldCount);
  const names = fixedTexts(data, width);
  const structs = range(entryCount(shape)).map((): Fields =>
    Object.fromEntries(names.map((name) => [name, readElement(elements, context)])),
  );
  return structs.length === 1 ? structs[0] : nestedLists(structs, shape);
}

function readCell(elements: Elements, { shape }: Head, context: Context): Node {
  context.budget.hold(entryCount(shape));
  return nestedLists(
    range(entryCount(shape)).map(() => readElement(elements, context)),
    shape,
  );
}

/** A variable's bytes after its tag: their number, the first of them, and a function that gives them all. */
interface Body {
  size: number;
  start: Uint8Array;
  whole: () => Uint8Array;
}

const plainBody = (data: Uint8Array): Body => ({ size: data.length, start: data, whole: () => data });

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

/** An array of numbers is inflated only when it is loaded. */
function readVariable({ start, whole }: Body, context: Context): { name: string; node: Node } {
  const { isLittleEndian, budget, depth } = context;
  checkDepth(depth);
  const head = readHead(new Elements(start.subarray(0, HEAD_BYTES), isLittleEndian, 0));
  const { name, matClass, shape } = head;
  const afterHead = (): Elements => {
    const elements = new Elements(whole(), isLittleEndian, 0);
    readHead(elements);
    return elements;
  };
  if (matClass === CLASSES.struct) return { name, node: readStruct(afterHead(), head, context) };
  if (matClass === CLASSES.cell) return { name, node: readCell(afterHead(), head, context) };
  if (matClass === CLASSES.text) {
    budget.hold(shape[0] ?? 0);
    const isPlausible = entryCount(shape) <= MOST_LETTERS;
    const node = isPlausible
      ? readText(afterHead(), head, isLittleEndian)
      : unreadableLeaf('long text', shape);
    return { name, node };
  }
  if (matClass < CLASSES.sparse || matClass > CLASSES.uint64)
    return { name, node: unreadableLeaf(MATLAB_OBJECT, shape) };
  const kind = head.isComplex ? 'complex' : 'real';
  const load = (): ArrayValues => readValues(afterHead(), head);
  const loadSparse =
    matClass === CLASSES.sparse ? (): SparseValues => readSparse(afterHead(), head) : undefined;
  return { name, node: new Leaf({ array: { shape, kind, isMatlab: true, load, loadSparse } }) };
}

/** The header ends in the level, and in two letters whose order gives that of the bytes. */
export const isMat = (bytes: Uint8Array): boolean =>
  startsWith(bytes, 'MATLAB 5.0') ||
  ['\x00\x01IM', '\x01\x00MI'].some((mark) => startsWith(bytes.subarray(HEADER_BYTES - 4), mark));

export function matContent(bytes: Uint8Array, budget: Budget): Fields {
  const isLittleEndian = startsWith(bytesAt(bytes, HEADER_BYTES - 2, 2), 'IM');
  const bodies: Body[] = [];
  for (const file = new Elements(bytes, isLittleEndian, HEADER_BYTES); !file.isDone;) {
    const { code, data } = file.next();
    if (code !== MATRIX && code !== COMPRESSED)
      throw damaged('Something else stands where a variable belongs');
    const body = code === MATRIX ? plainBody(data) : compressedBody(data, isLittleEndian);
    if (code === COMPRESSED) budget.inflate(body.size);
    bodies.push(body);
    checkVariableCount(bodies.length);
  }
  const variables = bodies.map((body) => readVariable(body, { isLittleEndian, budget, depth: 0 }));
  // MATLAB keeps its objects' data in a variable without a name.
  return Object.fromEntries(
    variables.filter(({ name }) => name !== '').map(({ name, node }) => [name, node]),
  );
}
