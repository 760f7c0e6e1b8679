// The one scan of JSON, as designs and other tools' files meet it. The limits are those of docs/files.md.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readDocument } from '../../src/documents/read-document.ts';
import { attempt } from '../../src/design/input-error.ts';
import { JsonIndex, ROOT } from '../../src/encoding/json-index.ts';
import { scanJson } from '../../src/encoding/json-scan.ts';
import { openFile, parsePaths } from '../../src/index.ts';

const ones = (count) => `[${'1,'.repeat(count - 1)}1]`;
const nested = (levels) => '['.repeat(levels) + ']'.repeat(levels);
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');
const PATH = '"azimuth_deg": 10, "elevation_deg": -5, "power_db": -80, "phase_deg": 0';

describe('a document', () => {
  test.each([
    [ones, 100_000, 'limit of 100,000 items'],
    [nested, 64, 'nested more than 64 deep'],
    [(lists) => `[${new Array(lists).fill(ones(99_000))}]`, 30, 'limit of 3,000,000 values'],
  ])('may reach limit %#, and not pass it', (make, most, message) => {
    expect(() => readDocument(make(most))).not.toThrow();
    expect(() => readDocument(make(most + 1))).toThrow(message);
  });

  test('may have any punctuation in its text', () => {
    const document = { 'a:"b': `\\"${'[{:,'.repeat(100)}\\` };
    expect(readDocument(JSON.stringify(document)).document).toEqual(document);
  });

  test('may repeat a key in another object, but not in the same one', () => {
    expect(() => readDocument('[{"a": {"a": 1}}, {"a": 2}]')).not.toThrow();
    expect(() => readDocument('[{"a": 1},\n{"a": 1, "\\u0061": 2}]')).toThrow(
      'Line 2 gives "a" a second time',
    );
  });

  test('that is no JSON is refused as such, whatever brackets follow', () => {
    expect(() => readDocument(`PK${nested(100)}`)).toThrow('not valid JSON, and holds no design');
  });
});

describe('a path list', () => {
  test('may have a list that is too long for a document', () => {
    expect(parsePaths(`{"paths": [{${PATH}}], "mask": ${ones(100_001)}}`).paths).toHaveLength(1);
  });

  test('has its fault named, also after a long list', () => {
    expect(() => parsePaths(`{"mask": ${ones(300_000)},\n"paths": [{${PATH}}]`)).toThrow(/line 2.*cut short/);
  });

  test('may not give a key twice on one of its lines', () => {
    expect(() => parsePaths(`{${PATH}}\n{${PATH}, "power_db": 0}`)).toThrow('Line 2 gives "power_db"');
  });

  test('in UTF-16 may have a character whose low byte is a quote', () => {
    expect(parsePaths(utf16(`{"note": "\u4e22", ${PATH}}\n{${PATH}}`)).paths).toHaveLength(2);
  });
});

// JSON.parse is the reference for the syntax and for every value.
describe('the scan', () => {
  const RULES = { isStrict: true, checkDepth() {}, checkValues() {} };
  const indexOf = (text) => new JsonIndex(Buffer.from(text), scanJson(Buffer.from(text), RULES));
  const RUNS = { seed: 5, numRuns: 500 };

  test('takes a text exactly if JSON.parse does', () => {
    const anyLetter = fc.constantFrom('', ...'0-+.eE,:"\\[]{} \tu');
    const property = fc.property(fc.json({ maxDepth: 2 }), fc.nat(), anyLetter, (json, at, letter) => {
      const text = [...json].with(at % [...json].length, letter).join('');
      let isValid = true;
      try {
        JSON.parse(text);
      } catch {
        isValid = false;
      }
      expect(attempt(() => indexOf(text)).ok).toBe(isValid);
    });
    fc.assert(property, RUNS);
  });

  test('gives each number to the last bit, and each text', () => {
    const anyDecimal = fc.stringMatching(/^-?(0|[1-9]\d{0,17})(\.\d{1,25})?(e[-+]?\d{1,2})?$/);
    const anyText = fc.string({ unit: 'grapheme' }).map((text) => JSON.stringify(text));
    const property = fc.property(fc.oneof(anyDecimal, anyText), (text) => {
      expect(indexOf(text).cellOf(ROOT)).toBe(JSON.parse(text));
    });
    fc.assert(property, RUNS);
  });
});

describe('lists in JSON', () => {
  const record = (power) => `{${PATH.replace('-80', power)}}`;
  const powersOf = (file, link) => parsePaths(file, { link }).paths.map(({ powerDb }) => Math.round(powerDb));

  test('may be numbered files, of one path or of a path on each line', async () => {
    const folder = await openFile({
      '0.json': `[${record(-70)}]`,
      '1.json': `${record(-71)}\n${record(-72)}`,
    });
    expect([powersOf(folder, '0'), powersOf(folder, '1')]).toEqual([[-70], [-71, -72]]);
  });

  test('may be numbered keys, which are taken in their numbers’ order', () => {
    const user = (power) => `[${record(power)}, ${record(-99)}]`;
    expect(powersOf(`{"10": ${user(-70)}, "9": ${user(-71)}}`, '0')).toEqual([-71, -99]);
  });

  test('may not give a key twice, however large the file', () => {
    const file = `${`${record(-80)}\n`.repeat(10_000)}{${PATH}, "power_db": 0}`;
    expect(() => parsePaths(file)).toThrow('Line 10001 gives "power_db"');
  });

  test('have their lines counted before any is read', () => {
    expect(() => parsePaths('{}\n'.repeat(2_000_001))).toThrow('limit of 2,000,000 paths');
  });
});
