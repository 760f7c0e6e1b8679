import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError, runSweep, sgcs } from '../../src/index.ts';
import { fromDb } from '../../src/numerics/scalars.ts';
import { between, dot, expj, forAll, squared, times } from '../support/dense.ts';
import { SMALL } from '../support/designs.ts';

const anyVector = fc.array(fc.tuple(between(0.1, 1), between(-1, 1)), { minLength: 6, maxLength: 6 });
const packed = (vector) => Float64Array.from(vector.flat());

test('it is |ĥᴴh|² / (‖ĥ‖² ‖h‖²), whatever the scale and the phase of ĥ', () => {
  forAll([anyVector, anyVector, between(-100, 100), between(-3, 3)], (estimate, channel, exponent, phase) => {
    const plain = squared(dot(estimate, channel)) / (dot(estimate, estimate)[0] * dot(channel, channel)[0]);
    const factor = times([10 ** exponent, 0], expj(phase));
    const turned = (vector) => packed(vector.map((entry) => times(entry, factor)));
    expect(sgcs(turned(estimate), packed(channel))).toBeCloseTo(plain, 12);
    expect(sgcs(turned(channel), packed(channel))).toBeCloseTo(1, 12);
  });
});

test('an estimate of zero keeps none of the gain, and one of another length is refused', () => {
  const channel = Float64Array.of(1, 0, 0, 1);
  expect(sgcs(new Float64Array(4), channel)).toBe(0);
  expect(() => sgcs(new Float64Array(6), channel)).toThrow(InputError);
});

// The best multiple of ĥ has the error 1 − SGCS, and a good estimator is close to its own best multiple.
test('in a sweep it is a little above 1 − NMSE', () => {
  for (const point of runSweep([SMALL], { snrDb: [5, 15], trials: 40 })) {
    const error = fromDb(point.nmseDb);
    expect(1 - point.sgcs).toBeLessThan(error);
    expect(1 - point.sgcs).toBeGreaterThan(0.9 * error);
  }
});
