// A design's own scenario replaces the defaults, and a sweep's settings replace it.

import { expect, test } from 'vitest';
import { SWEEP_DEFAULTS } from '../../src/experiments/plan.ts';
import { planSweep } from '../../src/experiments/sweep-request.ts';
import { withoutContent } from '../../src/scenario/channel.ts';
import { SMALL } from '../support/designs.ts';
import { STREET } from '../support/scenarios.ts';

const saved = (name, scenario) => ({ ...SMALL, name, scenario });
const HILL = saved('Hill', { snrDb: 12, estimator: 'nomp', paths: 4, elevationRangeDeg: [-20, -5] });

test('the scenario replaces the defaults that it names, and no others', () => {
  expect(planSweep([HILL], { snrDb: undefined })).toEqual({
    ...SWEEP_DEFAULTS,
    designs: [{ ...SMALL, name: 'Hill' }],
    snrDb: [12],
    estimators: ['nomp'],
    paths: [4],
    elevationRangeDeg: [-20, -5],
  });
});

test('each setting that is given replaces the scenario’s, and leaves the rest of it', () => {
  expect(planSweep([HILL], { snrDb: [0, 5], estimators: ['omp'] })).toMatchObject({
    snrDb: [0, 5],
    estimators: ['omp'],
    paths: [4],
    elevationRangeDeg: [-20, -5],
  });
});

test('another channel leaves out what only the sparse one takes', () => {
  const plan = planSweep([HILL], { channel: 'cdl-a' });
  expect(plan).toMatchObject({ snrDb: [12], paths: [], elevationRangeDeg: null });
});

test('a design without a scenario is judged in the other’s', () => {
  expect(planSweep([SMALL, HILL], {})).toMatchObject({ snrDb: [12], elevationRangeDeg: [-20, -5] });
});

test.each([
  ['snrDb', [12, 0], '“A” has 12, and “B” has 0. Choose one for all with --snr.', { snrDb: [3] }],
  ['estimator', ['nomp', 'omp'], 'with --estimator.', { estimators: ['sc-vbi'] }],
  [
    'channel',
    ['cdl-a', STREET],
    '“B” has street.csv. Choose one for all with --channel.',
    { channel: 'cdl-b' },
  ],
  [
    'elevationRangeDeg',
    [
      [-20, -5],
      [-20, 0],
    ],
    '“B” has -20,0. Choose one for all with --elevation-range.',
    { elevationRangeDeg: [-25, 0] },
  ],
])('designs that disagree on %s need it to be given', (key, [first, second], message, given) => {
  const designs = [saved('A', { [key]: first }), saved('B', { [key]: second })];
  expect(() => planSweep(designs, {})).toThrow(message);
  expect(planSweep(designs, given)).toMatchObject(given);
});

test('designs agree on a file that has the same channels under another name', () => {
  const designs = [saved('A', { channel: STREET }), saved('B', { channel: { ...STREET, name: 'copy.csv' } })];
  expect(planSweep(designs, {}).channel).toBe(STREET);
});

test('a scenario that only names a file asks for it', () => {
  const designs = [saved('A', { channel: withoutContent(STREET), snrDb: 12 })];
  expect(() => planSweep(designs, {})).toThrow(/street\.csv.*with --channel or through parseChannels/);
  expect(planSweep(designs, { channel: STREET })).toMatchObject({ channel: STREET, snrDb: [12] });
});
