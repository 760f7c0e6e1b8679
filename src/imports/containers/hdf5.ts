// HDF5, and so MAT 7.3, through h5wasm.

import type * as H5 from 'h5wasm';
import { once } from '../../numerics/collections.ts';
import { fieldBytes, fixedTexts, isNumberType, numbersIn, startsWith } from '../../encoding/arrays/bytes.ts';
import {
  type ArrayValues,
  type Cell,
  entryCount,
  numbersOf,
  type StoredArray,
  stridesOf,
  unreadable,
} from '../../encoding/arrays/stored-array.ts';
import { type Budget, checkDepth, checkFileSize } from '../../encoding/limits.ts';
import { type Allowance, type Hdf5Library, withHdf5File } from './hdf5-session.ts';
import { MATLAB_OBJECT, PANDAS_STORE, UNUSUAL_FILTER } from './known-formats.ts';
import { lettersOf, matlabText, MOST_LETTERS, nestedLists } from './matlab-layout.ts';
import { Leaf, type Node, unreadableLeaf } from './tree.ts';

// HDF5's classes of types.
const INTEGER = 0;
const FLOAT = 1;
const STRING = 3;
const COMPOUND = 6;
const REFERENCE = 7;
const ENUM = 8;
/** The filters that are built in have lower numbers. */
const FIRST_PLUG_IN = 256;
const SIGNATURE = '\x89HDF\r\n\x1a\n';
/** Where MATLAB keeps the elements of cells, and the data of objects. */
const REFERENCED = '#refs#';
const SUBSYSTEM = '#subsystem#';
/**
 * An HDF5 element is far slower to open than one of a level 5 MAT-file, so it counts this many times against the limit.
 */
const COST_OF_ELEMENT = 10;

/** The signature may follow a user block, whose size is a power of two. */
export const isHdf5 = (bytes: Uint8Array): boolean =>
  startsWith(bytes, 'MATLAB 7.3') ||
  [0, 512, 1024, 2048].some((at) => startsWith(bytes.subarray(at), SIGNATURE));

class Hdf5Reader {
  private readonly h5: Hdf5Library;
  private readonly file: H5.File;
  private readonly budget: Budget;
  private readonly allow: Allowance;
  /** Nothing large is inflated before the whole file is known to be within the limits. */
  private readonly pending: (() => unknown)[] = [];
  private pathsByReference: Map<string, string> | undefined;

  constructor(library: Hdf5Library, file: H5.File, budget: Budget, allow: Allowance) {
    this.h5 = library;
    this.file = file;
    this.budget = budget;
    this.allow = allow;
  }

  readAll(): Node {
    const content = this.read(this.file, 0);
    for (const load of this.pending) load();
    return content;
  }

  private later<T>(work: () => T): () => T {
    const load = once(work);
    this.pending.push(load);
    return load;
  }

  private read(entity: H5.Entity | null, depth: number): Node {
    checkDepth(depth);
    const { Dataset, Group } = this.h5;
    if (!(entity instanceof Dataset || entity instanceof Group)) return unreadableLeaf('link to elsewhere');
    const marks = this.h5.Module.get_attribute_names(entity.file_id, entity.path);
    if (marks.includes('MATLAB_object_decode')) return unreadableLeaf(MATLAB_OBJECT);
    if (marks.includes('MATLAB_sparse')) return unreadableLeaf('sparse matrix');
    if (marks.includes('MATLAB_empty')) return null;
    if (marks.includes('pandas_type')) return unreadableLeaf(PANDAS_STORE);
    const matlabClass = marks.includes('MATLAB_class') ? entity.get_attribute('MATLAB_class', true) : null;
    return entity instanceof Group
      ? this.group(entity, depth)
      : this.dataset(entity, typeof matlabClass === 'string' ? matlabClass : null, depth);
  }

  /** A struct array is a group with a list for each field. */
  private group(group: H5.Group, depth: number): Node {
    const names = group.keys().filter((name) => name !== REFERENCED && name !== SUBSYSTEM);
    this.budget.hold(COST_OF_ELEMENT * names.length);
    return Object.fromEntries(names.map((name) => [name, this.read(group.get(name), depth + 1)]));
  }

