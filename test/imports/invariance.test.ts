// What must change nothing, and what must never pass unnamed.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { entryCount } from '../../src/encoding/arrays/stored-array.ts';
import { formatNpy, formatNpz } from '../../src/encoding/arrays/npy.ts';
import { openFile, parseChannels, parsePaths } from '../../src/index.ts';
import { range } from '../../src/numerics/scalars.ts';
import { largestGap } from '../support/dense.ts';
import { TINY } from '../support/designs.ts';
import { workbook } from '../support/path-files.js';
import { expectRows, listsOf, rowsOf, SITE } from '../support/site.ts';

const RUNS = { seed: 17, numRuns: 60 };
const HEADER = ['azimuth_deg', 'elevation_deg', 'power_db', 'phase_deg', 'delay_ns', 'user'];
const ROWS = SITE.flatMap((paths, user) => paths.map((path) => [...path, user]));
const anyOrder = (count) => fc.shuffledSubarray(range(count), { minLength: count });

async function expectSite(file) {
  const parsed = parseChannels(await openFile(file), TINY, { link: 'all' });
  expect([parsed.channels.count, parsed.warnings]).toEqual([2, []]);
  listsOf(parsed).forEach((rows, user) => expectRows(rows, SITE[user]));
}

const CONTAINERS = {
  text: ([header, ...rows]) => [header, ...rows].join('\n'),
  workbook,
  json: ([header, ...rows]) =>
    JSON.stringify(rows.map((row) => Object.fromEntries(header.map((name, column) => [name, row[column]])))),
  arrays: ([header, ...rows]) =>
    formatNpz(
      Object.fromEntries(
        header.map((name, column) => [
          name,
          formatNpy(
            Float64Array.from(rows, (row) => row[column]),
            [rows.length],
            'f8',
          ),
        ]),
      ),
    ),
};
const anyContainer = fc.constantFrom(...Object.values(CONTAINERS));

test('the order of the columns changes nothing, in any container', () =>
  fc.assert(
    fc.asyncProperty(anyOrder(HEADER.length), anyContainer, (order, save) =>
      expectSite(save([HEADER, ...ROWS].map((row) => order.map((column) => row[column])))),
    ),
    RUNS,
  ));

test('nor do the separator, the decimal mark, letter case, the encoding, empty rows or a title', () => {
  const anyStyle = fc.record({
    separator: fc.constantFrom(',', ';', '\t', '|', '  ', 'workbook'),
    hasCommas: fc.boolean(),
    header: fc.constantFrom(HEADER, [
      'Azimuth (°)',
      'Elevation (°)',
      'PathGain [dB]',
      'PhaseDeg',
      'Delay (µs)',
      'UserId',
    ]),
    casing: fc.constantFrom(
      (text) => text,
      (text) => text.toUpperCase().replace('Μ', 'µ'),
      (text) => text.toLowerCase(),
    ),
    encoding: fc.constantFrom('utf8', 'utf16le', 'latin1'),
    gaps: fc.subarray(range(ROWS.length + 1)),
    title: fc.constantFrom([], [['Site 2']], [['Azimuth and elevation at 28 GHz'], []]),
  });
  const property = fc.asyncProperty(
    anyStyle,
    ({ separator, hasCommas, header, casing, encoding, gaps, title }) => {
      const rows = ROWS.map((row) => (header === HEADER ? row : row.with(4, row[4] / 1000)));
      const written = (value) => (hasCommas && separator !== ',' ? String(value).replace('.', ',') : value);
      const body = [header.map(casing), ...rows.map((row) => row.map(written))];
      const lines = [...title, ...body.flatMap((row, line) => (gaps.includes(line) ? [row, []] : [row]))];
      const text = lines.map((cells) => cells.join(separator)).join('\r\n');
      return expectSite(
        separator === 'workbook'
          ? workbook(lines)
          : Buffer.from(encoding === 'utf16le' ? `\uFEFF${text}` : text, encoding),
      );
    },
  );
  return fc.assert(property, { ...RUNS, numRuns: 200 });
});

const anyUnknownName = fc.stringMatching(/^q[a-z]{2,8}x$/);

test('an unknown column is always named, and changes nothing', () =>
  fc.assert(
    fc.asyncProperty(anyUnknownName, fc.nat(HEADER.length), anyContainer, async (name, at, save) => {
      const file = save([
        HEADER.toSpliced(at, 0, name),
        ...ROWS.map((row, index) => row.toSpliced(at, 0, index + 0.5)),
      ]);
      await expectSite(file);
      const { unused, description } = parsePaths(await openFile(file)).convention;
      expect([unused, description]).toEqual([[name], expect.stringContaining(`Not used: “${name}”`)]);
    }),
    RUNS,
  ));

