import { describe, expect, test } from 'vitest';
import { lineOfSightChance, pathLossDb, wallLossDb } from '../../src/channels/cell/path-loss.ts';
import { atPorts } from '../../src/channels/polarization.ts';
import { modelOf } from '../../src/scenario/channel-models.ts';
import { settleScenario } from '../../src/scenario/settle.ts';
import { range, toDegrees } from '../../src/numerics/scalars.ts';
import { CALIBRATED_CELL, CALIBRATION, calibrationOf } from '../bench/calibration.js';
import { SMALL } from '../support/designs.ts';

const userOf = (parts, seed) => {
  const scenario = settleScenario([SMALL], parts);
  return modelOf(scenario.channel).draw(scenario, seed);
};
const usersOf = (parts, count) => range(count).map((seed) => userOf(parts, seed));

// Each expected value is worked out by hand from the formulas of TR 38.901, section 7.4.
describe('section 7.4', () => {
  test.each([
    ['uma', 3.5, 100, 1.5, true, 83.138], // 28 + 22 lg 102.724 + 20 lg 3.5
    ['uma', 3.5, 1000, 1.5, true, 109.406], // Past the breakpoint of 560.4 m.
    ['uma', 3.5, 100, 1.5, false, 103.037], // 13.54 + 39.08 lg 102.724 + 20 lg 3.5
    ['uma', 3.5, 200, 22.5, false, 101.747], // Less 0.6 dB for each metre above the street.
    ['umi', 28, 50, 1.5, true, 97.151], // 32.4 + 21 lg 50.717 + 20 lg 28
    ['umi', 3.5, 500, 1.5, true, 107.108], // Past the breakpoint of 210.1 m.
    ['umi', 28, 50, 1.5, false, 113.416], // 22.4 + 35.3 lg 50.717 + 21.3 lg 28
    ['umi', 2, 10, 22.5, false, 65.025], // 22.4 + 35.3 lg 16.008 + 21.3 lg 2 − 0.3 · 21
    ['uma', 2, 10, 22.5, false, 56.31], // The blocked path's 46.6 dB may not be less than the direct one's.
  ])(
    '%s at %f GHz, %f m away and %f m high, in sight: %s',
    (cell, carrierGhz, distanceM, userHeightM, isInSight, lossDb) => {
      const link = { cell, carrierGhz, distanceM, userHeightM, mastHeightM: cell === 'uma' ? 25 : 10 };
      expect(pathLossDb(link, isInSight)).toBeCloseTo(lossDb, 1.7);
    },
  );

  test('a wall', () => {
    // 5 − 10 lg(0.3 · 10^−0.34 + 0.7 · 10^−3.3), and 5 − 10 lg(0.7 · 10^−2.617 + 0.3 · 10^−3.3) + 6.5
    expect(wallLossDb(7, 'low', 0)).toBeCloseTo(13.618, 2);
    expect(wallLossDb(7, 'high', 1)).toBeCloseTo(32.349 + 6.5, 2);
    expect([wallLossDb(3.5, 'low', 1), wallLossDb(5.9, 'high', -1)]).toEqual([20, 20]);
  });

  test('the chance of a direct path', () => {
    expect(lineOfSightChance('uma', 18, 1.5)).toBe(1);
    expect(lineOfSightChance('uma', 100, 1.5)).toBeCloseTo(0.3477, 4); // 0.18 + 0.82 exp(−100 / 63)
    expect(lineOfSightChance('uma', 100, 22.5)).toBeCloseTo(0.5543, 4); // Times 1 + 1.25 · 0.95^1.5 exp(−2 / 3).
    expect(lineOfSightChance('umi', 50, 22.5)).toBeCloseTo(0.5196, 4); // 0.36 + 0.64 exp(−50 / 36)
  });
});

