import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { servingTilts } from '../../src/design/beams.ts';
import { servedGains, serviceOf } from '../../src/experiments/serving.ts';
import { createDesign, runSweep, simulate } from '../../src/index.ts';
import { tiltPowersOfChannel, tiltPowersOfPaths } from '../../src/metrics/tilt-powers.ts';
import { randomStream } from '../../src/numerics/random.ts';
import { asinDeg, range, sum, toDb } from '../../src/numerics/scalars.ts';
import {
  anyDesign,
  dot,
  expj,
  forAll,
  pairs,
  relativeGap,
  sine,
  squared,
  steering,
  times,
  total,
} from '../support/dense.ts';
import { DEFAULT_SCENARIO, soundingOf } from '../support/scenarios.ts';

/** The outputs of all RF chains of all ports, when every column points at v. */
function outputsAt(array, v, channel) {
  const { subarraySize, phaseBits, failedElements, columns, rows } = array;
  const weight = (port) => {
    if (failedElements.includes(port % (columns * rows))) return [0, 0];
    const phase = -2 * Math.PI * array.spacing.vertical * v * (port % subarraySize);
    const step = (2 * Math.PI) / 2 ** phaseBits;
    return expj(phaseBits ? step * Math.floor(phase / step + 0.5 + 1e-9) : phase);
  };
  return range(channel.length / subarraySize).map((chain) =>
    total(
      range(subarraySize).map((m) =>
        times(weight(chain * subarraySize + m), channel[chain * subarraySize + m]),
      ),
    ),
  );
}

const tiltsOf = ({ subarraySize, spacing }) =>
  range(16 * subarraySize).map((index) => (index / (16 * subarraySize) - 0.5) / spacing.vertical);
const densePowers = (array, channel) =>
  tiltsOf(array).map((v) => sum(outputsAt(array, v, channel).map(squared)));

const noise = (entries, seed) => {
  const random = randomStream(seed, 'noise');
  return Float64Array.from({ length: 2 * entries }, () => random.normal());
};

test('the served gain equals the dense formula, through phase bits and failed elements', () => {
  forAll([anyDesign, fc.constantFrom(1, 2), fc.nat(99)], (drawn, polarizations, seed) => {
    const array = { ...drawn.array, polarizations };
    const entries = polarizations * array.columns * array.rows;
    const actual = noise(2 * entries, seed);
    const estimated = noise(2 * entries, seed + 100).map((part, i) => part + actual[i]);
    const powers = densePowers(array, pairs(estimated));
    expect(relativeGap(tiltPowersOfChannel(array, estimated), powers)).toBeLessThan(1e-12);
    const v = tiltsOf(array)[powers.indexOf(Math.max(...powers))];
    const gains = [0, 1].map((pilot) => {
      const at = (vector) => outputsAt(array, v, pairs(vector).slice(pilot * entries, (pilot + 1) * entries));
      return squared(dot(at(estimated), at(actual))) / (array.subarraySize * sum(at(estimated).map(squared)));
    });
    const sounding = soundingOf({ ...drawn, array }, { pilots: 2 });
    expect(relativeGap(servedGains(sounding, actual, { estimated }), gains)).toBeLessThan(1e-10);
  });
});

test('the power that a tilt collects of paths is the sum of what it collects of each', () => {
  const paths = [
    { elevationDeg: -21, powerDb: 0 },
    { elevationDeg: 8, powerDb: -10 },
  ];
  forAll([anyDesign], (design) => {
    const array = { ...design.array, columns: 1, rows: design.array.subarraySize, failedElements: [] };
    const [first, second] = paths.map(({ elevationDeg }) =>
      densePowers(array, steering(array, 0, sine(elevationDeg))),
    );
    const expected = first.map((power, tilt) => power + 0.1 * second[tilt]);
    expect(relativeGap(tiltPowersOfPaths(array, paths), expected)).toBeLessThan(1e-12);
  });
});

