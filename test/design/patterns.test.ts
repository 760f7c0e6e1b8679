import { expect, test } from 'vitest';
import { createDesign } from '../../src/design/create-design.ts';
import { patternLike, patternGrouping } from '../../src/design/patterns.ts';

test('contiguous groups are blocks, and interleaved ones take turns', () => {
  expect(patternGrouping('contiguous', 7, 3, 1)).toEqual([1, 1, 1, 2, 2, 3, 3]);
  expect(patternGrouping('interleaved', 7, 3, 1)).toEqual([1, 2, 3, 1, 2, 3, 1]);
});

test('a random pattern has equal sizes, and follows its seed', () => {
  const random = (seed) => patternGrouping('random', 64, 4, seed);
  expect(random(1).toSorted()).toEqual(patternGrouping('contiguous', 64, 4, 1));
  expect(random(1)).toEqual(random(1));
  expect(random(1)).not.toEqual(random(2));
});

test('a baseline pattern leaves a design’s columns off', () => {
  const design = { ...createDesign({ columns: 6, groups: 2 }), grouping: [0, 2, 1, 0, 2, 1] };
  expect(patternLike('contiguous', design)).toEqual([0, 1, 1, 0, 2, 2]);
});
