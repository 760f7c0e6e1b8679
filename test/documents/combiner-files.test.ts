import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import {
  createDesign,
  exportDesign,
  parseDesign,
  parseObservations,
  parseWeights,
  simulate,
} from '../../src/index.ts';
import { range } from '../../src/numerics/scalars.ts';
import {
  anyDesign,
  combined,
  expj,
  forAll,
  largestGap,
  pairs,
  sine,
  squared,
  times,
  total,
} from '../support/dense.ts';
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

const rowsIn = (bytes) =>
  Papa.parse(String(Buffer.from(bytes)).trim(), { header: true, dynamicTyping: true }).data;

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
    const rows = rowsIn(bytes);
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

describe.each(Object.keys(READERS))('a baseline’s %s export', (format) => {
  test.each(['wide', 'random'])('gives the y that simulate receives with the %s beam', (beam) => {
    forAll([anyDesign], (design) => {
      const { entry } = READERS[format](exportDesign(design, format, { beam }));
      const { channel, observation, noiseVariance } = simulate(design, { beam, snrDb: 60 });
      const y = pairs(observation);
      const exported = y.map((_, chain) => total(pairs(channel).map((h, i) => times(entry(chain, i), h))));
      // The noise is a thousandth of the signal, and no part of it reaches five standard deviations.
      expect(largestGap(exported, y)).toBeLessThan(5 * Math.sqrt(noiseVariance));
    });
  });

  test('holds the wide beam’s chirp, exp(−j2π d (c·m + W(m − (M − 1)/2)² / 2M))', () => {
    forAll([anyDesign], (any) => {
      const design = { ...any, array: { ...any.array, phaseBits: null } };
      const { columns, rows, subarraySize: size, spacing, failedElements } = design.array;
      const low = sine(design.beams.elevationEdgesDeg[0]);
      const high = sine(design.beams.elevationEdgesDeg.at(-1));
      const chirp = (m) => ((low + high) / 2) * m + ((high - low) * (m - (size - 1) / 2) ** 2) / (2 * size);
      const isSilent = (i) => failedElements.includes(i) || design.grouping[Math.floor(i / rows)] === 0;
      const elements = range(columns * rows);
      const { entry } = READERS[format](exportDesign(design, format, { beam: 'wide' }));
      expect(
        largestGap(
          elements.map((i) => entry(Math.floor(i / size), i)),
          elements.map((i) =>
            isSilent(i) ? [0, 0] : expj(-2 * Math.PI * spacing.vertical * chirp(i % size)),
          ),
        ),
      ).toBeLessThan(1e-11);
    });
  });
});

const withTwo = (design) => ({ ...design, array: { ...design.array, polarizations: 2 } });

describe('with two polarizations', () => {
  const TWO = withTwo(TINY);

  test.each(['mat', 'csv'])(
    'the %s export gives the dense formula’s y of each, one after the other',
    (format) => {
      forAll([anyDesign], (design) => {
        const { entry } = READERS[format](exportDesign(withTwo(design), format));
        const ports = [1, 3].map((turn) =>
          range(design.array.columns * design.array.rows).map((i) => expj(turn * i * i)),
        );
        const y = ports.flatMap((h) => combined(design, h));
        const h = ports.flat();
        const exported = y.map((_, chain) => total(h.map((value, i) => times(entry(chain, i), value))));
        expect(largestGap(exported, y)).toBeLessThan(1e-11);
      });
    },
  );

  test('every file says so, and the NumPy weights keep their shape', () => {
    for (const format of ['mat', 'npz'])
      expect(
        Number(
          arraysIn(exportDesign(TWO, format))
            .find(({ path }) => path[0] === 'polarizations')
            .load().real[0],
        ),
      ).toBe(2);
    expect(arraysIn(exportDesign(TWO, 'npz'))[0].shape).toEqual([8, 4, 3]);
    const rows = rowsIn(exportDesign(TWO, 'csv'));
    expect([rows[95].polarization, rows[96].polarization]).toEqual([1, 2]);
    for (const table of ['beams', 'serving'])
      expect(rowsIn(exportDesign(TWO, 'csv', { table }))).toEqual(
        rowsIn(exportDesign(TINY, 'csv', { table })).map((row) => ({ ...row, polarizations: 2 })),
      );
  });

  test.each(['mat', 'npz', 'csv'])(
    'the %s export reads back, and so does that of one polarization',
    (format) => {
      const expected = parseWeights(exportDesign(TINY, format), TINY);
      for (const design of [TWO, TINY])
        expect(parseWeights(exportDesign(design, format), TWO)).toEqual(expected);
    },
  );

  test('weights that differ between the ports are refused', () => {
    const rows = rowsIn(exportDesign(TWO, 'csv'));
    rows[96].amplitude = 0.5;
    expect(() => parseWeights(Papa.unparse(rows), TWO)).toThrow(/Line 98 .* than line 2 .* both ports/);
    const dense = range(64).map((chain) =>
      range(192).flatMap((port) => [Math.floor(port / 3) === chain ? 1 + Number(port === 109) : 0, 0]),
    );
    expect(() => parseWeights(npy(dense), TWO)).toThrow('differ at the element in column 1 and row 1');
  });
});

