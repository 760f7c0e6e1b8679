// The search for the lowest beamforming loss, its surrogate, and what becomes of its record.

import { describe, expect, test } from 'vitest';
import { withElevations, withFailedElements } from '../../src/design/edits.ts';
import { coveredElevationDeg } from '../../src/design/design.ts';
import {
  analyzeDesign,
  createDesign,
  optimizeDesign,
  parseDesign,
  runSweep,
  serializeDesign,
} from '../../src/index.ts';
import { range, toDb } from '../../src/numerics/scalars.ts';
import { DesignSearch } from '../../src/optimization/design-search.ts';
import { performJob } from '../../src/optimization/jobs.ts';
import { verdictOn } from '../../src/optimization/comparison.ts';
import { withPrediction } from '../../src/optimization/surrogate-search.ts';
import { servedPaths } from '../../src/optimization/surrogate/served-paths.ts';
import { sine } from '../support/dense.ts';
import { DEFAULT_SCENARIO } from '../support/scenarios.ts';
import { channelsIn, HORIZON, PANEL, searched, siteOf, watched } from './sites.ts';

/** Its beams point at the foot of the mast, where a macro cell has few users. */
const CELL = {
  ...withElevations(
    createDesign({ columns: 8, rows: 8, subarraySize: 4, groups: 2, polarizations: 2, pattern: 'random' }),
    [-60, -30],
  ),
  scenario: { channel: 'uma', carrierGhz: 3.5, pilots: 4 },
};

const lossesOf = (designs, settings) => runSweep(designs, settings).map(({ lossDb }) => lossDb);

test('a cell gets the lowest loss by default, a plain sweep repeats its figures, and other users gain too', () => {
  const offers = new Set();
  const { outcome, design, summary } = watched(CELL, { effort: 0.05 }, (_job, _result, { result }) =>
    offers.add(result),
  );
  const { objective, lossBeforeDb, lossAfterDb, settings } = design.optimization;
  expect([outcome, objective]).toEqual(['improved', 'loss']);
  expect(design.optimization).not.toHaveProperty('nmseAfterDb');
  const [beforeDb, afterDb] = lossesOf([CELL, design], { trials: settings.trials });
  expect([lossBeforeDb, lossAfterDb]).toEqual([expect.closeTo(beforeDb, 3), expect.closeTo(afterDb, 3)]);
  expect(summary).toContain(`${(beforeDb - afterDb).toFixed(2)} dB less loss`);
  expect(summary).toMatch(/95% interval is \d+\.\d\d to \d+\.\d\d dB/);

  const [givenDb, foundDb] = lossesOf([CELL, design], { trials: 40, seed: 99 });
  expect(foundDb).toBeLessThan(givenDb / 2);

  const stopped = [...offers].find((offer) => offer.outcome === 'improved');
  expect(stopped.summary).toMatch(/^Stopped early(?!.*dB)/);
  expect(Object.keys(stopped.design.optimization)).toEqual(['method', 'objective', 'seed', 'settings']);
});

test('the objective may be named whatever the channel', () => {
  const objectiveOf = (design, options) =>
    searched(design, { effort: 0.01, vary: ['edges'], ...options }).design.optimization.objective;
  expect(objectiveOf(CELL, { objective: 'nmse' })).toBe('nmse');
  expect(objectiveOf(PANEL, { channel: siteOf(8, HORIZON), objective: 'loss' })).toBe('loss');
});

describe('under a link budget', () => {
  // At 23 dBm over 100 MHz, the panel's 27.6 dB serve a user down to a gain of −149.6 dB.
  const siteWith = (powerDbOf) =>
    channelsIn(
      [
        'user,azimuth_deg,elevation_deg,power_db',
        ...range(40).map((user) => [user, 2 * user - 40, (user % 2 ? 15 : 40) + user / 20, powerDbOf(user)]),
      ].join('\n'),
    );

  test('users who cannot be served get no beam, and leave the figures finite', () => {
    const channel = siteWith((user) => (user % 2 ? -110 : -160));
    const { design } = searched(PANEL, { channel, userPowerDbm: 23, effort: 0.03 });
    const [lowDeg, highDeg] = coveredElevationDeg(design);
    expect([lowDeg < 15.1, highDeg > 16.9, highDeg < 30]).toEqual([true, true, true]);
    expect(design.optimization.lossAfterDb).toBeLessThan(0.1);
  });

  test('if nobody can be served, the search says so', () => {
    const { outcome, summary } = searched(PANEL, { channel: siteWith(() => -160), userPowerDbm: 23 });
    expect([outcome, summary]).toEqual(['idle', expect.stringMatching(/too weak.*Raise the user power/)]);
  });
});