describe('one path of −120 dB on a serving tilt, on 8 × 12 elements with M = 3', () => {
  const design = createDesign({ columns: 8, rows: 12, subarraySize: 3, groups: 2 });
  const v = servingTilts(design.array)[20];
  const paths = [{ azimuthDeg: 25, elevationDeg: asinDeg(v), powerDb: -120, phaseDeg: 40 }];
  const { channel } = simulate(design, { snrDb: 0, source: { model: 'paths', paths } });
  const sounding = soundingOf(design);
  const serve = (estimated, parts = {}, beam = sounding) =>
    serviceOf(beam, { ...DEFAULT_SCENARIO, ...parts }, channel, estimated && { estimated });

  test('known exactly, it has the gain of all 96 elements and no loss', () => {
    expect(servedGains(sounding, channel, { estimated: channel })[0] / 1e-12).toBeCloseTo(96, 9);
    const service = serve(
      channel.map((part) => -3 * part),
      { snrDb: -10 },
    );
    expect(service.lossDb).toBeCloseTo(0, 12);
    expect(service.gainDb).toBeCloseTo(-120, 9);
    expect(service.rate).toBeCloseTo(Math.log2(1 + 9.6), 9);
    expect(service.perfectRate).toBeCloseTo(service.rate, 12);
    expect(serve(channel).lossDb).toBe(0);
  });

  test('the rate is capped', () => expect(serve(channel, { snrDb: 30 }).rate).toBe(7.4));

  // A mean outside its own interval would give an error bar a negative length.
  test('if every user is at the cap, so are a sweep’s rates and their intervals', () => {
    const [point] = runSweep([createDesign()], { snrDb: 30, trials: 3 });
    expect(point).toMatchObject({ rate: 7.4, medianRate: 7.4, edgeRate: 7.4, perfectRate: 7.4 });
    expect(point).toMatchObject({ rateCi95: [7.4, 7.4], edgeRateCi95: [7.4, 7.4] });
  });

  test('an estimate of zeros, or none, loses 30 dB and has no rate', () => {
    for (const estimated of [channel.map(() => 0), null])
      expect(serve(estimated, { snrDb: -10 })).toMatchObject({ lossDb: 30, rate: 0 });
  });

  test('a fixed tilt loses what its subarray’s pattern does', () => {
    const fixed = soundingOf(design, {}, { rival: 'fixed', tiltDeg: asinDeg(v + 0.2) });
    // |sin(Mx) / (M sin x)|² at x = π · 0.5 · 0.2
    const pattern = (Math.sin(0.3 * Math.PI) / (3 * Math.sin(0.1 * Math.PI))) ** 2;
    expect(serve(channel, {}, fixed).lossDb).toBeCloseTo(-toDb(pattern), 9);
  });

  // The noise in 100 MHz is −174 + 80 + 5 = −89 dBm, so 23 dBm arrive with an SNR of −8 dB, and 96 elements add 19.8.
  test('under a link budget, the data has the full power over the whole band', () => {
    expect(serve(channel, { userPowerDbm: 23 }).rate).toBeCloseTo(Math.log2(1 + 96 * 10 ** -0.8), 9);
    const lossy = { userPowerDbm: 23, shifterLossDb: 2 };
    expect(serve(channel, lossy).rate).toBeCloseTo(Math.log2(1 + 9.6), 9);
    const fixed = soundingOf(design, {}, { rival: 'fixed', tiltDeg: asinDeg(v) });
    expect(serve(channel, lossy, fixed).rate).toBeCloseTo(Math.log2(1 + 96 * 10 ** -0.8), 9);
  });

  test('below −10 dB it counts in the rate but not in the loss, whatever the shifters lose', () => {
    expect(serve(channel, { userPowerDbm: 1.3, shifterLossDb: 10 }).lossDb).toBe(0);
    const weak = serve(channel, { userPowerDbm: 1.1 });
    expect(weak.lossDb).toBeNull();
    expect(weak.rate).toBeGreaterThan(0.1);
  });
});
