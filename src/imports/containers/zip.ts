// ZIP archives, as NPZ files and workbooks are too. fflate's own unzip neither stops at a declared size nor checks a CRC.

import crc32 from 'crc-32';
import { zipSync } from 'fflate';
import { InputError } from '../../design/input-error.ts';
import { bytesAt, startsWith, unsignedAt } from '../../encoding/arrays/bytes.ts';
import { inflateDeclared, inflateStart } from '../../encoding/inflate.ts';
import { type Budget, checkMemberCount, totalSize } from '../../encoding/limits.ts';
import { damaged, quoted } from '../../encoding/refusals.ts';
import { LONGEST_NPY_HEADER } from './npy.ts';

/** A file of a folder or an archive. */
export interface Member {
  /** The path within the folder or archive, with slashes. */
  name: string;
  size: number;
  /** The first bytes, which are enough to tell the file's kind and an array's shape. */
  start: () => Uint8Array;
  whole: () => Uint8Array;
}

export const memberOf = (name: string, bytes: Uint8Array): Member => ({
  name,
  size: bytes.length,
  start: () => bytes,
  whole: () => bytes,
});

interface Entry {
  name: string;
  isEncrypted: boolean;
  method: number;
  crc: number;
  size: number;
  storedSize: number;
  offset: number;
}

// The methods of compression.
const STORED = 0;
const DEFLATED = 8;
/** In a 32-bit field, this says that the value is in a ZIP64 field. */
const SEE_ZIP64 = 0xffffffff;
/** The fixed part of an entry in the directory, after which come its name, its extra blocks and its comment. */
const ENTRY_BYTES = 46;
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

/**
 * Replaces the fields that overflow 32 bits by their ZIP64 values, which stand in order in the extra block with the id
 * 1.
 */
function widened(fields: number[], extra: Uint8Array): number[] {
  if (!fields.includes(SEE_ZIP64)) return fields;
  let at = 0;
  while (unsignedAt(extra, at, 2) !== 1) at += 4 + unsignedAt(extra, at + 2, 2);
  let next = at + 4;
  return fields.map((field) => {
    if (field !== SEE_ZIP64) return field;
    const wide = unsignedAt(extra, next, 8);
    next += 8;
    return wide;
  });
}

function entriesOf(bytes: Uint8Array): Entry[] {
  const entries: Entry[] = [];
  let rest = bytes.subarray(directoryStart(bytes));
  while (!startsWith(rest, 'PK\x05\x06') && !startsWith(rest, 'PK\x06\x06')) {
    if (!startsWith(rest, 'PK\x01\x02')) throw damaged('The archive’s directory cannot be read');
    const method = unsignedAt(rest, 10, 2);
    const crc = unsignedAt(rest, 16, 4);
    const nameLength = unsignedAt(rest, 28, 2);
    const extraLength = unsignedAt(rest, 30, 2);
    const commentLength = unsignedAt(rest, 32, 2);
    const [size, storedSize, offset] = widened(
      [unsignedAt(rest, 24, 4), unsignedAt(rest, 20, 4), unsignedAt(rest, 42, 4)],
      bytesAt(rest, ENTRY_BYTES + nameLength, extraLength),
    );
    const name = new TextDecoder().decode(bytesAt(rest, ENTRY_BYTES, nameLength));
    entries.push({ name, isEncrypted: (rest[8] & 1) > 0, method, crc, size, storedSize, offset });
    checkMemberCount(entries.length);
    rest = rest.subarray(ENTRY_BYTES + nameLength + extraLength + commentLength);
  }
  return entries;
}

function memberAt(
  bytes: Uint8Array,
  { name, isEncrypted, method, crc, size, storedSize, offset }: Entry,
): Member {
  if (isEncrypted) throw new InputError('The archive has a password. Unpack it, and open its folder.');
  if (method !== STORED && method !== DEFLATED)
    throw new InputError('The archive uses an unusual compression. Unpack it, and open its folder.');
  const from = offset + 30 + unsignedAt(bytes, offset + 26, 2) + unsignedAt(bytes, offset + 28, 2);
  const stored = bytesAt(bytes, from, storedSize);
  return {
    name: name.replaceAll('\\', '/'),
    size: Math.max(size, storedSize),
    start: () => (method === STORED ? stored : inflateStart(stored, LONGEST_NPY_HEADER)),
    whole() {
      const whole = method === STORED ? stored : inflateDeclared(stored, size);
      if (crc32.buf(whole) >>> 0 !== crc) throw damaged(`The checksum of ${quoted(name)} is wrong`);
      return whole;
    },
  };
}

/** Nothing is inflated until it is asked for. */
export function zipMembers(bytes: Uint8Array, budget: Budget): Member[] {
  const members = entriesOf(bytes).map((entry) => memberAt(bytes, entry));
  budget.inflate(totalSize(members));
  return members.filter(({ name }) => !name.endsWith('/'));
}

/** A ZIP archive of the members, without compression. */
export const storedZip = (members: readonly Member[]): Uint8Array =>
  zipSync(Object.fromEntries(members.map(({ name, whole }) => [name, whole()])), { level: 0 });
