import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { formatCsv } from '../../src/encoding/csv.ts';

const NAMES = [
  '=SUM(1)',
  ' =1',
  'a;=SUM(1)',
  'a\t+1',
  'a\n@b',
  'a\r-1',
  'a; =1',
  'a;"=1',
  'a;;=1;=2',
  'a,=1',
];

test.each([',', ';', '\t'])(
  'no name or heading becomes a formula in a spreadsheet that splits at %j',
  (delimiter) => {
    for (const name of NAMES) {
      const csv = formatCsv([{ first: name, [name]: 1, middle: name, last: name }]);
      // Spreadsheets honour a quote only at the start of a cell, and some are told to ignore quotes.
      const cells = [...Papa.parse(csv, { delimiter, newline: '\n' }).data.flat(), ...csv.split(/[;\t\r\n]/)];
      expect(cells.filter((cell) => /^[ "]*[=+\-@]/.test(cell))).toEqual([]);
    }
  },
);

test('numbers and harmless text keep their values', () =>
  expect(formatCsv([{ name: 'a;b-c', level: -3.5, bound: null, isPartial: false }])).toBe(
    'name,level,bound,isPartial\n"a;b-c",-3.5,,false\n',
  ));
