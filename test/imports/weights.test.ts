import h5wasm from 'h5wasm';
import Papa from 'papaparse';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { readOwnBeam } from '../../src/cli/beam-flags.ts';
import { sparseVariable } from '../../src/encoding/arrays/mat-writer.ts';
import { formatNpy, formatNpz } from '../../src/encoding/arrays/npy.ts';
import { createDesign, exportDesign, openFile, parseWeights } from '../../src/index.ts';
import { range } from '../../src/numerics/scalars.ts';
import { anyDesign, combined, expj, forAll, largestGap, pairs, times, total } from '../support/dense.ts';
import { fixture, TINY } from '../support/designs.ts';
import { formatMat } from '../support/npy.ts';

/** The weights of the scripts in fixtures/weights. */
const OWN = range(96).map((i) => times([1 + i / 100, 0], expj(i)));

const array = (shape, entries = OWN) => formatNpy(Float64Array.from(entries.flat()), shape, 'c16');
const zeros = (...shape) =>
  array(
    shape,
    range(shape.reduce((a, b) => a * b)).map(() => [0, 0]),
  );
const codesOf = (file, design = TINY) => parseWeights(file, design).warnings.map(({ code }) => code);

/** The exported CSV's rows, in which the element in column 0 and row 1 has 22.5° and the code 1. */
const ROWS = Papa.parse(String(Buffer.from(exportDesign(TINY, 'csv'))).trim(), { header: true }).data;
const edited = (change) => Papa.unparse(ROWS.with(1, { ...ROWS[1], ...change }));
const without = (heading, rows = ROWS) =>
  Papa.unparse(rows, { columns: Object.keys(rows[0]).filter((each) => each !== heading) });

describe.each(['mat', 'npz', 'csv'])('the %s export', (format) => {
  /** The weights that are read give the dense formula's y. */
  function expectRoundTrip(design) {
    const { columns, rows, subarraySize: size } = design.array;
    const { weights, warnings } = parseWeights(exportDesign(design, format), design);
    const h = range(columns * rows).map((i) => expj(i * i));
    const terms = pairs(weights).map((weight, i) => times(weight, h[i]));
    const y = range(h.length / size).map((chain) => total(terms.slice(chain * size, (chain + 1) * size)));
    expect(largestGap(y, combined(design, h))).toBeLessThan(1e-11);
    expect(warnings).toEqual([]);
  }

  test('reads back, with phase bits, a failed element and a column off', () =>
    forAll([anyDesign], expectRoundTrip));

  test.each([
    [1, 1, 1],
    [1, 4, 4],
    [1, 4, 2],
    [4, 1, 1],
    [3, 3, 1],
    [3, 3, 3],
    [4, 4, 2],
  ])('reads back for %i columns and %i rows with M = %i', (columns, rows, subarraySize) =>
    expectRoundTrip(createDesign({ columns, rows, subarraySize, groups: 1 })),
  );
});

test('a sparse Fa is read as it is, where a dense one would take 17 GB', () => {
  const design = createDesign({ columns: 256, rows: 256, subarraySize: 4 });
  const [fromMat, fromNpz] = ['mat', 'npz'].map(
    (format) => parseWeights(exportDesign(design, format, { beam: 'random' }), design).weights,
  );
  expect(fromMat.every((part, i) => part === fromNpz[i])).toBe(true);
});

test.each([
  'numpy.npy',
  'numpy-panel-fortran.npy',
  'numpy-dense.npz',
  'numpy-parts.npz',
  'numpy-vector.txt',
  'scipy-sparse.mat',
  'octave-sparse-v6.mat',
  'octave-sparse-v7.mat',
  'octave-sparse-parts.mat',
  'octave-dense.mat',
  'octave-weights.mat',
  'octave-vector.mat',
])('%s holds the weights that its script gave it', (name) => {
  const { weights, warnings } = parseWeights(fixture(`weights/${name}`), TINY);
  expect(largestGap(weights, OWN)).toBeLessThan(1e-6);
  expect(warnings).toEqual([]);
});

