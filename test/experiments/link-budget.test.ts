import { describe, expect, test } from 'vitest';
import { shareOutside } from '../../src/channels/elevation-profile.ts';
import {
  createDesign,
  optimizeDesign,
  parseChannels,
  parseDesign,
  runSweep,
  serializeDesign,
  simulate,
} from '../../src/index.ts';
import { energy } from '../../src/numerics/complex.ts';
import { toDb } from '../../src/numerics/scalars.ts';
import { powerProfile } from '../../src/scenario/power-profile.ts';
import { settleScenario, toSavedParts, withChannel } from '../../src/scenario/settle.ts';
import { TINY } from '../support/designs.ts';

/** Each user has one path, as [elevation, power]. One without a power is in outage. */
const siteOf = (users, reading) => {
  const rows = users.map(([elevationDeg, powerDb], user) =>
    powerDb === undefined ? `${user},,,,,` : `${user},0,${elevationDeg},${powerDb},0,0`,
  );
  return parseChannels(
    ['user,azimuth_deg,elevation_deg,power_db,phase_deg,delay_ns', ...rows].join('\n'),
    TINY,
    reading,
  ).channels;
};

describe('power control', () => {
  const snrAt = (powerDb, options) => {
    const { channel, noiseVariance } = simulate(TINY, {
      channel: siteOf([[-10, powerDb]]),
      snrDb: 5,
      userPowerDbm: 23,
      pilots: 32,
      ...options,
    });
    expect(toDb(energy(channel) / (channel.length / 2))).toBeCloseTo(powerDb, 9);
    return powerDb - toDb(noiseVariance / TINY.array.subarraySize);
  };

  test('a strong user reaches the target, and no more', () => expect(snrAt(-90)).toBeCloseTo(5, 9));

  // 32 pilots of 30 kHz have a noise of −174 + 59.823 + 5 = −109.177 dBm.
  test('a weak user sends all that it has', () => {
    expect(snrAt(-140)).toBeCloseTo(23 - 140 + 109.177, 3);
    expect(snrAt(-140, { subcarrierKhz: 120, noiseFigureDb: 7, shifterLossDb: 1 })).toBeCloseTo(
      -7.823 - 6.021 - 3,
      2,
    );
    expect(snrAt(-140, { shifterLossDb: 1, beam: 'fixed' })).toBeCloseTo(-7.823, 3);
    expect(snrAt(-140, { userPowerDbm: null })).toBeCloseTo(5, 9);
  });

  test('so does a user of the caller’s own, on the band of the design’s cell', () => {
    const design = { ...TINY, scenario: { channel: 'uma' } };
    const paths = [{ azimuthDeg: 0, elevationDeg: -10, powerDb: -140, phaseDeg: 0, delayNs: 0 }];
    const options = { snrDb: 5 };
    const { channel, noiseVariance } = simulate(design, { ...options, source: { model: 'paths', paths } });
    expect(-140 - toDb(noiseVariance / 3)).toBeCloseTo(-7.823, 3);
    expect(simulate(design, { ...options, channel }).noiseVariance).toBe(noiseVariance);
  });

  test('in the power that arrives, it counts by how far it falls short', () => {
    const channel = siteOf([
      [-10, -90],
      [20, -137.177],
    ]);
    const outside = (userPowerDbm) =>
      shareOutside(TINY, powerProfile(TINY, settleScenario([TINY], { channel, pilots: 32, userPowerDbm })));
    expect(outside(null)).toBeCloseTo(1 / 2, 9);
    expect(outside(23)).toBeCloseTo(0.1 / 1.1, 4);
  });
});

test('users in outage count in the rates with 0, and in nothing else', () => {
  const served = Array.from({ length: 6 }, (_, user) => [-10, -110 - 3 * user]);
  const [without, withOutage] = [served, [served[0], [], [], ...served.slice(1)]].map(
    (users) => runSweep([TINY], { channel: siteOf(users), userPowerDbm: 23, trials: 6 })[0],
  );
  expect(without.edgeRate).toBeGreaterThan(0.5);
  expect(withOutage).toMatchObject({
    rate: expect.closeTo(0.75 * without.rate, 9),
    perfectRate: expect.closeTo(0.75 * without.perfectRate, 9),
    edgeRate: 0,
    lossDb: without.lossDb,
    nmseDb: without.nmseDb,
  });
  expect(withOutage.medianRate).toBeLessThan(without.medianRate);
});