test.each(['uma', 'umi'])(
  '%s has the losses and the spreads of a second implementation',
  (channel) => {
    const scenario = settleScenario([SMALL], { ...CALIBRATED_CELL, channel });
    const measured = calibrationOf((seed) => atPorts(modelOf(channel).draw(scenario, seed), 2, seed));
    const { couplingLossDb, ...spreads } = CALIBRATION[channel].numpy;
    couplingLossDb.forEach((lossDb, i) =>
      expect(Math.abs(measured.couplingLossDb[i] - lossDb)).toBeLessThan(1.5),
    );
    for (const [name, [, median]] of Object.entries(spreads))
      expect(Math.abs(measured[name][1] / median - 1), name).toBeLessThan(0.1);
  },
  180_000,
);

describe('a user', () => {
  test('with a direct path gets it along the straight line, which a downtilt raises', () => {
    const users = usersOf({ channel: 'umi', indoorShare: 0, mastHeightM: 12 }, 40);
    const seeds = range(40).filter((seed) => users[seed].polarization.xprDb[0] === Infinity);
    expect(seeds.length).toBeGreaterThan(10);
    for (const seed of seeds) {
      const { paths, position } = users[seed];
      const { xM, yM, zM } = position;
      expect(zM).toBe(1.5);
      expect(paths[0].azimuthDeg).toBeCloseTo(toDegrees(Math.atan2(yM, xM)), 9);
      expect(paths[0].elevationDeg).toBeCloseTo(toDegrees(Math.atan2(zM - 12, Math.hypot(xM, yM))), 9);
      // The boresight of a panel tilted by 10° is (cos 10°, 0, −sin 10°), and its up is (sin 10°, 0, cos 10°).
      const tilt = Math.PI / 18;
      const up = (xM * Math.sin(tilt) + (zM - 12) * Math.cos(tilt)) / Math.hypot(xM, yM, zM - 12);
      const tilted = userOf({ channel: 'umi', indoorShare: 0, mastHeightM: 12, tiltDeg: 10 }, seed);
      expect(tilted.paths[0].elevationDeg).toBeCloseTo(toDegrees(Math.asin(up)), 9);
      expect(tilted.position).toEqual(position);
      expect(tilted.paths.map(({ powerDb }) => powerDb)).toEqual(paths.map(({ powerDb }) => powerDb));
    }
  });

  test('stands in the sector, on a floor, and not at the foot of the mast', () => {
    for (const { position, paths } of usersOf({ channel: 'uma' }, 300)) {
      expect(Math.abs(Math.atan2(position.yM, position.xM))).toBeLessThanOrEqual(Math.PI / 3 + 1e-9);
      expect(Math.hypot(position.xM, position.yM)).toBeGreaterThanOrEqual(35);
      expect(range(8).map((floor) => 1.5 + 3 * floor)).toContain(position.zM);
      expect(paths.length).toBeLessThanOrEqual(400);
    }
  });

  test('is the same whatever the SNR, the pilots and the link budget, and below 6 GHz whatever the walls', () => {
    const cell = { channel: 'uma', carrierGhz: 3.5 };
    const others = { snrDb: 20, pilots: 1, userPowerDbm: null, highLossShare: 1 };
    expect(usersOf({ ...cell, ...others }, 10)).toEqual(usersOf(cell, 10));
  });

  test.each([
    { channel: 'uma', siteDistanceM: 70, indoorShare: 1, carrierGhz: 0.5, mastHeightM: 1.51 },
    { channel: 'umi', siteDistanceM: 20, indoorShare: 1, carrierGhz: 100, mastHeightM: 300 },
    { channel: 'umi', siteDistanceM: 8000, indoorShare: 0, carrierGhz: 100, mastHeightM: 1.51 },
  ])('has finite rays at the limits of the settings: %o', (parts) => {
    const figures = usersOf(parts, 100).flatMap(({ paths }) => paths.flatMap(Object.values));
    expect(figures.every(Number.isFinite)).toBe(true);
  });
});
