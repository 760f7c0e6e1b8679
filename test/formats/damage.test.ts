import fc from 'fast-check';
import { zlibSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { p2m, qdLink, table } from '../support/path-files.js';
import { attempt } from '../../src/design/input-error.ts';
import { npyHeader } from '../../src/formats/arrays/npy.ts';
import { formatNpz } from '../../src/formats/arrays/npz.ts';
import { parsePins } from '../../src/formats/documents/pins-file.ts';
import { parseRecent } from '../../src/formats/documents/recent-file.ts';
import { resultIn } from '../../src/formats/documents/result-file.ts';
import { parseShareFragment } from '../../src/formats/documents/share-link.ts';
import { readDocument } from '../../src/formats/encoding/json-file.ts';
import { parseChannels, parseDesign, parseObservations, parsePaths } from '../../src/index.ts';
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
  const property = fc.property(anyDamage, ({ changes, cut }) => {
    const bytes = Buffer.from(whole);
    for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
    // Anything but an InputError passes through `attempt`.
    const outcome = attempt(() => read(bytes.subarray(0, cut === null ? undefined : cut % bytes.length)));
    if (!outcome.ok) expect(outcome.message).toMatch(/^.{10,700}\.$/s);
  });
  fc.assert(property, { seed: 7, numRuns: 300 });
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
    ['a table', () => table(new Array(100_001).fill(PATH))],
    ['NIST Q-D', () => qdLink(0, 1, [new Array(100_001).fill(PATH)])],
    ['InSite', () => p2m([[PATH]]).replace('  1  1', '  1  100001')],
  ])('for the paths of %s', (_, file) => expect(() => parsePaths(file())).toThrow('limit of 100,000 paths'));

  test('for a link that would inflate', () => {
    const fragment = `#design=1.${Buffer.from(zlibSync(zeros)).toString('base64url')}`;
    expect(() => parseShareFragment(fragment)).toThrow('limit of 1 MB');
  });
});
