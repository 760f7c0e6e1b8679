// Every function of the library takes its scenario from the options, then from the design, and then from the defaults.

import { expect, test } from 'vitest';
import { resultIn, serializeResult } from '../../src/documents/result-file.ts';
import {
  createEstimator,
  nmse,
  optimizeDesign,
  parseChannels,
  parseDesign,
  parseObservations,
  parsePaths,
  runSweep,
  serializeDesign,
  simulate,
} from '../../src/index.ts';
import { toDb } from '../../src/numerics/scalars.ts';
import { ownChannel } from '../../src/scenario/channel.ts';
import { settleScenario } from '../../src/scenario/settle.ts';
import { HORIZON, PANEL, siteFile, siteOf } from '../optimization/sites.ts';
import { SMALL } from '../support/designs.ts';
import { npy } from '../support/npy.ts';
import { OWN_PATHS } from '../support/scenarios.ts';
import { ran, sweepOf } from '../support/sweeps.ts';

/** With every setting, as the page saves it. */
const saved = (changes) =>
  parseDesign(serializeDesign({ ...PANEL, scenario: settleScenario([PANEL], changes) })).design;

const SCENARIOS = [
  [
    'the sparse channel',
    { snrDb: 12, paths: 3, elevationRangeDeg: [-34, 3], marginDeg: 5, estimator: 'nomp' },
  ],
  ['clusters', { channel: 'cdl-c' }],
  ['the published estimator', { estimator: 'gw-sc-vbi-published', phaseErrorDeg: 4 }],
  ['hand-made paths on several pilots', { channel: ownChannel(OWN_PATHS), pilots: 4, carrierGhz: 3.5 }],
];

test.each(SCENARIOS)('with %s saved, simulate and createEstimator repeat a sweep’s trial', (_, changes) => {
  const design = saved(changes);
  const [{ nmseDb, worstSeed }] = runSweep([design], { trials: 1 });
  const { observation, channel } = simulate(design, { seed: worstSeed });
  expect(toDb(nmse(createEstimator(design)(observation).channel, channel))).toBeCloseTo(nmseDb, 4);
});

test.each(SCENARIOS)('a saved scenario with %s may be passed whole', (_, changes) => {
  const design = saved(changes);
  const { scenario } = design;
  expect(runSweep([PANEL], { ...scenario, trials: 2 })).toEqual(runSweep([design], { trials: 2 }));
  const { observation } = simulate(PANEL, scenario);
  expect(createEstimator(PANEL, scenario)(observation)).toEqual(createEstimator(design)(observation));
  expect(optimizeDesign(PANEL, { ...scenario, vary: [] })).toEqual(optimizeDesign(design, { vary: [] }));
});

test('simulate takes a file’s channels, and a source replaces only what it states', () => {
  const channel = siteOf(5, HORIZON);
  const [{ nmseDb, worstSeed }] = runSweep([PANEL], { channel, trials: 1 });
  const drawn = simulate(PANEL, { channel, snrDb: 5, seed: worstSeed });
  expect(toDb(nmse(createEstimator(PANEL)(drawn.observation).channel, drawn.channel))).toBeCloseTo(nmseDb, 4);

  const design = saved({ channel: 'cdl-a', elevationRangeDeg: [10, 11] });
  const { paths } = simulate(design, { source: { model: 'sparse', pathCount: 2 } });
  expect(paths.map(({ elevationDeg }) => Math.floor(elevationDeg))).toEqual([10, 10]);
});

test('y is read with the pilots of the design’s scenario', () => {
  const design = saved({ pilots: 4 });
  const { observation } = simulate(design);
  const span = observation.length / 4;
  const file = npy([0, 1, 2, 3].map((pilot) => observation.subarray(pilot * span, (pilot + 1) * span)));
  expect(parseObservations(file, design).observations).toEqual([observation]);
});

test('one value stands in place of any list', () => {
  const values = { snrDb: 10, paths: 3, beams: 'wide', estimators: 'omp', subarraySize: 4, phaseBits: 3 };
  const lists = Object.fromEntries(Object.entries(values).map(([key, value]) => [key, [value]]));
  const design = { ...SMALL, constraints: { ...SMALL.constraints, srlSlack: 5 } };
  expect(runSweep([design], { ...values, trials: 2 })).toEqual(runSweep([design], { ...lists, trials: 2 }));
});

test('each point gets the estimator that suits its pilots, also after its result is read again', () => {
  const sweep = ran(sweepOf({ channel: 'cdl-c', pilots: [1, 2], trials: 1 }, {}, [PANEL]));
  const read = resultIn(JSON.parse([...serializeResult(sweep)].join(''))).sweep;
  for (const { points } of [sweep, read])
    expect(points.map(({ at }) => at.estimator)).toEqual(['cluster-vbi', 'gw-sc-vbi']);
});

test('a file’s channels are all its links and steps, while its list of paths is the first', () => {
  const [headings, ...rows] = siteFile(3, HORIZON).split('\n');
  const file = [`step,${headings}`, ...[0, 1].flatMap((step) => rows.map((row) => `${step},${row}`))].join(
    '\n',
  );
  const countOf = (reading) => parseChannels(file, PANEL, reading).channels.count;
  expect(
    [{}, { link: undefined }, { step: 0 }, { link: '1' }, { link: 'first', step: 0 }].map(countOf),
  ).toEqual([6, 6, 3, 2, 1]);
  expect(parsePaths(file).paths).toHaveLength(2);
});
