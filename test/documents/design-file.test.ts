import { expect, test } from 'vitest';
import * as z from 'zod';
import { designJsonSchema } from '../../src/documents/json-schema.ts';
import { InputError, parseDesign, serializeDesign } from '../../src/index.ts';
import { anyDesign, forAll } from '../support/dense.ts';
import { fixture, TINY } from '../support/designs.ts';

const LEAST = {
  format: 'beam-studio/design',
  version: 1,
  array: { columns: 4, rows: 6, subarraySize: 3 },
  beams: { elevationEdgesDeg: [-30, -14, 0] },
  grouping: [1, 2, 2, 1],
};
const fileWith = (changes) => JSON.stringify({ ...LEAST, ...changes }, null, 1);

test('a version 1 file opens whole', () => {
  const { design, warnings } = parseDesign(fixture('design-v1.json'));
  const { name, array, beams, grouping, constraints, optimization } = JSON.parse(fixture('design-v1.json'));
  expect(design).toEqual({
    name,
    array: { ...array, polarizations: 1 },
    beams,
    grouping,
    constraints,
    optimization,
  });
  expect(warnings).toEqual([]);
});

test('a design comes back from its file to the last bit, whatever its name', () => {
  forAll([anyDesign], (design) => {
    const named = { ...design, name: '[\n 1,\n 2] "<b>" 試' };
    expect(parseDesign(serializeDesign(named)).design).toEqual(named);
  });
});

test('what is left out takes its default', () => {
  expect(parseDesign(fileWith({})).design).toMatchObject({
    array: {
      spacing: { horizontal: 0.5, vertical: 0.5 },
      phaseBits: null,
      failedElements: [],
      element: 'isotropic',
    },
    beams: { azimuthRangeDeg: [-60, 60] },
    constraints: { srlSlack: 1.1, lockedColumns: [] },
  });
});

test.each([
  ['UTF-8 with a byte-order mark', (text) => Buffer.from(`\uFEFF${text}`), 0],
  ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'), 0],
  ['big-endian UTF-16 without a mark', (text) => Buffer.from(text, 'utf16le').swap16(), 0],
  ['Windows-1252, with a warning', (text) => Buffer.from(text.replaceAll('\n', '\r\n'), 'latin1'), 1],
])('reads %s', (_, encode, warningCount) => {
  const { design, warnings } = parseDesign(encode(fileWith({ name: 'Zürich 30°' })));
  expect([design.name, warnings.length]).toEqual(['Zürich 30°', warningCount]);
});

test('reads null and lists of one as MATLAB writes them', () => {
  const { array } = parseDesign(
    fileWith({ array: { ...LEAST.array, phaseBits: [], failedElements: 7 } }),
  ).design;
  expect(array).toMatchObject({ phaseBits: null, failedElements: [7] });
});

test('reads what Octave’s jsonencode wrote, whose last digit may differ', () => {
  const { design, warnings } = parseDesign(fixture('arrays/design-jsonencode.json'));
  const elevationEdgesDeg = TINY.beams.elevationEdgesDeg.map((edge) => expect.closeTo(edge, 13));
  expect([design, warnings]).toEqual([{ ...TINY, beams: { ...TINY.beams, elevationEdgesDeg } }, []]);
});

test('the JSON Schema takes our files, and not a misspelt or impossible one', () => {
  const schema = z.fromJSONSchema(designJsonSchema());
  const isValid = (text) => schema.safeParse(JSON.parse(text)).success;
  forAll([anyDesign], (design) => expect(isValid(serializeDesign(design))).toBe(true));
  const wrong = [{ gruping: [] }, { array: { ...LEAST.array, columns: 1025 } }, { beams: undefined }];
  const files = [fixture('design-v1.json'), fileWith({}), ...wrong.map(fileWith)];
  expect(files.map(isValid)).toEqual([true, true, false, false, false]);
});

test('names a misspelt key, at any depth', () => {
  const { warnings } = parseDesign(fileWith({ array: { ...LEAST.array, spacing: { vertcal: 0.7 } } }));
  expect(warnings).toEqual([expect.stringMatching(/"array.spacing.vertcal".*horizontal and vertical/)]);
});

test.each([
  ['', undefined, /empty/],
  ['{\n"a": 1,\n}', undefined, /line 3.*comma is left over/],
  ['{\n"a": NaN}', undefined, /line 2.*"NaN"/],
  ['{"a": 1,\n"a": 2}', undefined, /Line 2 gives "a" a second time/],
  ['['.repeat(100_000), undefined, /nested/],
  ['[]', 'format', /not a design file/],
  [fileWith({ version: 2 }), 'version', /version 2, newer/],
  [fileWith({ array: { colums: 4, rows: 6, subarraySize: 3 } }), 'array.columns', /missing.*"array.colums"/],
  [fileWith({ grouping: [1, '2', 2, 1] }), 'grouping[1]', /must be a number, not "2"/],
  [fileWith({ grouping: [1, 2, 3, 1] }), 'grouping', /column 2 .* from 0 to 2, not 3/],
  [fileWith({ grouping: [1, 2] }), 'grouping', /lists 2 columns, but the array has 4/],
  [fileWith({ array: { ...LEAST.array, failedElements: [24] } }), 'array.failedElements', /0 to 23, not 24/],
])('refuses bad file %#, naming the field and the cause', (text, field, message) => {
  expect(() => parseDesign(text)).toThrow(InputError);
  expect(() => parseDesign(text)).toThrow(
    expect.objectContaining({ field, message: expect.stringMatching(message) }),
  );
});
