// An NPZ file is a ZIP archive of NPY files. fflate's own unzip neither stops at a declared size nor checks a CRC.

import crc32 from 'crc-32';
import { zipSync } from 'fflate';
import { sum } from '../../numerics/scalars.ts';
import { InputError } from '../../design/input-error.ts';
import { inflateDeclared, inflateStart } from '../encoding/inflate.ts';
import { checkInflatedSize, checkVariableCount } from '../encoding/limits.ts';
import { damaged } from '../encoding/refusals.ts';
import { bytesAt, startsWith, unsignedAt } from './bytes.ts';
import { isNpy, LONGEST_NPY_HEADER, npyArray } from './npy.ts';
import type { StoredArray } from './stored-array.ts';

interface Member {
  name: string;
  method: number;
  crc: number;
  size: number;
  storedSize: number;
  offset: number;
}

const [STORED, DEFLATED] = [0, 8];
/** In a 32-bit field, this says that the value is in a ZIP64 field. */
const SEE_ZIP64 = 0xffffffff;
const END_RECORD_BYTES = 22;
const LONGEST_COMMENT = 0xffff;

export const isZip = (bytes: Uint8Array): boolean =>
  startsWith(bytes, 'PK\x03\x04') || startsWith(bytes, 'PK\x05\x06');

function directoryStart(bytes: Uint8Array): number {
  const last = bytes.length - END_RECORD_BYTES;
  for (let at = last; at >= Math.max(0, last - LONGEST_COMMENT); at--) {
    if (!startsWith(bytes.subarray(at), 'PK\x05\x06')) continue;
    const start = unsignedAt(bytes, at + 16, 4);
    return start === SEE_ZIP64 ? unsignedAt(bytes, unsignedAt(bytes, at - 12, 8) + 48, 8) : start;
  }
  throw damaged('The archive has no directory');
}

/** The fields that overflow stand in the extra block with the id 1, in their order. */
function widened(fields: number[], extra: Uint8Array): number[] {
  if (!fields.includes(SEE_ZIP64)) return fields;
  let at = 0;
  while (unsignedAt(extra, at, 2) !== 1) at += 4 + unsignedAt(extra, at + 2, 2);
  at -= 4;
  return fields.map((field) => (field === SEE_ZIP64 ? unsignedAt(extra, (at += 8), 8) : field));
}

function membersOf(bytes: Uint8Array): Member[] {
  const members: Member[] = [];
  let rest = bytes.subarray(directoryStart(bytes));
  while (!startsWith(rest, 'PK\x05\x06') && !startsWith(rest, 'PK\x06\x06')) {
    if (!startsWith(rest, 'PK\x01\x02')) throw damaged('The archive’s directory cannot be read');
    const [method, nameLength, extraLength, commentLength] = [10, 28, 30, 32].map((at) =>
      unsignedAt(rest, at, 2),
    );
    const [crc, ...fields] = [16, 24, 20, 42].map((at) => unsignedAt(rest, at, 4));
    const [size, storedSize, offset] = widened(fields, bytesAt(rest, 46 + nameLength, extraLength));
    const name = new TextDecoder().decode(bytesAt(rest, 46, nameLength));
    checkVariableCount(members.push({ name, method, crc, size, storedSize, offset }));
    rest = rest.subarray(46 + nameLength + extraLength + commentLength);
  }
  return members;
}

function arrayOf(bytes: Uint8Array, { name, method, crc, size, storedSize, offset }: Member): StoredArray {
  if (method !== STORED && method !== DEFLATED)
    throw new InputError('The archive uses an unusual compression. Save it with numpy.savez_compressed.');
  const from = offset + 30 + unsignedAt(bytes, offset + 26, 2) + unsignedAt(bytes, offset + 28, 2);
  const stored = bytesAt(bytes, from, storedSize);
  const start = method === STORED ? stored : inflateStart(stored, LONGEST_NPY_HEADER);
  if (!isNpy(start)) throw damaged(`${name} is not a NumPy array`);
  return npyArray(name.replace(/\.npy$/, ''), start, () => {
    const whole = method === STORED ? stored : inflateDeclared(stored, size);
    if (crc32.buf(whole) >>> 0 !== crc) throw damaged(`The checksum of ${name} is wrong`);
    return whole;
  });
}

export function npzArrays(bytes: Uint8Array): StoredArray[] {
  const members = membersOf(bytes);
  checkInflatedSize(sum(members.map(({ size, storedSize }) => Math.max(size, storedSize))));
  const arrays = members.filter(({ name }) => name.endsWith('.npy'));
  if (arrays.length === 0) {
    throw new InputError(
      'This archive holds no NumPy arrays. If it is a spreadsheet, save it as CSV; otherwise unpack it.',
    );
  }
  return arrays.map((member) => arrayOf(bytes, member));
}

/** The earliest day that a ZIP file can hold in every time zone, so that equal arrays give equal files. */
const NO_DATE = '1980-01-02T00:00';

export function formatNpz(npyFiles: Record<string, Uint8Array>): Uint8Array {
  const members = Object.entries(npyFiles).map(([name, file]) => [`${name}.npy`, file] as const);
  return zipSync(Object.fromEntries(members), { mtime: NO_DATE });
}
