import { describe, expect, test } from 'vitest';
import { atPorts } from '../../src/channels/polarization.ts';
import { createDesign, runSweep, simulate } from '../../src/index.ts';
import { fromDb, mean, range, toRadians } from '../../src/numerics/scalars.ts';
import { expj, relativeGap, sine, squared, times, total } from '../support/dense.ts';
import { OWN_PATHS } from '../support/scenarios.ts';

const PATH = { azimuthDeg: 0, elevationDeg: 0, powerDb: 0, phaseDeg: 0 };
const gainAt = ({ powerDb, phaseDeg, ports }, port) => {
  const { re, im } = ports?.[port] ?? { re: 1, im: 0 };
  return times(times([fromDb(powerDb / 2), 0], expj(toRadians(phaseDeg))), [re, im]);
};
const received = (xprDb, ports, seed) =>
  atPorts({ paths: [PATH], polarization: { xprDb: [xprDb], affectsOnePort: true } }, ports, seed)[0];

describe('a path of unit power', () => {
  test('that is direct splits its power between the two ports, in phase or in opposition', () => {
    for (const seed of range(20)) {
      const [first, second] = [0, 1].map((port) => gainAt(received(Infinity, 2, seed), port));
      expect(squared(first) + squared(second)).toBeCloseTo(1, 12);
      expect([first[1], second[1]].map(Math.abs)).toEqual([0, 0]);
    }
  });

  test('that is scattered brings each port (1 + 1 / XPR) / 2 on average', () => {
    for (const [ports, port] of [
      [1, 0],
      [2, 0],
      [2, 1],
    ])
      expect(mean(range(8000).map((seed) => squared(gainAt(received(3, ports, seed), port))))).toBeCloseTo(
        0.7506,
        1.4,
      );
  });

  test('reaches an upright port as the sum of the two slanted ones over √2', () => {
    const slanted = total([0, 1].map((port) => gainAt(received(8, 2, 5), port)));
    expect(
      relativeGap(
        slanted.map((part) => part / Math.SQRT2),
        gainAt(received(8, 1, 5), 0),
      ),
    ).toBeLessThan(1e-12);
  });
});

const TWO = createDesign({ columns: 5, rows: 4, subarraySize: 2, groups: 1, polarizations: 2 });

test.each([
  { channel: 'sparse' },
  { channel: 'cdl-d', pilots: 3 },
  { channel: 'umi', pilots: 3, carrierGhz: 0.5 },
  { channel: { paths: OWN_PATHS }, pilots: 2 },
])('h is the dense sum of the paths, pilot by pilot and then port by port: %j', (options) => {
  const { pilots = 1, carrierGhz = Infinity } = options;
  const { paths, channel, observation } = simulate(TWO, { snrDb: 0, ...options });
  const dense = range(pilots).flatMap((pilot) => {
    const offsetGhz = ((pilot - (pilots - 1) / 2) * 0.1) / pilots;
    const entryOf = (path, port, element) => {
      const u = sine(path.azimuthDeg) * sine(90 - path.elevationDeg);
      const cycles = (n, r) => 0.5 * (n * u + r * sine(path.elevationDeg));
      const own = cycles(Math.floor(element / 4), element % 4);
      const turns = own + (offsetGhz / carrierGhz) * (own - cycles(2, 1.5)) - offsetGhz * (path.delayNs ?? 0);
      return times(gainAt(path, port), expj(2 * Math.PI * turns));
    };
    return [0, 1].flatMap((port) =>
      range(20).map((element) => total(paths.map((path) => entryOf(path, port, element)))),
    );
  });
  expect(relativeGap(channel, dense)).toBeLessThan(1e-9);
  expect(observation).toHaveLength(2 * pilots * 2 * 10);
  const again = simulate(TWO, {
    ...options,
    snrDb: 0,
    seed: 2,
    channel: undefined,
    source: { model: 'paths', paths },
  });
  expect(relativeGap(again.channel, channel)).toBeLessThan(1e-12);
  expect(paths[0].ports[1]).not.toEqual(paths[0].ports[0]);
});

test('a path without a polarization keeps its gain at the first port, and its power at the second', () => {
  const [{ ports, ...path }] = atPorts({ paths: [OWN_PATHS[0]] }, 2, 1);
  expect([path, ports[0]]).toEqual([OWN_PATHS[0], { re: 1, im: 0 }]);
  expect(Math.hypot(ports[1].re, ports[1].im)).toBeCloseTo(1, 12);
});

test('every estimator finds both ports, and none beats the bound', () => {
  const design = createDesign({
    columns: 12,
    rows: 12,
    subarraySize: 3,
    groups: 2,
    pattern: 'random',
    polarizations: 2,
  });
  const estimators = [
    'gw-sc-vbi',
    'gw-sc-vbi-published',
    'sc-vbi',
    'nomp',
    'omp',
    'turbo-vbi',
    'cluster-vbi',
  ];
  for (const point of runSweep([design], {
    channel: { paths: OWN_PATHS },
    estimators,
    snrDb: 15,
    trials: 12,
  })) {
    // Missing one port would leave −3 dB.
    expect(point.nmseDb).toBeLessThan(-9);
    expect(point.nmseDb).toBeGreaterThan(point.crbDb);
    expect(point.crbDb).toBeGreaterThan(point.oracleDb);
  }
});
