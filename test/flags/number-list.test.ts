import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatNumberList, parseNumberList } from '../../src/flags/number-list.ts';
import { forAll } from '../support/dense.ts';

// As MATLAB reads them.
test.each([
  ['-10:5:0, 2.5', [-10, -5, 0, 2.5]],
  ['0:0.1:0.3', [0, 0.1, 0.2, 0.3]],
  ['[10 : −10 : −15]', [10, 0, -10]],
  ['1:3,2,Ideal', [1, 2, 3, Infinity]],
])('%s', (text, values) => expect(parseNumberList(text)).toEqual(values));

test.each([
  ['5:1', 'is empty'],
  ['0:10:5', 'step comes in the middle'],
  ['0:0:5', 'is empty'],
  ['0:1e-9:1e9', 'more than 1000 values'],
  ['5dB', '“5dB” is not a number'],
  ['1:2:3:4', 'not a number or a range'],
])('%s is refused', (text, message) => expect(() => parseNumberList(text)).toThrow(message));

test('what is written reads back equal', () => {
  const tenths = fc.integer({ min: -500, max: 500 });
  forAll([fc.uniqueArray(tenths), tenths, tenths.filter(Boolean)], (some, from, step) => {
    for (const list of [some, [0, 1, 2, 3, 4].map((index) => from + index * step)]) {
      const values = list.map((value) => value / 10);
      expect(parseNumberList(formatNumberList(values))).toEqual(values);
    }
  });
});