describe('the table of serving tilts', () => {
  const tiltsOf = (options) =>
    rowsIn(exportDesign(createDesign({ subarraySize: 3, ...options }), 'csv', { table: 'serving' }));

  test('has 16 M rows over one period, whose phases add up a wave from their tilt in phase', () => {
    const rows = tiltsOf({ spacing: { vertical: 0.8 } });
    expect(rows.map(({ v }) => v)).toEqual(
      range(48).map((i) => expect.closeTo(-0.625 + (1.25 * i) / 48, 11)),
    );
    for (const row of rows) {
      const turned = (m) => expj(Math.PI * (row[`phase_deg_${m}`] / 180 + 1.6 * sine(row.tilt_deg) * m));
      expect(squared(total(range(3).map(turned)))).toBeCloseTo(9, 9);
    }
  });

  // At v = −2 and a quarter of a wavelength, the phase advances by 180° from element to element.
  test('gives no angle beyond the zenith and the nadir, but still the codes', () => {
    const rows = tiltsOf({ spacing: { vertical: 0.25 }, phaseBits: 2 });
    expect(rows[0]).toMatchObject({ v: -2, tilt_deg: null, phase_code_1: 2, phase_code_2: 0 });
    expect(rows.filter(({ tilt_deg }) => tilt_deg !== null)).toHaveLength(25);
  });

  test('takes no beam', () =>
    expect(() => exportDesign(TINY, 'csv', { table: 'serving', beam: 'group-wise' })).toThrow(
      'Leave the beam out',
    ));
});

describe('the table of beams', () => {
  const beamsOf = (design, beam?) => rowsIn(exportDesign(design, 'csv', { table: 'beams', beam }));

  /** The power that a row's 12 phases collect of a plane wave, at half a wavelength's spacing. */
  const gainAt = (row, v) =>
    squared(total(range(12).map((m) => expj(Math.PI * (row[`phase_deg_${m}`] / 180 + v * m)))));

  // Phases that are off by up to 2.8° turn a beam of 12 elements by less than 0.3°.
  test.each([
    [null, 0.01],
    [6, 0.3],
  ])('with %s bits, each row’s phases peak within %s° of its tilt', (phaseBits, toleranceDeg) => {
    const rows = beamsOf(createDesign({ phaseBits }));
    expect(rows.map(({ tilt_deg }) => sine(tilt_deg))).toEqual(
      [-7, -5, -3, -1].map((n) => expect.closeTo(n / 16, 12)),
    );
    for (const row of rows) {
      const gains = range(18_000).map((step) => gainAt(row, sine(step / 100 - 90)));
      const peakDeg = gains.indexOf(Math.max(...gains)) / 100 - 90;
      expect(Math.abs(peakDeg - row.tilt_deg)).toBeLessThan(toleranceDeg);
    }
  });

  test('the wide beam has one row, whose pattern is symmetric about its tilt', () => {
    const [row, ...others] = beamsOf(createDesign(), 'wide');
    const v = sine(row.tilt_deg);
    expect([v, others]).toEqual([expect.closeTo(-0.25, 12), []]);
    for (const offset of [0.1, 0.2, 0.4])
      expect(gainAt(row, v + offset)).toBeCloseTo(gainAt(row, v - offset), 9);
  });

  test.each(['group-wise', 'wide'])('sets every working element as the %s beam’s own export does', (beam) => {
    forAll([anyDesign], (design) => {
      const rows = beamsOf(design, beam);
      expect(rows).toHaveLength(beam === 'wide' ? 1 : design.beams.elevationEdgesDeg.length - 1);
      for (const element of rowsIn(exportDesign(design, 'csv', { beam }))) {
        const own = rows.filter(({ columns }) => columns.match(/\d+/g).includes(String(element.column)));
        expect(own).toHaveLength(element.group === 0 ? 0 : 1);
        if (element.amplitude === 0) continue;
        const m = element.row % design.array.subarraySize;
        expect(own[0][`phase_deg_${m}`]).toBe(element.phase_deg);
        expect(own[0][`phase_code_${m}`]).toBe(element.phase_code);
      }
    });
  });

  test('has plain numbers, and its columns in brackets', () => {
    // The beams are centred on v = −0.375 and −0.125, which is 67.5° and 22.5° a row. Element 7 has failed.
    expect(String(Buffer.from(exportDesign(TINY, 'csv', { table: 'beams' }))).split('\n')).toEqual([
      'beam,tilt_deg,phase_deg_0,phase_deg_1,phase_deg_2,phase_code_0,phase_code_1,phase_code_2,columns',
      expect.stringMatching(/^1,-22\.0243\d*,0,67\.5,135,0,3,6,\[3 4 5 7]$/),
      expect.stringMatching(/^2,-7\.1807\d*,0,22\.5,45,0,1,2,\[0 1 2 6]$/),
      '',
    ]);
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
