// Files, sweeps and searches with several pilots.

import { describe, expect, test } from 'vitest';
import {
  exportDesign,
  optimizeDesign,
  parseChannels,
  parseDesign,
  parseObservations,
  runSweep,
  serializeDesign,
  simulate,
} from '../../src/index.ts';
import { drawImported } from '../../src/channels/imported.ts';
import { notesOnMethod } from '../../src/experiments/notes.ts';
import { sweepCommand } from '../../src/flags/sweep-command.ts';
import { formatNpy } from '../../src/encoding/arrays/npy.ts';
import { numbersOf } from '../../src/encoding/arrays/stored-array.ts';
import { range } from '../../src/numerics/scalars.ts';
import { ownChannel } from '../../src/scenario/channel.ts';
import { delayAliasWarning } from '../../src/scenario/over-band.ts';
import { estimatorOf, scenarioFingerprint } from '../../src/scenario/scenario.ts';
import { modelOf } from '../../src/scenario/channel-models.ts';
import { delayed } from '../support/band.ts';
import { fixture, SMALL, TINY } from '../support/designs.ts';
import { arraysIn } from '../support/npy.ts';
import { sweepOf } from '../support/sweeps.ts';
import { DEFAULT_SCENARIO } from '../support/scenarios.ts';

const scenario = (changes) => ({ ...DEFAULT_SCENARIO, pilots: 32, ...changes });
const table = (delays) =>
  [
    'azimuth_deg,elevation_deg,power_db,phase_deg,delay_ns',
    `10,-8,0,0,${delays[0]}`,
    `-30,-20,-3,45,${delays[1]}`,
  ].join('\n');
const listOf = (text) => parseChannels(text, TINY, { name: 'site.csv' }).channels;

describe('a path list', () => {
  test('counts its delays from the earliest, and hand-made paths keep theirs', () => {
    const delaysOf = (channel) =>
      modelOf(channel)
        .draw(scenario(), 1)
        .paths.map(({ delayNs }) => delayNs);
    expect(delaysOf(listOf(table([1030, 1000])))).toEqual([30, 0]);
    expect(
      delaysOf(
        ownChannel(
          delayed([
            [10, -8, 0, 0, 101.3],
            [0, 0, 0, 0, 120],
          ]),
        ),
      ),
    ).toEqual([101.3, 120]);
  });

  test('without delays is refused for several pilots, with the cure', () => {
    const channel = listOf('azimuth_deg,elevation_deg,power_db\n10,-8,0');
    expect(() => runSweep([TINY], { channel, pilots: [1, 8] })).toThrow(
      /Not every path of site\.csv has a delay.*Use 1 pilot/,
    );
    expect(() => optimizeDesign(TINY, { channel, pilots: 8 })).toThrow('has a delay');
  });

  test('with other delays is another scenario only for several pilots', () => {
    const prints = (pilots) =>
      [table([0, 30]), table([0, 40])].map((text) =>
        scenarioFingerprint(scenario({ channel: listOf(text), pilots })),
      );
    expect(new Set(prints(1)).size).toBe(1);
    expect(new Set(prints(8)).size).toBe(2);
  });
});

describe('a matrix with an axis of pilots', () => {
  const drawn = range(3).map(
    (seed) => simulate(TINY, { snrDb: 5, seed, pilots: 12, delaySpreadNs: 20 }).channel,
  );
  // As antennas × count × pilots.
  const shuffled = range(96).flatMap((antenna) =>
    drawn.flatMap((h) =>
      range(12).flatMap((pilot) => [...h.subarray(2 * (96 * pilot + antenna)).slice(0, 2)]),
    ),
  );
  const file = formatNpy(Float64Array.from(shuffled), [96, 3, 12], 'c16');
  const read = (axes) => parseChannels(file, TINY, { name: 'h.npy', axes }).channels;
  const channel = read('antenna,count,pilot');

  test('gives each channel whole, or every so many of its pilots', () => {
    expect(channel).toMatchObject({ count: 3, pilots: 12 });
    expect(drawImported(channel, 1, 12, 2).channel).toEqual(drawn[2]);
    const thinned = [1, 4, 7, 10].flatMap((pilot) => [...drawn[1].subarray(192 * pilot, 192 * (pilot + 1))]);
    expect([...drawImported(channel, 1, 4, 1).channel]).toEqual(thinned);
    expect(channel.digest).not.toBe(read('antenna,count,count').digest);
  });

  test('is swept with all its pilots unless told otherwise', () => {
    const [whole] = runSweep([TINY], { channel, trials: 12 });
    const [one] = runSweep([TINY], { channel, trials: 12, pilots: [1] });
    expect(whole.pilots).toBe(12);
    expect(whole.nmseDb).toBeLessThan(one.nmseDb - 4);
  });

  test('says when it leaves pilots out, and its command repeats that', () => {
    const sweep = sweepOf({ channel, pilots: [1] }, {}, [TINY]);
    expect(notesOnMethod(sweep).join()).toContain('The file has 12 pilots');
    expect(sweepCommand(sweep.plan, sweep.shard)).toContain('--pilots 1 ');
  });

  test('refuses pilots that it lacks', () => {
    expect(() => runSweep([TINY], { channel, pilots: [5] })).toThrow('Use 1, 2, 3, 4, 6 or 12.');
    expect(() => runSweep([TINY], { channel: read('antenna,count,count'), pilots: [12] })).toThrow(
      'have one pilot subcarrier each',
    );
  });
});