test('a real array holds amplitudes, and the command prints the warning that says so', async () => {
  const printed = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => printed.mockRestore());
  const { weights } = await readOwnBeam('test/fixtures/weights/octave-real.mat', TINY);
  expect(
    largestGap(
      weights,
      range(96).map((i) => [1 + i / 100, 0]),
    ),
  ).toBeLessThan(1e-12);
  expect(printed.mock.calls).toEqual([
    [expect.stringMatching(/^warning: .*real\.mat: The numbers are real/)],
  ]);
});

test('the variable with an export’s name goes first, and a choice between variables is told', () => {
  const file = formatNpz({ h: zeros(96), weights: array([8, 4, 3]) });
  expect(pairs(parseWeights(file, TINY).weights)).toEqual(OWN);
  expect(codesOf(file)).toEqual(['other-variables']);
  expect(codesOf(formatNpz({ y: zeros(32), w: array([96]) }))).toEqual(['other-variables']);
});

describe('a table', () => {
  test('may come back from a spreadsheet: sorted, under other headings, with semicolons and decimal commas', () => {
    const lines = range(96).map((i) =>
      [`${(i * 180) / Math.PI}°`, i % 12, Math.floor(i / 12), 1 + i / 100].join(';').replaceAll('.', ','),
    );
    const text = `\ufeffPhase (°);Row;Column;Amplitude\r\n${lines.sort().join('\r\n')}\r\n;;;\r\n`;
    expect(largestGap(parseWeights(text, TINY).weights, OWN)).toBeLessThan(1e-12);
  });

  test.each([
    ['rounded', edited({ phase_deg: 23 }), 23],
    ['a turn lower', edited({ phase_deg: -337.5 }), 22.5],
    ['edited with its code', edited({ phase_deg: 90, phase_code: 4 }), 90],
    ['edited, with its code cleared', edited({ phase_deg: 100, phase_code: '' }), 100],
    [
      'edited, with every code cleared',
      Papa.unparse(ROWS.map((row) => ({ ...row, phase_deg: 100, phase_code: '' }))),
      100,
    ],
    ['edited, without the codes', without('phase_code', ROWS.with(1, { ...ROWS[1], phase_deg: 100 })), 100],
  ])('gives a phase that was %s', (_, text, degrees) => {
    const { weights, warnings } = parseWeights(text, TINY);
    expect(largestGap(pairs(weights)[1], expj((degrees * Math.PI) / 180))).toBeLessThan(1e-12);
    expect(warnings).toEqual([]);
  });

  test.each([
    [{ phaseBits: null }, []],
    [{ phaseBits: 3 }, ['other-phase-bits']],
    [{ subarraySize: 4 }, ['other-chains']],
  ])('is read for a design with %j, with the warnings %j', (hardware, codes) => {
    expect(codesOf(edited({}), { ...TINY, array: { ...TINY.array, ...hardware } })).toEqual(codes);
  });
});

/** Its one entry is for antenna 0. */
const sparseFa = (chain, real) =>
  formatMat([
    sparseVariable('Fa', {
      shape: [32, 96],
      starts: range(97).map((column) => Math.min(column, 1)),
      rows: [chain],
      real,
      imaginary: [0],
    }),
  ]);
const denseFa = (at, entry) =>
  array(
    [32, 96],
    range(32 * 96).map((i) => (i === at ? entry : [0, 0])),
  );

