// Matrices of y and h for a design with two polarizations. Each entry holds its own place in the file.

import { describe, expect, test } from 'vitest';
import { checkPanel, labelKey } from '../../src/channels/imported.ts';
import { meanSpectrum, shareAt } from '../../src/channels/spectrum.ts';
import { formatNpy } from '../../src/encoding/arrays/npy.ts';
import { parseChannels, parseDesign, parseObservations, serializeDesign } from '../../src/index.ts';
import { range } from '../../src/numerics/scalars.ts';
import { expj, sine } from '../support/dense.ts';
import { TINY } from '../support/designs.ts';
import { codes } from '../support/site.ts';

/** Each polarization has 96 elements and 32 RF chains. */
const TWO = { ...TINY, array: { ...TINY.array, polarizations: 2 } };

const numbered = (...shape) =>
  formatNpy(Float64Array.from(range(shape.reduce((a, b) => a * b)).flatMap((at) => [at, 1])), shape, 'c16');
const placesIn = (vector) => [...vector].filter((_, at) => at % 2 === 0);

describe('y', () => {
  test.each([
    [[64], {}, 1, []],
    [[6, 64], {}, 6, []],
    [[6, 64], { pilots: 1 }, 6, []],
    [[2, 4, 64], { pilots: 4 }, 2, []],
    [[3, 32, 64], { pilots: 32 }, 3, []],
    [[3, 2, 64], { pilots: 2 }, 3, []],
    [[3, 4, 2, 32], { pilots: 4 }, 3, []],
    [[3, 2, 2, 32], { pilots: 2 }, 3, []],
    [[3, 2, 32], {}, 3, ['polarisation-axis']],
    [[2, 32], { axes: 'chain,chain' }, 1, []],
    [[32, 64], {}, 32, ['maybe-one-polarisation']],
  ])('of %j with %j is in our order already', (shape, reading, count, warnings) => {
    const read = parseObservations(numbered(...shape), TWO, reading);
    expect([read.observations.length, codes(read)]).toEqual([count, warnings]);
    expect(read.observations.flatMap(placesIn)).toEqual(range(shape.reduce((a, b) => a * b)));
  });

  test('may have its polarizations before its pilots, or after its chains', () => {
    const [before] = parseObservations(numbered(3, 2, 4, 32), TWO, { pilots: 4 }).observations;
    expect([0, 31, 32, 64].map((at) => before[2 * at])).toEqual([0, 31, 128, 32]);
    const [after] = parseObservations(numbered(3, 32, 2), TWO).observations;
    expect([0, 1, 32].map((at) => after[2 * at])).toEqual([0, 2, 1]);
  });

  test.each([
    [[32], {}],
    [[6, 32], {}],
    [[2, 32], {}],
    [[32, 2], {}],
    [[64, 32], {}],
    [[6, 32], { axes: 'count,chain' }],
    [[6, 4, 32], { pilots: 4 }],
    [[2, 4, 32], { pilots: 4 }],
    [[6, 2, 32], { pilots: 2 }],
    [[2, 2, 32], { pilots: 2 }],
    [[64, 32, 32], { pilots: 32 }],
    [[6, 64, 32], { pilots: 64 }],
  ])('of one polarization, as %j with %j, is refused', (shape, reading) =>
    expect(() => parseObservations(numbered(...shape), TWO, reading)).toThrow(
      /only one polarization.* design with one/,
    ),
  );

  test('of two polarizations does not pass for more observations of one', () => {
    expect(() => parseObservations(numbered(6, 64), TINY)).toThrow('may have two polarizations');
    expect(codes(parseObservations(numbered(32, 64), TINY))).toEqual(['maybe-polarised']);
  });
});

describe('h', () => {
  test.each([
    [[3, 192], {}, [0, 1, 96, 97], ['polarisation-layout']],
    [[3, 192], { polarisationLayout: 'alternating' }, [0, 2, 1, 3], []],
    [[3, 192], { polarisationLayout: 'halves', elementOrder: 'rows-down' }, [11, 10, 107, 106], []],
    [[3, 192], { polarisationLayout: 'halves', polarisation: 2 }, [0, 1, 96, 97], ['setting-ignored']],
    [[3, 2, 96], { axes: 'count,antenna,antenna' }, [0, 1, 96, 97], []],
    [[3, 8, 12, 2], { axes: 'count,antenna,antenna,antenna' }, [0, 2, 1, 3], []],
  ])('of %j with %j gives both ports', (shape, reading, places, warnings) => {
    const read = parseChannels(numbered(...shape), TWO, reading);
    const { count, length, values } = read.channels.content.vectors;
    expect([count, length, codes(read)]).toEqual([3, 192, warnings]);
    expect([0, 1, 96, 97].map((at) => values[2 * at])).toEqual(places);
  });

  test.each([[[4, 96]], [[4, 8, 12]]])('of one polarization, as %j, is refused', (shape) =>
    expect(() => parseChannels(numbered(...shape), TWO)).toThrow('only one polarization'),
  );

  test('suits only the polarizations that it was read for, also once its label has been stored', () => {
    const one = parseChannels(numbered(6, 96), TINY).channels;
    const saved = { ...TWO, scenario: { channel: parseChannels(numbered(3, 192), TWO).channels } };
    const two = parseDesign(serializeDesign(saved)).design.scenario.channel;
    expect(one.panel).toStrictEqual({ columns: 8, rows: 12 });
    expect(two.digest).toBe(one.digest);
    expect(labelKey(two)).not.toBe(labelKey(one));
    expect(() => checkPanel(two, TWO.array)).not.toThrow();
    expect(() => checkPanel(two, TINY.array)).toThrow('read for 2 polarizations');
    expect(() => checkPanel(one, TWO.array)).toThrow('read for 1 polarization,');
  });
});

describe('the spectrum of waves from ±30°, of which one has 4 times the power', () => {
  const wave = (elevationDeg, size) =>
    range(96).flatMap((i) => expj(Math.PI * (i % 12) * sine(elevationDeg)).map((part) => size * part));
  const values = Float64Array.from([...wave(30, 2), ...wave(-30, 1)]);
  const ratioIn = (spectrum) => shareAt(spectrum, TINY.array, 0, 30) / shareAt(spectrum, TINY.array, 0, -30);

  test('sums over the polarizations', () =>
    expect(ratioIn(meanSpectrum(TWO.array, { count: 1, length: 192, values }))).toBeCloseTo(4, 2));

  test('counts channels alike, unless they are weighted by their power', () => {
    const vectors = { count: 2, length: 96, values };
    expect(ratioIn(meanSpectrum(TINY.array, vectors))).toBeCloseTo(1, 2);
    expect(ratioIn(meanSpectrum(TINY.array, vectors, (power) => power))).toBeCloseTo(4, 2);
  });

  test('is not spoilt by an empty pilot', () => {
    const withGuard = Float64Array.from([...values, ...wave(0, 0)]);
    expect(ratioIn(meanSpectrum(TINY.array, { count: 1, length: 288, values: withGuard }))).toBeCloseTo(1, 2);
  });
});