test('a user’s number under an unknown name gets a warning, whose flag divides the channels', () =>
  fc.assert(
    fc.asyncProperty(anyUnknownName, anyContainer, async (name, save) => {
      const file = await openFile(save([HEADER.with(5, name), ...ROWS]));
      expect(parsePaths(file).warnings).toMatchObject([
        { message: expect.stringContaining(`--column link=${name}`) },
      ]);
      expect(parsePaths(file, { columns: { link: name } })).toMatchObject({ links: 2, warnings: [] });
      expect(parsePaths(file, { columns: { link: 'none' } })).toMatchObject({ links: 1, warnings: [] });
    }),
    RUNS,
  ));

/** An NPY file whose axes are in the given order, from a function of the indices by name. */
function tensor(sides, names, entryAt, dtype) {
  const shape = names.map((name) => sides[name]);
  const values = range(entryCount(shape)).flatMap((flat) =>
    entryAt(
      Object.fromEntries(
        names.map((name, axis) => [name, Math.floor(flat / entryCount(shape.slice(axis + 1))) % shape[axis]]),
      ),
    ),
  );
  return formatNpy(Float64Array.from(values), shape, dtype);
}

test('the order of a matrix’s named axes changes nothing', () => {
  const sides = { count: 2, antenna: 96, path: 3, part: 2 };
  const entryAt = ({ count, antenna, path, part }) => Math.sin(1 + count + 3 * antenna + 5 * path + 7 * part);
  // The plain sum over the paths, channel by channel.
  const expected = range(2 * 96 * 2).map((i) =>
    range(3).reduce(
      (sum, path) => sum + entryAt({ count: Math.floor(i / 192), antenna: (i >> 1) % 96, path, part: i & 1 }),
      0,
    ),
  );
  const property = fc.property(anyOrder(4), (order) => {
    const names = order.map((axis) => Object.keys(sides)[axis]);
    const { channels, warnings } = parseChannels(tensor(sides, names, entryAt, 'f8'), TINY, {
      axes: names.join(),
    });
    expect(warnings).toEqual([]);
    expect(largestGap(channels.content.vectors.values, expected)).toBeLessThan(1e-12);
  });
  fc.assert(property, { ...RUNS, numRuns: 24 });
});

test('an added axis is always named', () => {
  const property = fc.property(anyOrder(3), fc.integer({ min: 3, max: 7 }), (order, added) => {
    const sides = { users: 2, antenna: 96, added };
    const names = order.map((axis) => Object.keys(sides)[axis]);
    const file = tensor(sides, names, ({ antenna }) => [1, antenna], 'c16');
    const { description, warnings } = parseChannels(file, TINY);
    expect(description).toContain(`${added} channels`);
    expect(warnings).toMatchObject([{ code: 'maybe-paths', message: expect.stringContaining('--axes') }]);
  });
  fc.assert(property, { ...RUNS, numRuns: 20 });
});

const ENCODINGS = {
  'UTF-8 with a mark': (text) => Buffer.from(`\uFEFF${text}`),
  'UTF-16 without a mark': (text) => Buffer.from(text, 'utf16le'),
  'big-endian UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  // In Windows-1252, the byte 0x96 is the dash.
  'Windows-1252': (text) => Buffer.from(text.replaceAll('–', '\x96'), 'latin1'),
};

test.each(Object.keys(ENCODINGS))('%s keeps a name that comes late, in text and in JSON', (encoding) => {
  const name = 'Café – 5 µm, 30°';
  const rows = [
    [...HEADER, 'note'],
    [...ROWS[0], 'x'.repeat(300_000)],
    [...ROWS[3].with(5, name), ''],
  ];
  for (const file of [`${rows.map((row) => row.join(';')).join('\n')}\n`, CONTAINERS.json(rows)])
    expectRows(rowsOf(parsePaths(ENCODINGS[encoding](file), { link: name }).paths), SITE[1]);
});

test.each(['text', 'json'])('a user’s number in wide digits is the same user, in %s', (container) =>
  expectSite(CONTAINERS[container]([HEADER, ...ROWS.with(1, ROWS[1].with(5, '０'))])),
);

test('a title above a matrix of two columns is not its header', () => {
  const rows = range(96).map((antenna) => `${antenna}.5+1i,2-1i\n`);
  const [bare, titled] = [rows, ['Site two\n', ...rows]].map((lines) => parseChannels(lines.join(''), TINY));
  expect(titled.channels.digest).toBe(bare.channels.digest);
});
