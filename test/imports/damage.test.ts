import fc from 'fast-check';
import { unzipSync, zipSync, zlibSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { p2m, qdLink, table } from '../support/path-files.js';
import { attempt } from '../../src/design/input-error.ts';
import { formatNpy, formatNpz, npyHeader } from '../../src/encoding/arrays/npy.ts';
import { parsePins } from '../../src/documents/pins-file.ts';
import { parseRecent } from '../../src/documents/recent-file.ts';
import { resultIn } from '../../src/documents/result-file.ts';
import { parseShareFragment } from '../../src/documents/share-link.ts';
import { readDocument } from '../../src/documents/read-document.ts';
import {
  InputError,
  openFile,
  parseChannels,
  parseDesign,
  parseObservations,
  parsePaths,
} from '../../src/index.ts';
import { recordOf } from '../../src/numerics/collections.ts';
import { range } from '../../src/numerics/scalars.ts';
import { fixture, TINY } from '../support/designs.ts';

const channels = (bytes) => parseChannels(bytes, TINY, { link: 'all', step: 'all' });
const observations = (bytes) => parseObservations(bytes, TINY);
const asText = (parse) => (bytes) => parse(String(bytes));
const PATH = [30, -10, -80, 90];

/** Half of the places are in the first 300 bytes, where the sizes are. */
const anyPlace = fc.oneof(fc.nat(300), fc.nat(20_000));
const anyByte = fc.oneof(fc.nat(255), fc.constantFrom(0, 0x7f, 0xff, ...Buffer.from('09-e,"[]{}\n')));
const anyDamage = fc.record({
  changes: fc.array(fc.tuple(anyPlace, anyByte), { maxLength: 4 }),
  cut: fc.option(anyPlace, { freq: 2 }),
});

function damaged(whole, { changes, cut }) {
  const bytes = Buffer.from(whole);
  for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
  return bytes.subarray(0, cut === null ? undefined : cut % bytes.length);
}

test.each([
  ...['numpy.npy', 'numpy-compressed.npz', 'octave-v7.mat'].map((name) => [`arrays/${name}`, observations]),
  ...['numpy.npz', 'octave-v6.mat', 'deepmimo.npz', 'quadriga.mat'].map((name) => [
    `arrays/${name}`,
    channels,
  ]),
  ['arrays/combiner.mat', (bytes) => parseChannels(bytes, TINY)],
  ...['spreadsheet.csv', 'sionna.csv', 'site.paths.p2m'].map((name) => [`paths/${name}`, channels]),
  [
    'qdOutput.json',
    channels,
    Buffer.from(`${qdLink(0, 1, [[PATH], []])}\n${qdLink(1, 0, [[PATH, PATH], [PATH]])}`),
  ],
  ['paths.json', channels, Buffer.from(JSON.stringify({ paths: parsePaths(table([PATH])).paths }))],
  ['design-v1.json', parseDesign],
  ['result-imported-v1.json', (bytes) => resultIn(readDocument(bytes).document)],
  ['pins-v1.json', asText(parsePins)],
  ['recent-v1.json', asText(parseRecent)],
  ['link-v1.txt', asText(parseShareFragment)],
])('%s, cut or with bytes changed, gives a value or a message', (name, read, whole = fixture(name)) => {
  const property = fc.property(anyDamage, (damage) => {
    // Anything but an InputError passes through `attempt`.
    const outcome = attempt(() => read(damaged(whole, damage)));
    if (!outcome.ok) expect(outcome.message).toMatch(/^.{10,700}\.$/s);
  });
  fc.assert(property, { seed: 7, numRuns: 300 });
});

const KINDS = [
  ...[
    'titled.xlsx',
    'compound.h5',
    'cells-v73.mat',
    'h-struct-v73.mat',
    'deepmimo-dataset.mat',
    'h-mixed-cell.mat',
  ],
  ...['records.npy', 'nested.json', 'pandas-lines.json', 'h-parts.csv', 'headerless.txt', 'npy-folder.zip'],
].map((name) => `kinds/${name}`);
const CASES = [
  'nrcdl-info.mat',
  'quadriga-struct.mat',
  'sionna-a-tuple.npz',
  'Tx0Rx1.txt',
  'site.doa.t001_01.r002.p2m',
];

test.each([...KINDS, ...CASES.map((name) => `cases/${name}`)])(
  '%s, cut or with bytes changed, is opened to a value or a message',
  async (name) => {
    const property = fc.asyncProperty(anyDamage, async (damage) => {
      try {
        channels(await openFile(damaged(fixture(name), damage)));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.message).toMatch(/^.{10,900}\.$/s);
      }
    });
    await fc.assert(property, { seed: 7, numRuns: 100 });
  },
);