describe('there is one tilt', () => {
  const elevationOf = (design, options) => simulate(design, { snrDb: 0, ...options }).paths[0].elevationDeg;
  const upright = siteOf([[-10, -100]]);
  const readTilted = siteOf([[-10, -100]], { tiltDeg: 6 });

  test('wherever it is typed', () => {
    expect(elevationOf(TINY, { channel: upright, tiltDeg: 6 })).toBeCloseTo(-4, 9);
    expect(elevationOf(TINY, { channel: readTilted })).toBeCloseTo(-4, 9);
    expect(elevationOf(TINY, { channel: readTilted, tiltDeg: 6 })).toBeCloseTo(-4, 9);
    expect(elevationOf(TINY, { channel: readTilted, tiltDeg: 0 })).toBeCloseTo(-10, 9);
  });

  test('a new reading’s replaces the saved one, but not for the file that was saved', () => {
    const saved = (channel) => ({ ...TINY, scenario: { channel, tiltDeg: 8 } });
    expect(elevationOf(saved('cdl-c'), { channel: readTilted })).toBeCloseTo(-4, 9);
    expect(elevationOf(saved(readTilted), { channel: readTilted })).toBeCloseTo(-2, 9);
  });

  test('a design file’s reading gives the scenario its tilt, also for another channel', () => {
    const { design } = parseDesign(serializeDesign({ ...TINY, scenario: { channel: readTilted } }));
    expect(elevationOf(design, { channel: upright })).toBeCloseTo(-4, 9);
  });

  test('it turns CDL, and not the sparse channel', () => {
    const turn = (channel) => elevationOf(TINY, { channel, tiltDeg: 5 }) - elevationOf(TINY, { channel });
    expect([turn('cdl-d'), turn('sparse')]).toEqual([expect.closeTo(5, 9), 0]);
  });

  test('Optimize points the beams where the tilted panel sees the users', () => {
    const channel = siteOf(Array.from({ length: 40 }, (_, user) => [-12 - user / 10, -100]));
    const { design } = optimizeDesign(TINY, { channel, tiltDeg: 45, effort: 0.1 });
    expect(design.beams.elevationEdgesDeg.at(-1)).toBeGreaterThan(30);
    expect(design.scenario.tiltDeg).toBe(45);
  });
});

describe('a cell’s defaults', () => {
  const uma = settleScenario([TINY], { channel: 'uma' });

  test('come and go with the channel, while the user’s own values stay', () => {
    const sparse = settleScenario([TINY], { snrDb: 0 });
    expect(uma).toMatchObject({
      pilots: 32,
      carrierGhz: 7,
      userPowerDbm: 23,
      siteDistanceM: 500,
      mastHeightM: 25,
    });
    expect(withChannel(sparse, 'uma')).toEqual({ ...uma, snrDb: 0 });
    expect(withChannel({ ...uma, mastHeightM: 30 }, 'umi')).toMatchObject({
      siteDistanceM: 200,
      mastHeightM: 30,
    });
    expect(withChannel({ ...uma, snrDb: 0, userPowerDbm: 20 }, 'sparse')).toEqual(sparse);
  });

  test('are not saved, but a link budget that is off is', () => {
    const reopened = (scenario, flags) =>
      settleScenario(
        [parseDesign(serializeDesign({ ...TINY, scenario: toSavedParts(scenario) })).design],
        flags,
      );
    expect(reopened(uma)).toEqual(uma);
    expect(reopened(uma, { channel: 'umi' })).toMatchObject({ siteDistanceM: 200, mastHeightM: 10 });
    expect(reopened({ ...uma, userPowerDbm: null }).userPowerDbm).toBeNull();
  });
});

test.each([
  [{ channel: 'uma', carrierGhz: 0.4 }, 'carrierGhz', 'from 0.5 to 100'],
  [{ channel: 'umi', carrierGhz: 140 }, 'carrierGhz', 'from 0.5 to 100'],
  [{ channel: 'uma', mastHeightM: 1.5 }, 'mastHeightM', 'above 1.5'],
  [{ channel: 'uma', siteDistanceM: 60 }, 'siteDistanceM', 'from 70'],
  [{ channel: 'uma', indoorShare: 80 }, 'indoorShare', 'from 0 to 1'],
  [{ channel: 'uma', highLossShare: -0.1 }, 'highLossShare', 'from 0 to 1'],
  [{ channel: 'uma', pilots: 1632, subcarrierKhz: 120 }, 'subcarrierKhz', 'would not fit'],
  [{ channel: 'sparse', userPowerDbm: 23 }, 'userPowerDbm', 'true path gains'],
  [{ channel: 'cdl-c', userPowerDbm: 23 }, 'userPowerDbm', 'true path gains'],
  [{ channel: siteOf([[-10, 0]]), userPowerDbm: 23 }, 'userPowerDbm', 'normalized'],
])('case %# is refused by its option and by its field', (scenario, key, cause) => {
  const message = new RegExp(`^${key}: .*${cause}`);
  expect(() => runSweep([TINY], scenario)).toThrow(message);
  expect(() => simulate(TINY, { snrDb: 5, ...scenario })).toThrow(message);
  expect(() => optimizeDesign(TINY, scenario)).toThrow(message);
  const file = JSON.stringify({ ...JSON.parse(serializeDesign(createDesign())), scenario });
  expect(() => parseDesign(file)).toThrow(expect.objectContaining({ field: `scenario.${key}` }));
});