describe('a y with pilots', () => {
  const numbered = (shape) =>
    formatNpy(
      new Float64Array(2 * shape.reduce((a, b) => a * b)).map((_, i) => i),
      shape,
      'c16',
    );

  test('has them beside its chains, also where the count is the same number', () => {
    const { observations, warnings } = parseObservations(numbered([4, 4, 32]), TINY, { pilots: 4 });
    expect([observations.length, warnings]).toEqual([4, []]);
    expect([...observations[1]]).toEqual(range(256).map((i) => 256 + i));
  });

  test('of another shape is refused, and one whose pilots are not named gets a warning', () => {
    expect(() => parseObservations(numbered([3, 5, 32]), TINY, { pilots: 4 })).toThrow(
      'has no axis of 4 pilots. Save y as count × 4 × 32',
    );
    expect(parseObservations(numbered([3, 5, 32]), TINY).warnings).toMatchObject([{ code: 'maybe-pilots' }]);
  });
});

test('delays beyond P / B get a warning, with the pilots that would hold them', () => {
  // CDL-C's last cluster comes after 8.6523 spreads, and each pilot adds 10 ns.
  expect(delayAliasWarning(scenario({ channel: 'cdl-c' }))).toMatch(
    /beyond 320 ns alias.*reach 865 ns.*87 pilots or more/,
  );
  expect(delayAliasWarning(scenario({ channel: 'cdl-c', pilots: 86 }))).not.toBeNull();
  expect(delayAliasWarning(scenario({ channel: 'cdl-c', pilots: 87 }))).toBeNull();
  expect(delayAliasWarning(scenario({ channel: 'cdl-c', pilots: 1 }))).toBeNull();
  expect(delayAliasWarning(scenario({ channel: listOf(table([1000, 1300])) }))).toBeNull();
  expect(delayAliasWarning(scenario({ channel: listOf(table([1000, 1400])) }))).toContain('reach 400 ns');
});

test('clusters get Cluster-VBI on one pilot only', () => {
  expect([1, 2].map((pilots) => estimatorOf(scenario({ channel: 'cdl-c', pilots })))).toEqual([
    'cluster-vbi',
    'gw-sc-vbi',
  ]);
});

test('the band changes nothing with one pilot', () => {
  const [plain, banded] = [{}, { bandwidthMhz: 400, delaySpreadNs: 5, carrierGhz: 2 }].map((band) =>
    runSweep([SMALL], { trials: 5, ...band }),
  );
  expect(banded).toEqual(plain);
});

test('Optimize measures in the scenario’s pilots, and its design keeps them', () => {
  const narrowed = { ...SMALL, beams: { ...SMALL.beams, elevationEdgesDeg: [-12, -10, -8, -6] } };
  const options = { pilots: 6, carrierGhz: 28, delaySpreadNs: 10, elevationRangeDeg: [-30, 0], effort: 0.2 };
  const { outcome, design } = optimizeDesign(narrowed, options);
  const saved = parseDesign(serializeDesign(design)).design;
  const [{ pilots, nmseDb }] = runSweep([saved], { trials: 60, seed: 8 });
  expect([outcome, pilots]).toEqual(['improved', 6]);
  expect(Math.abs(nmseDb - design.optimization.nmseAfterDb)).toBeLessThan(1.5);
});

test.each(['mat', 'npz'])('the %s export holds the pilots’ frequencies, if there are several', (format) => {
  const exported = (band) =>
    Object.fromEntries(
      arraysIn(exportDesign({ ...TINY, scenario: band }, format))
        .filter(({ path }) => path[0].endsWith('Hz'))
        .map((array) => [array.path[0], [...numbersOf(array).real]]),
    );
  expect(exported({ pilots: 4, bandwidthMhz: 40, carrierGhz: 3.5 })).toEqual({
    pilotOffsetsHz: [-15e6, -5e6, 5e6, 15e6],
    carrierHz: [3.5e9],
  });
  expect(exported({ pilots: 2 }).carrierHz).toEqual([Infinity]);
  expect(exported({ pilots: 1, carrierGhz: 3.5 })).toEqual({});
});

test('a stored design opens with its band and its paths’ delays', () => {
  const { design, warnings } = parseDesign(fixture('design-band-v1.json'));
  expect(warnings).toEqual([]);
  expect(design.scenario).toMatchObject({
    pilots: 24,
    bandwidthMhz: 40,
    delaySpreadNs: 300,
    carrierGhz: 3.5,
  });
  expect(design.scenario.channel.paths.map(({ delayNs }) => delayNs)).toEqual([101.3, undefined]);
  const tooWide = fixture('design-band-v1.json')
    .toString()
    .replace('"bandwidthMhz": 40', '"bandwidthMhz": 4000');
  expect(() => parseDesign(tooWide)).toThrow('Narrow the band');
});
