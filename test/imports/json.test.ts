// The one scan of JSON, as designs and other tools' files meet it. The limits are those of docs/files.md.

import { describe, expect, test } from 'vitest';
import { readDocument } from '../../src/documents/read-document.ts';
import { parsePaths } from '../../src/index.ts';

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
    expect(() => readDocument(`PK${nested(100)}`)).toThrow('not valid JSON: at line 1, column 1');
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
