import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { exportDesign, parseDesign, parseObservations } from '../../src/index.ts';
import { range } from '../../src/numerics/scalars.ts';
import { anyDesign, combined, expj, forAll, largestGap, times, total } from '../support/dense.ts';
import { fixture, TINY } from '../support/designs.ts';
import { arraysIn, npy } from '../support/npy.ts';

/** With the entries in the order of the file. */
function variablesOf(bytes) {
  const entries = arraysIn(bytes).map(({ path, shape, load }) => {
    const { real, imaginary, strides } = load();
    const step = Math.min(...strides);
    const entry = (i) => (imaginary ? [real[step * i], imaginary[step * i]] : real[i]);
    return [path.join(), { shape, values: range(shape.reduce((a, b) => a * b)).map(entry) }];
  });
  return Object.fromEntries(entries);
}

/** Each format as its user would take it: F_a's entries, each element's y and z, and the grouping. */
const READERS = {
  mat(bytes) {
    const { Fa, positions, grouping } = variablesOf(bytes);
    const [chains, elements] = Fa.shape;
    return {
      entry: (chain, element) => Fa.values[element * chains + chain],
      places: range(elements).map((i) => [1, 2].map((axis) => positions.values[axis * elements + i])),
      grouping: grouping.values,
    };
  },
  npz(bytes) {
    const { weights, positions, grouping } = variablesOf(bytes);
    return {
      entry: (chain, i) => (Math.floor(i / weights.shape[2]) === chain ? weights.values[i] : [0, 0]),
      places: range(positions.shape[0]).map((i) => positions.values.slice(3 * i + 1, 3 * i + 3)),
      grouping: grouping.values,
    };
  },
  csv(bytes) {
    const rows = Papa.parse(String(Buffer.from(bytes)).trim(), { header: true, dynamicTyping: true }).data;
    return {
      entry: (chain, i) =>
        times(expj((rows[i].phase_deg * Math.PI) / 180), [
          rows[i].rf_chain === chain ? rows[i].amplitude : 0,
          0,
        ]),
      places: rows.map((row) => [row.y_wavelengths, row.z_wavelengths]),
      grouping: rows.filter(({ row }) => row === 0).map(({ group }) => group),
    };
  },
};

test.each(Object.keys(READERS))('the %s export gives the dense formula’s y', (format) => {
  forAll([anyDesign], (design) => {
    const { columns, rows, spacing } = design.array;
    const { entry, places, grouping } = READERS[format](exportDesign(design, format));
    const h = range(columns * rows).map((i) => expj(i * i));
    const y = combined(design, h);
    const exported = y.map((_, chain) => total(h.map((value, i) => times(entry(chain, i), value))));
    expect(largestGap(exported, y)).toBeLessThan(1e-11);
    const grid = range(columns).flatMap((n) =>
      range(rows).map((r) => [n * spacing.horizontal, r * spacing.vertical]),
    );
    expect(largestGap(places, grid)).toBeLessThan(1e-12);
    expect(grouping).toEqual(design.grouping);
  });
});

test.each(['mat', 'npz'])('the %s export is byte for byte the one that other tools loaded', (format) => {
  expect(Buffer.from(exportDesign(TINY, format))).toEqual(fixture(`arrays/combiner.${format}`));
});

test('the Fa that Octave loaded and saved again is ours', () => {
  const [again] = arraysIn(fixture('arrays/octave-v7.mat'));
  expect(again.load()).toEqual(arraysIn(exportDesign(TINY, 'mat'))[0].load());
});

test('the CSV has the phase shifter’s code only when it is quantised', () => {
  const lines = (design) => String(Buffer.from(exportDesign(design, 'csv'))).split('\n');
  const header = 'column,row,rf_chain,group,y_wavelengths,z_wavelengths,amplitude,phase_deg';
  // Group 2's beam is centred on v = −0.125, which is 22.5° a row: one step of 4 bits.
  expect(lines(TINY).slice(0, 3)).toEqual([
    `${header},phase_code`,
    '0,0,0,2,0,0,1,0,0',
    '0,1,0,2,0,0.5,1,22.5,1',
  ]);
  expect(lines({ ...TINY, array: { ...TINY.array, phaseBits: null } })[0]).toBe(header);
});

test('the JSON export and an NPY file read back equal', () => {
  const anyRow = fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }), {
    minLength: 64,
    maxLength: 64,
  });
  forAll([anyDesign, fc.array(anyRow, { minLength: 1, maxLength: 3 })], (design, rows) => {
    expect(parseDesign(exportDesign(design, 'json')).design).toEqual(design);
    expect(parseObservations(npy(rows), TINY).observations.map((y) => [...y])).toEqual(rows);
  });
});
