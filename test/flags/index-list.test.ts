import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatIndexList, parseIndexList } from '../../src/flags/index-list.ts';
import { forAll } from '../support/dense.ts';

test.each([
  ['3, 8:10 20 : 2 : 25', [3, 8, 9, 10, 20, 22, 24]],
  ['[4; 4\r\n5]', [4, 5]],
  [' ', []],
])('reads %j', (text, indices) => {
  expect(parseIndexList(text)).toEqual(indices);
});

test.each(['3-5', '1.5', '-1', '5:3', '0:0:4', '0:99999999999', '1:'])('refuses %s, and names it', (text) => {
  expect(() => parseIndexList(text)).toThrow(text);
});

test('what is written reads back', () => {
  forAll([fc.uniqueArray(fc.nat(30))], (indices) => {
    expect(parseIndexList(formatIndexList(indices))).toEqual(indices.toSorted((a, b) => a - b));
  });
});