test.each([
  ['rows × columns', array([12, 8]), /the array \(12 × 8, complex\).*8 × 4 × 3.*8 × 12.*32 × 96/],
  ['a transposed Fa', zeros(96, 32), /96 × 32.*32 × 96 \(RF chains × antennas, with y = Fa·h\)/],
  [
    'other weights beside an h that fits',
    formatNpz({ weights: zeros(8, 2, 3), h: array([96]) }),
    /“weights” \(8 × 2 × 3/,
  ],
  ['a sparse entry outside its subarray', sparseFa(1, [1]), /chain 1 .* antenna 0.* antennas 3 to 5/],
  ['a dense entry outside its subarray', denseFa(3, [0, 1]), /chain 0 .* antenna 3.* antennas 0 to 2/],
  ['a sparse matrix without its numbers', sparseFa(0, []), /fewer numbers than indices/],
  ['NaN', array([96], OWN.with(13, [1, NaN])), /column 1 and row 1.* NaN/],
  ['Inf', sparseFa(0, [Infinity]), /column 0 and row 0.* Inf/],
  ['NaN outside a subarray', denseFa(3, [NaN, 0]), /column 0 and row 3.* NaN/],
  ['zeros', zeros(8, 4, 3), /Every weight is 0/],
  ['an empty sparse matrix', fixture('weights/octave-zeros.mat'), /Every weight is 0/],
  ['two variables that fit', formatNpz({ a: array([96]), b: array([8, 12]) }), /Several .*“a”.*“b”/],
  ['both names', formatNpz({ weights: array([96]), Fa: denseFa(0, [1, 0]) }), /Several .*“weights”.*“Fa”/],
  ['a design', exportDesign(TINY, 'json'), /holds no weights. Export/],
  [
    'the table of beams',
    exportDesign(TINY, 'csv', { table: 'beams' }),
    /holds a table.*headings column, row/,
  ],
  ['a missing element', Papa.unparse(ROWS.toSpliced(14, 1)), /95 elements.* 96.*column 1 and row 2/],
  ['a repeated element', Papa.unparse([...ROWS, ROWS[1]]), /Line 98 repeats .*row 1 from line 3/],
  [
    'an element off the panel',
    edited({ row: 12 }),
    /Line 3: .*row 12.*8 columns × 12 rows. Count both from 0/,
  ],
  [
    'an edited phase beside its old code',
    edited({ phase_deg: 90 }),
    /Line 3: The phase_code 1 .* 90.*delete/,
  ],
  ['an edited code', edited({ phase_code: 17 }), /Line 3: The phase_code 17 contradicts/],
  ['an amplitude in dB', edited({ amplitude: -3 }), /Line 3: .*not in dB/],
  ['an empty cell', edited({ amplitude: '' }), /Line 3: The amplitude is empty/],
  ['an infinite cell', edited({ phase_deg: 'Inf' }), /Line 3: The phase_deg is “Inf”/],
  ['a missing heading', without('phase_deg'), /no heading phase_deg/],
  ['a repeated heading', edited({}).replace('group', 'Amplitude'), /amplitude more than once/],
])('a file with %s is refused', (_, file, message) => {
  expect(() => parseWeights(file, TINY)).toThrow(
    expect.objectContaining({ name: 'InputError', message: expect.stringMatching(message) }),
  );
});

test('a square matrix for a square panel is refused, since its axes could be either way round', () => {
  const square = createDesign({ columns: 4, rows: 4, subarraySize: 2, groups: 1 });
  expect(() => parseWeights(array([4, 4], OWN.slice(0, 16)), square)).toThrow(/square.*vector of 16/);
});

test.each(['csv', 'mat'])('a folder with a table and a second export as %s is refused', async (format) => {
  const folder = await openFile({ 'a.csv': edited({}), [`b.${format}`]: exportDesign(TINY, format) });
  expect(() => parseWeights(folder, TINY)).toThrow(/Several .*“a” and “b/);
});

test('a sparse Fa in a MAT 7.3 file is told to use -v7', async () => {
  // MATLAB writes a sparse matrix as a group with this attribute.
  const { FS } = await h5wasm.ready;
  const written = new h5wasm.File('sparse.mat', 'w');
  written.create_group('Fa').create_attribute('MATLAB_sparse', 32);
  written.close();
  const file = await openFile(FS.readFile('sparse.mat'));
  expect(() => parseWeights(file, TINY)).toThrow(/“Fa” is a sparse matrix .* with -v7/);
});
