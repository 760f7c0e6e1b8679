import { expect, test } from 'vitest';
import { Blur } from '../../src/numerics/blur.ts';
import { sum } from '../../src/numerics/scalars.ts';

test('a point spreads into a Gaussian of the same weight, which wraps round the row', () => {
  const image = new Float64Array(16 * 9);
  image[4 * 16] = 1;
  const blurred = new Blur(16, 9, 2, 1).apply(image, image.slice());
  const relative = (x, y) => blurred[(4 + y) * 16 + ((x + 16) % 16)] / blurred[4 * 16];
  expect(sum([...blurred])).toBeCloseTo(1, 12);
  for (const [x, y] of [
    [3, 0],
    [-3, 0],
    [0, -2],
    [-1, 1],
  ]) {
    expect(relative(x, y)).toBeCloseTo(Math.exp(-((x / 2) ** 2 + y ** 2) / 2), 12);
  }
});