  private dataset(dataset: H5.Dataset, matlabClass: string | null, depth: number): Node {
    const { metadata } = dataset;
    if (!metadata.shape) return null;
    // MATLAB writes its sides in reverse.
    const shape = matlabClass ? metadata.shape.toReversed() : metadata.shape;
    if (metadata.virtual_sources) return unreadableLeaf('link to elsewhere', shape);
    this.budget.inflate(entryCount(shape) * metadata.size);
    checkFileSize(entryCount(metadata.chunks ?? []) * metadata.size, 'A chunk would inflate to');
    if (metadata.type === REFERENCE) return this.referenced(dataset, depth);
    const plugIn = metadata.chunks && dataset.filters.find(({ id }) => id >= FIRST_PLUG_IN);
    if (plugIn) return unreadableLeaf(UNUSUAL_FILTER, shape);
    const isMatlab = matlabClass !== null;
    if (metadata.type === STRING && metadata.vlen) {
      this.budget.hold(entryCount(shape) / COST_OF_ELEMENT);
      const texts = this.later(() => [dataset.value].flat() as string[]);
      const load = (): ArrayValues<Cell> => ({
        real: texts(),
        imaginary: null,
        strides: stridesOf(shape, false),
      });
      return new Leaf({ array: { shape, kind: 'text', load } });
    }
    const bytes = this.later(() => this.bytesOf(dataset));
    const array = (type: H5.Metadata, offset: number): StoredArray =>
      arrayOfType(type, shape, isMatlab, (at, size) => fieldBytes(bytes(), metadata.size, offset + at, size));
    if (matlabClass === 'char') {
      const codes = array(metadata, 0);
      if (entryCount(shape) > MOST_LETTERS || codes.kind !== 'real')
        return unreadableLeaf('long text', shape);
      return matlabText(lettersOf(numbersOf(codes).real), shape);
    }
    const fields = (type: H5.Metadata, offset: number): Node => {
      const members = type.type === COMPOUND ? type.compound_type?.members : undefined;
      if (!members || isComplex(type)) return new Leaf({ array: array(type, offset) });
      return Object.fromEntries(
        members.map((member) => [member.name, fields(member, offset + member.offset)]),
      );
    };
    return fields(metadata, 0);
  }

  /** The library searches the whole file for each reference, so those that MATLAB makes are listed once. */
  private referenced(dataset: H5.Dataset, depth: number): Node {
    const { Group, Module, Reference } = this.h5;
    const shape = dataset.shape?.toReversed() ?? [];
    this.budget.hold(COST_OF_ELEMENT * entryCount(shape));
    if (!this.pathsByReference) {
      const holder = this.file.keys().includes(REFERENCED) ? this.file.get(REFERENCED) : null;
      const paths = holder instanceof Group ? holder.keys().map((name) => `/${REFERENCED}/${name}`) : [];
      this.pathsByReference = new Map(
        paths.map((path) => [Module.create_object_reference(this.file.file_id, path).join(), path]),
      );
    }
    const elements = [dataset.value].flat().map((reference) => {
      const path = reference instanceof Reference && this.pathsByReference?.get(reference.ref_data.join());
      return this.read(path ? this.file.get(path) : null, depth + 1);
    });
    return nestedLists(elements, shape);
  }

  /** The library's own `value` makes an object of each complex number. */
  private bytesOf({ file_id: file, path, shape, metadata }: H5.Dataset): Uint8Array {
    const { Module } = this.h5;
    const size = entryCount(shape ?? []) * metadata.size;
    // A chunk is held both packed and inflated, beside the result.
    this.allow(size + 4 * entryCount(metadata.chunks ?? []) * metadata.size);
    const at = Module._malloc(Math.max(1, size));
    if (at === 0) throw new RangeError('The library has no memory left.');
    try {
      Module.get_dataset_data(file, path, null, null, null, BigInt(at));
      return Module.HEAPU8.slice(at, at + size);
    } finally {
      Module._free(at);
    }
  }
}

/** `bytesAt` gives a span of each entry's bytes, which the library has made little-endian. */
function arrayOfType(
  type: H5.Metadata,
  shape: readonly number[],
  isMatlab: boolean,
  bytesAt: (offset: number, size: number) => Uint8Array,
): StoredArray {
  const strides = stridesOf(shape, isMatlab);
  if (type.type === STRING && !type.vlen && type.size > 0)
    return {
      shape,
      kind: 'text',
      load: () => ({ real: fixedTexts(bytesAt(0, type.size), type.size), imaginary: null, strides }),
    };
  const parts = isComplex(type) ? (type.compound_type?.members ?? []) : [{ ...type, offset: 0 }];
  const code = numberCode(parts[0]);
  if (!isNumberType(code)) return unreadable('unusual type', shape);
  const load = (): ArrayValues => {
    const [real, imaginary = null] = parts.map(({ size, offset }) =>
      numbersIn(bytesAt(offset, size), code, true),
    );
    return { real, imaginary, strides };
  };
  return { shape, kind: parts.length === 2 ? 'complex' : 'real', isMatlab, load };
}

function numberCode({ type, signed, size }: H5.Metadata): string {
  if (type === FLOAT) return `f${size}`;
  return type === INTEGER || type === ENUM ? `${signed ? 'i' : 'u'}${size}` : '';
}

/** h5py calls the parts r and i, and MATLAB real and imag. */
function isComplex({ compound_type: compound }: H5.Metadata): boolean {
  const members = compound?.members ?? [];
  return (
    /^(r,i|re,im|real,imag)$/i.test(members.map(({ name }) => name).join()) &&
    numberCode(members[0]) === numberCode(members[1])
  );
}

export const hdf5Content = (library: Hdf5Library, bytes: Uint8Array, budget: Budget): Promise<Node> =>
  withHdf5File(library, bytes, (file, allow) => new Hdf5Reader(library, file, budget, allow).readAll());