test('rays that cannot be told apart are one path, and a path outside the serving beam is left out', () => {
  const ray = (elevationDeg, powerDb, delayNs) => ({ azimuthDeg: 10, elevationDeg, powerDb, delayNs });
  // The panel's subarrays have a null at 1/4 in sin(elevation), and 100 MHz resolve 10 ns.
  const rays = [ray(0, 0, 0), ray(0, 0, 1), ray(0, 0, 50), ray(14.48, -10, 0)];
  const pathsOn = (pilots) => servedPaths(PANEL.array, { ...DEFAULT_SCENARIO, pilots }, rays);
  const path = (rayCount) => ({
    v: sine(0),
    power: expect.closeTo(rayCount / 3.1, 6),
    served: expect.closeTo(rayCount / 3, 3),
  });
  expect(pathsOn(16)).toEqual([path(2), path(1)]);
  expect(pathsOn(1)).toEqual([path(3)]);
});

test('the surrogate follows a sweep within a factor of 2.5, from sound beams at 0.1 dB to aliases at 10 dB', () => {
  const scenario = { elevationRangeDeg: [-28, 0], paths: 4, snrDb: 0 };
  const search = new DesignSearch(PANEL, { ...scenario, objective: 'loss' });
  const { job, record } = search.claim();
  record(performJob(job));
  const { problem } = search.claim().job.input;
  const designs = [
    withElevations(createDesign({ ...PANEL.array, groups: 3, pattern: 'random' }), [-28, 0]),
    withElevations(PANEL, [-20, 0]),
    withElevations(createDesign({ ...PANEL.array, groups: 1 }), [-28, 0]),
  ];
  const measuredDb = lossesOf(designs, { ...scenario, trials: 120 });
  designs.forEach((design, index) => {
    // The surrogate gives nepers.
    const ratioDb = withPrediction(problem, design).predictedDb - toDb(measuredDb[index] / toDb(Math.E));
    expect(Math.abs(ratioDb)).toBeLessThan(4);
  });
});

test('a lost user does not hide what the weak users gain, and their gain does not excuse a higher mean loss', () => {
  // One user in five gains 1 dB, and the typical user loses a little.
  const before = Float32Array.from(range(200), (user) => (user % 5 === 0 ? 2 : 0.02));
  const after = Float32Array.from(range(200), (user) => (user % 5 === 0 ? 1 : 0.03));
  expect(verdictOn('loss', before, after.with(7, 25))).toBe('better');
  expect(verdictOn('loss', before, after.with(7, 25).with(8, 25))).toBe('open');
});

describe('the record of a lowest loss', () => {
  const optimization = {
    method: 'predict-and-measure',
    objective: 'loss',
    seed: 1,
    settings: { effort: 1, trials: 200 },
    lossBeforeDb: 0.264,
    lossAfterDb: 0.121,
  };
  // One sub-interval of 30° holds aliases.
  const plain = { ...createDesign({ ...PANEL.array, groups: 1 }), scenario: { snrDb: 5 } };
  const design = { ...plain, optimization };

  test('is stored whole, and goes with a failed element or another scenario', () => {
    expect(parseDesign(serializeDesign(design))).toMatchObject({ design: { optimization }, warnings: [] });
    expect(withFailedElements(design, [3]).optimization).toBeUndefined();
    const recordAt = (snrDb) => optimizeDesign(design, { snrDb, vary: [] }).design.optimization;
    expect([recordAt(5), recordAt(0)]).toEqual([optimization, undefined]);
  });

  test('turns the design’s warnings into a note, which advises nothing', () => {
    expect(analyzeDesign(plain).warnings).toMatchObject([{ code: 'elevation-alias' }]);
    expect(analyzeDesign(design)).toMatchObject({
      warnings: [],
      note: 'Optimize chose this by its measured beamforming loss, so it accepted elevation aliases.',
    });
  });
});
