import { describe, expect, test } from 'vitest';
import { simulate } from '../../src/index.ts';
import { mean, range, toDb } from '../../src/numerics/scalars.ts';
import { anyBand, delayed, plantedOverBand } from '../support/band.ts';
import { anyDesign, forAll, pairs, relativeGap, squared, times } from '../support/dense.ts';
import { PAPER, SMALL, TINY } from '../support/designs.ts';

const ROWS = [
  [30, -10, 0, 40, 101.3],
  [-12, -22, -3, -100, 101.3],
  [55, 4, -6, 170, 912],
];

describe('the channel over the band', () => {
  test('is the dense formula, with and without squint', () => {
    forAll([anyDesign, anyBand], (design, band) => {
      const { channel, observation } = simulate(design, {
        snrDb: 80,
        source: { model: 'paths', paths: delayed(ROWS) },
        ...band,
      });
      const expected = plantedOverBand(design, band, ROWS);
      expect(relativeGap(channel, expected.channel)).toBeLessThan(1e-10);
      // 80 dB leaves noise of 1e-4.
      expect(relativeGap(observation, expected.y)).toBeLessThan(3e-3);
    });
  });

  test('is summed alike where it is too large for one pass, in paths and in pilots', () => {
    const rows = range(30).map((path) => [4 * path - 60, -path, -path / 4, 11 * path, 17 * path]);
    const band = { pilots: 90, bandwidthMhz: 100, carrierGhz: null };
    const { channel } = simulate(SMALL, {
      snrDb: 5,
      source: { model: 'paths', paths: delayed(rows) },
      ...band,
    });
    const expected = plantedOverBand(SMALL, band, rows).channel;
    expect(Math.max(...range(1000).map((i) => Math.abs(channel[138 * i] - expected[138 * i])))).toBeLessThan(
      1e-9,
    );
  });

  test.each(['sparse', 'cdl-d'])(
    'of %s has the paths of one pilot, and its middle pilot is that channel',
    (model) => {
      const [narrow, wide] = [1, 5].map((pilots) =>
        simulate(SMALL, { snrDb: 5, seed: 9, source: { model }, pilots, carrierGhz: 3.5 }),
      );
      expect(wide.paths.map((path) => ({ ...path, delayNs: undefined }))).toEqual(narrow.paths);
      expect(narrow.paths[0]).not.toHaveProperty('delayNs');
      const span = narrow.channel.length;
      expect(relativeGap(wide.channel.subarray(2 * span, 3 * span), narrow.channel)).toBeLessThan(1e-12);
    },
  );

  test('has the SNR on each pilot', () => {
    const options = { snrDb: 3, pilots: 40, seed: 2 };
    const [noisy, clean] = [simulate(SMALL, options), simulate(SMALL, { ...options, snrDb: 80 })];
    const noise = mean(pairs(noisy.observation.map((part, i) => part - clean.observation[i])).map(squared));
    // σ² = M · mean|h|² / SNR, from 3,840 samples.
    expect(toDb((SMALL.array.subarraySize * mean(pairs(noisy.channel).map(squared))) / noise)).toBeCloseTo(
      3,
      0.5,
    );
  });

  test('has the same calibration errors on every pilot', () => {
    const digital = { ...TINY, array: { ...TINY.array, subarraySize: 1, failedElements: [] } };
    const options = { snrDb: 80, pilots: 2, source: { model: 'paths', paths: delayed([ROWS[0]]) } };
    const [exact, off] = [0, 20].map((phaseErrorDeg) =>
      pairs(simulate(digital, { ...options, phaseErrorDeg }).observation),
    );
    const errors = off.map((entry, i) => times(entry, [exact[i][0], -exact[i][1]]));
    const half = errors.length / 2;
    expect(relativeGap(errors.slice(0, half), errors.slice(half))).toBeLessThan(1e-3);
    expect(Math.max(...errors.map(([, im]) => im))).toBeGreaterThan(0.3);
  });
});

describe('delays', () => {
  test('of the sparse channel are 0 for the direct path, and exponential for the others', () => {
    const source = { model: 'sparse', pathCount: 100, kFactorDb: 20 };
    const draws = range(20).map(
      (seed) => simulate(TINY, { snrDb: 5, seed, source, pilots: 2, delaySpreadNs: 40 }).paths,
    );
    const scattered = draws.flatMap((paths) => paths.slice(1).map(({ delayNs }) => delayNs));
    expect(draws.map(([direct]) => direct.delayNs)).toEqual(draws.map(() => 0));
    // 1,980 samples: the mean has a standard deviation of 0.9 ns, and the share beyond it, 1 / e, one of 0.011.
    expect(Math.abs(mean(scattered) - 40)).toBeLessThan(3);
    expect(Math.abs(mean(scattered.map((delay) => Number(delay > 40))) - 1 / Math.E)).toBeLessThan(0.035);
  });

  test.each(['cdl-a', 'cdl-b', 'cdl-c', 'cdl-d', 'cdl-e'])('of %s have the stated spread', (model) => {
    // TR 38.901 normalises each table to a root mean square spread of 1.
    const { paths } = simulate(TINY, { snrDb: 5, source: { model }, pilots: 2, delaySpreadNs: 300 });
    const moment = (order) =>
      mean(paths.map(({ powerDb, delayNs }) => paths.length * 10 ** (powerDb / 10) * delayNs ** order));
    expect(Math.abs(Math.sqrt(moment(2) - moment(1) ** 2) - 300)).toBeLessThan(3);
  });
});

test.each([
  [{ pilots: 0 }, 'The number of pilot subcarriers must be a whole number from 1 to 2048, not 0.'],
  [{ pilots: 2049 }, 'from 1 to 2048, not 2049'],
  [{ pilots: 2.5 }, 'whole number'],
  [{ pilots: 4, bandwidthMhz: 0 }, 'The bandwidth in MHz must be'],
  [{ pilots: 4, bandwidthMhz: 800, carrierGhz: 0.7 }, 'Narrow the band, or raise the carrier.'],
  [{ pilots: 4, source: { model: 'paths', paths: delayed([ROWS[0].slice(0, 4)]) } }, 'Path 1 has no delay'],
  [{ pilots: 4, channel: new Float64Array(2 * 4608) }, 'must hold 36864 numbers'],
])('%o is refused', (options, message) => {
  expect(() => simulate(PAPER, { snrDb: 5, ...options })).toThrow(message);
});
