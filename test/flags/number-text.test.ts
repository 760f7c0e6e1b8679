import { expect, test } from 'vitest';
import { parseIndexList } from '../../src/flags/index-list.ts';
import { parseNumberList } from '../../src/flags/number-list.ts';
import { parseNumber } from '../../src/flags/number-text.ts';

const [FLAG, FIELD, COUNT] = [{}, { hasDecimalComma: true }, { hasDecimalComma: true, isWhole: true }];

test.each([
  ['−2', -2],
  ['–2', -2],
  ['-2', -2],
  ['+2', 2],
  ['\u00a02 ', 2],
  ['2e0', 2],
  ['20E−1', 2],
  ['−0', 0],
  ['1e-12', 1e-12],
])('%j is %d, alone and in a list', (text, value) => {
  for (const syntax of [FLAG, FIELD, COUNT]) expect(parseNumber(text, syntax)).toBe(value);
  expect(parseNumberList(`7,${text}`)).toEqual([7, value]);
});

test.each([
  ['0,5', 0.5],
  ['−3,25', -3.25],
  ['0,125', 0.125],
  ['1.125', 1.125],
])('a field reads %s as %d', (text, value) => expect(parseNumber(text, FIELD)).toBe(value));

test.each([
  ['8x12', COUNT, '“8x12” is not a number. Give a whole number'],
  ['1/2', FIELD, '“1/2” is not a number. Give a number'],
  ['0 5', FIELD, '“0 5” is more than one number'],
  ['0,5', FLAG, '“0,5” is more than one number'],
  ['0,5,10', FIELD, '“0,5,10” is'],
  ['1,000', COUNT, 'Write 1000.'],
  ['1.000', COUNT, 'Write 1000.'],
  ['1,000,000', FIELD, 'Write 1000000.'],
  ['1,250', FIELD, 'Write 1250 or 1.25.'],
  ['0x10', FIELD, 'not a number'],
  ['2²', FIELD, 'not a number'],
  ['Infinity', FIELD, 'not a number'],
  ['1e999', FIELD, 'too large'],
  ['', FLAG, 'not a number'],
])('%j is refused as %j', (text, syntax, message) =>
  expect(() => parseNumber(text, syntax)).toThrow(message),
);

test('in a list a comma separates values, and is refused where it can only be part of a number', () => {
  expect(parseNumberList('0,5,0,0.5')).toEqual([0, 5, 0.5]);
  expect(parseIndexList('+2, 1e1')).toEqual([2, 10]);
  for (const parse of [parseNumberList, parseIndexList])
    expect(() => parse('512, 1,024')).toThrow('The comma in “1,024”');
});
