import { expect, test } from 'vitest';
import {
  withArray,
  withBeams,
  withElevations,
  withFailedElements,
  withGrouping,
} from '../../../src/design/edits.ts';
import { createDesign } from '../../../src/index.ts';
import { fromDb, mean, range, toDb, toRadians } from '../../../src/numerics/scalars.ts';
import { combined, dot, sine, steering } from '../../support/dense.ts';
import { alone, channelsOver, evenlyOver, predicted, predictedDb, scattered } from './arrivals.ts';

const randomOf = (size) => createDesign({ pattern: 'random', ...size });
const RANDOM = randomOf({});
const SECTOR = evenlyOver(-30, 0);

const regrouped = (groupOf) => withGrouping(RANDOM, RANDOM.grouping.map(groupOf));
const failing = (share) =>
  withFailedElements(
    RANDOM,
    range(64 * 72).filter((element) => scattered(element * element, Math.E) < share),
  );
const small = (groups) =>
  withElevations(
    withArray(randomOf({ columns: 32, rows: 16, subarraySize: 4, groups }), { phaseBits: 3 }),
    [-20, 5],
  );
const TALL = withElevations(withArray(RANDOM, { spacing: { horizontal: 0.5, vertical: 0.8 } }), [-18, 0]);
/** Half its columns are on the beam at the horizon. */
const LOW_MAST = withGrouping(
  withBeams(createDesign({ groups: 3 }), { elevationEdgesDeg: [-19, -12, -5, 2] }),
  RANDOM.grouping.map((group) => Math.min(group, 3)),
);

// From a separate NumPy implementation on the same paths. It takes every element's weight and every path's power as
// they are, inverts the dense Fisher matrix, and finds the ambiguities by an FFT.
test.each([
  ['the paper’s array with a random grouping', -21.811, RANDOM, SECTOR, 5],
  ['−10 dB, where the weaker paths are missed', -7.286, RANDOM, SECTOR, -10],
  ['20 dB', -37.437, RANDOM, SECTOR, 20],
  ['3 groups', -21.941, randomOf({ groups: 3 }), SECTOR, 5],
  ['contiguous groups', -18.748, createDesign(), SECTOR, 5],
  ['2 phase bits', -20.989, withArray(RANDOM, { phaseBits: 2 }), SECTOR, 5],
  ['5% failed elements', -21.38, failing(0.05), SECTOR, 5],
  ['20% failed elements', -19.935, failing(0.2), SECTOR, 5],
  ['16 columns off', -19.564, regrouped((group, column) => (column < 16 ? 0 : group)), SECTOR, 5],
  ['rows 0.8 wavelengths apart', -21.862, TALL, evenlyOver(-18, 0), 5],
  ['a small panel with one beam', -15.989, small(1), evenlyOver(-20, 5), 5],
  ['a small panel with two', -15.566, small(2), evenlyOver(-20, 5), 5],
  ['a low mast', -23.703, LOW_MAST, channelsOver((share) => 1 - 19 * share ** 4), 5],
  ['users a degree beyond each edge', -11.713, RANDOM, evenlyOver(-31, 1), 5],
])('agrees with NumPy on %s', (_, expectedDb, design, channels, snrDb) => {
  expect(Math.abs(predictedDb(design, channels, { snrDb }) - expectedDb)).toBeLessThan(0.1);
});

test('with a chain for each antenna, a strong path costs its four unknowns σ²/2 each, and 15% for crowding', () => {
  const digital = createDesign({ columns: 16, rows: 8, subarraySize: 1, groups: 1 });
  expect(predicted(digital, alone(-10), { snrDb: 20 })).toBeCloseTo((1.15 * 2 * 0.01) / (16 * 8), 9);
});

test('a path beyond the edges is lost whole at any SNR, unless the margin reaches it', () => {
  const oneInFour = [...alone(-20), ...alone(-12), ...alone(-5), ...alone(2)];
  expect(predicted(RANDOM, oneInFour, { snrDb: 60 })).toBeCloseTo(1 / 4, 5);
  expect(predicted(RANDOM, oneInFour, { snrDb: 60, marginDeg: 1.9 })).toBeCloseTo(1 / 4, 5);
  expect(predicted(RANDOM, oneInFour, { snrDb: 60, marginDeg: 2.1 })).toBeCloseTo(0, 5);
  expect(predicted(RANDOM, alone(-30.01))).toBe(1);
});

test('a path far below the noise is lost whole, too', () => {
  expect(predicted(RANDOM, alone(-12), { snrDb: -50 })).toBeCloseTo(1, 9);
});

test('one beam cannot tell a path from its alias, so it loses the path however weak the noise is', () => {
  // Aliases lie 1/6 apart in v, and −9° has none from −12° to −3°.
  const oneBeam = (sector) => withElevations(createDesign({ groups: 1 }), sector);
  expect(predictedDb(oneBeam([-12, -3]), alone(-9), { snrDb: 30 })).toBeLessThan(-50);
  expect(predicted(oneBeam([-22, 7]), alone(-9), { snrDb: 30 })).toBeGreaterThan(0.9);
});

test.each([
  [{ phaseErrorDeg: 20 }, toRadians(20) ** 2],
  [{ gainErrorDb: 2 }, Math.log(10 ** (2 / 20)) ** 2],
])('%j acts as noise of its variance in radians or nepers', (errors, variance) => {
  const snrDb = -toDb(fromDb(-15) + variance);
  expect(predictedDb(RANDOM, SECTOR, { snrDb: 15, ...errors })).toBeCloseTo(
    predictedDb(RANDOM, SECTOR, { snrDb }),
    9,
  );
});

test('crosstalk penalises a path that only a tiny group hears, and spares a sound design', () => {
  // At −28°, the second group’s beam has a null.
  const tiny = regrouped((group, column) => ([3, 24, 58].includes(column) ? 1 : Math.max(group, 2)));
  const penaltyDb = (design) =>
    predictedDb(design, alone(-28), { crosstalk: 2.5 }) - predictedDb(design, alone(-28));
  expect(penaltyDb(tiny)).toBeGreaterThan(10);
  expect(penaltyDb(RANDOM)).toBeLessThan(0.2);
});

test('false alarms cost the mean of σ² / ‖F_a a‖² over the searched elevations, which a null drives up', () => {
  const beam = withElevations(createDesign({ columns: 16, rows: 24, groups: 1 }), [-4, 4]);
  const penalty = (marginDeg) =>
    predicted(beam, alone(0), { marginDeg, falseAlarms: 1 }) - predicted(beam, alone(0), { marginDeg });
  const inverses = range(40).map((step) => {
    const heard = combined(beam, steering(beam.array, 0, sine(4) * ((step + 0.5) / 20 - 1)));
    return 1 / dot(heard, heard)[0];
  });
  expect(penalty(0) / (12 * fromDb(-5) * mean(inverses))).toBeCloseTo(1, 1);
  // The first nulls are at ±9.6°.
  expect(penalty(6)).toBeGreaterThan(20 * penalty(0));
});
