import fc from 'fast-check';
import { expect, test } from 'vitest';
import { labelShifts } from '../../src/studio/design-view/elevation/label-places.ts';
import { between, forAll } from '../support/dense.ts';

test('labels with room stay, and close ones part evenly about their middle', () => {
  expect(labelShifts([100, 300, 310, 500], 50, [0, 600])).toEqual([0, -20, 20, 0]);
});

test('no two labels touch or leave the span, and all show if they can', () => {
  forAll([fc.array(between(0, 400), { minLength: 2, maxLength: 20 })], (unsorted) => {
    const places = unsorted.toSorted((a, b) => a - b);
    const centres = labelShifts(places, 50, [0, 400]).flatMap((shift, index) =>
      shift === null ? [] : places[index] + shift,
    );
    expect(centres.length).toBeGreaterThanOrEqual(places.length <= 8 ? places.length : 4);
    [...centres, 425].forEach((centre, index) =>
      expect(centre - (centres[index - 1] ?? -25)).toBeGreaterThan(49.999),
    );
  });
});
