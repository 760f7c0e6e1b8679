import { expect, test } from 'vitest';
import { observationsIn } from '../../src/formats/complex-matrix.ts';
import { npyHeader, parseNpy } from '../../src/formats/npy.ts';
import { range } from '../../src/numerics/scalars.ts';
import { fixture } from '../support/designs.ts';

// The fixtures are numpy.save of [[1, 2, 3], [4, 5, 6]] · (1 − 0.5j), or of its real part.
const scaled = (rows) => rows.map((row) => row.flatMap((value) => [value, -0.5 * value]));

function read(bytes, chains) {
  const { count, at } = observationsIn(parseNpy(bytes), chains);
  return range(count).map((index) => [...at(index)]);
}

const npy = (rows, columns, values) =>
  Buffer.concat([npyHeader(rows, columns), Buffer.from(Float64Array.from(values).buffer)]);

test.each(['c-order.npy', 'fortran-single.npy'])('reads %s in whichever orientation fits', (name) => {
  expect(read(fixture(name), 3)).toEqual(
    scaled([
      [1, 2, 3],
      [4, 5, 6],
    ]),
  );
  expect(read(fixture(name), 2)).toEqual(
    scaled([
      [1, 4],
      [2, 5],
      [3, 6],
    ]),
  );
});

test('reads what it writes, and a single column as one observation', () => {
  expect(read(npy(2, 1, [1, 2, 3, 4]), 2)).toEqual([[1, 2, 3, 4]]);
});

test.each([
  [Buffer.from('1, 2, 3'), /not a NumPy/],
  [fixture('real.npy'), /not complex/],
  [Buffer.from(fixture('c-order.npy').toString('latin1').replace('<c16', '>c16'), 'latin1'), /little-endian/],
  [fixture('c-order.npy').subarray(0, 40), /cut short/],
  [fixture('c-order.npy').subarray(0, -16), /promises 6 numbers, but the file holds 5/],
  [npy(2, 2, range(8)), /shape \(2, 2\), but the design has 3 RF chains/],
  [npy(0, 3, []), /empty/],
  [npy(2, 3, range(12).with(11, NaN)), /Observation 1 holds NaN at RF chain 2/],
])('refuses bad file %#', (bytes, message) => {
  expect(() => read(bytes, 3)).toThrow(message);
});