test('an HDF5 file whose list of free space is a circle is refused', async () => {
  const bytes = Buffer.from(fixture('kinds/compound.h5'));
  // A local heap gives the place of its first free block, and that of its data. Each block begins with the next one's.
  const heap = bytes.indexOf('HEAP');
  const [free, data] = [16, 24].map((at) => bytes.readBigUInt64LE(heap + at));
  bytes.writeBigUInt64LE(free, Number(data + free));
  await expect(openFile(bytes)).rejects.toThrow('HDF5 structure cannot be read');
});

describe('a limit is named', () => {
  const zeros = new Uint8Array(2 ** 22);
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
  const matHeader = fixture('arrays/combiner.mat').subarray(0, 128);

  /** One compressed variable, which claims a size, and then has the start of a real one and zeros. */
  function mat(claimed) {
    const start = fixture('arrays/scipy.mat').subarray(136, 400);
    const packed = zlibSync(Buffer.concat([words(14, claimed), start, zeros]));
    return Buffer.concat([matHeader, words(15, packed.length), packed]);
  }

  function npz(claimed) {
    const file = Buffer.from(formatNpz({ y: Buffer.concat([npyHeader(2, 32), zeros]) }));
    file.writeUInt32LE(claimed, file.lastIndexOf('PK\x01\x02') + 24);
    return file;
  }

  test.each([
    ['a file', () => new Uint8Array(2 ** 28 + 1), /257 MB, past the limit of 256 MB/],
    ['an NPY header', () => npyHeader(1e9, 32), /past the limit of 256 MB/],
    ['a MAT file that would inflate', () => mat(2 ** 30), /inflate to 1,024 MB/],
    ['an NPZ file that would inflate', () => npz(2 ** 30), /inflate to 1,024 MB/],
    ['a MAT file that hides its size', () => mat(2000), /inflates past the size that it declares/],
    ['an NPZ file that hides its size', () => npz(2000), /inflates past the size that it declares/],
  ])('for %s', (_, file, message) => expect(() => observations(file())).toThrow(message));

  test.each([
    ['a table', () => `az,el\n${'1,1\n'.repeat(2_000_001)}`],
    ['NIST Q-D', () => qdLink(0, 1, [[PATH]]).replace('[[-80]]', `[[${'1,'.repeat(2_000_000)}1]]`)],
    ['ns-3', () => '2000001\n1e-7'],
    ['InSite', () => p2m([[PATH]]).replace('  1  1', '  1  2000001')],
    [
      'arrays',
      () => formatNpz(recordOf(['az', 'el'], () => formatNpy(new Int32Array(2_000_001), [2_000_001], 'i4'))),
    ],
  ])('for the paths of %s', (_, file) =>
    expect(() => parsePaths(file())).toThrow('limit of 2,000,000 paths'),
  );

  /** The fixture's workbook, with one of its files changed. */
  function workbook(change) {
    const files = unzipSync(fixture('cases/paths.xlsx'));
    const sheet = 'xl/worksheets/sheet1.xml';
    return zipSync(
      { ...files, [sheet]: Buffer.from(change(String(Buffer.from(files[sheet])))) },
      { level: 1 },
    );
  }

  test.each([
    ['structs in structs', () => fixture('kinds/limit-deep.mat'), /limit of 32 levels/],
    ['groups in a circle', () => fixture('kinds/limit-circle.h5'), /limit of 32 levels/],
    ['lists in lists', () => '['.repeat(100_000), /limit of 32 levels/],
    ['HDF5 that would inflate', () => fixture('kinds/limit-large.h5'), /inflate to 7,630 MB/],
    ['a workbook that would inflate', () => workbook((xml) => xml.padEnd(65 * 2 ** 20)), /limit of 64 MB/],
    [
      'a workbook with a cell far out',
      () => workbook((xml) => xml.replace('r="D4"', 'r="XFD1048576"')),
      /10,000,000 cells/,
    ],
    ['a folder', () => recordOf(range(10_001), () => '1'), /limit of 10,000 files/],
    [
      'lists that would be padded',
      () => `{"az":[[${'1,'.repeat(5000)}1]${',[1]'.repeat(5000)}]}`,
      /padded to one length/,
    ],
  ])('for %s', (_, file, message) =>
    expect((async () => parsePaths(await openFile(file())))()).rejects.toThrow(message),
  );

  test('for a link that would inflate', () => {
    const fragment = `#design=1.${Buffer.from(zlibSync(zeros)).toString('base64url')}`;
    expect(() => parseShareFragment(fragment)).toThrow('limit of 1 MB');
  });
});
