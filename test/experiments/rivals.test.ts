import { describe, expect, test } from 'vitest';
import { combine } from '../../src/design/combiner.ts';
import { withEvenEdges, withGrouping } from '../../src/design/edits.ts';
import { superpose } from '../../src/design/steering.ts';
import { resultIn, serializeResult } from '../../src/documents/result-file.ts';
import { mergeShards } from '../../src/experiments/merge.ts';
import { differenceOfPoints } from '../../src/experiments/pairing.ts';
import { summariseAll, valuesOf } from '../../src/experiments/summary.ts';
import { serveFromSweep } from '../../src/experiments/swept-choice.ts';
import { createDesign, createEstimator, nmse, parseChannels, runSweep, simulate } from '../../src/index.ts';
import { asinDeg } from '../../src/numerics/scalars.ts';
import { npy } from '../support/npy.ts';
import { narrowed, soundingOf } from '../support/scenarios.ts';
import { ran, sweepOf, untimed } from '../support/sweeps.ts';

const RIVALS = ['fixed', 'swept', 'tracked'];
/** Its serving tilts are 1/64 apart in v, and its aliases 1/4. */
const PANEL = createDesign({ columns: 12, rows: 32, subarraySize: 8, pattern: 'random' });

/** A user with one path at each v. */
const siteAt = (vs, design = PANEL) => {
  const rows = vs.map((v, user) => [user, 7 * user - 20, asinDeg(v), -100, 0, 0].join());
  return parseChannels(
    ['user,azimuth_deg,elevation_deg,power_db,phase_deg,delay_ns', ...rows].join('\n'),
    design,
  ).channels;
};
const pointOf = (beams, options, design = PANEL) =>
  runSweep([design], { beams, snrDb: 20, trials: 8, ...options })[0];
const closeTo = (vs) => vs.map((v) => expect.closeTo(asinDeg(v), 2));

describe('planted users', () => {
  test('the fixed tilt points between two who are close, and each loses its subarray’s pattern', () => {
    const point = pointOf('fixed', { channel: siteAt([-0.3125, -0.1875]) });
    expect(point.tiltsDeg).toEqual(closeTo([-0.25]));
    // |sin(Mx) / (M sin x)|² at x = π · 0.5 / 16 is −0.898 dB.
    expect(point.lossDb).toBeCloseTo(0.898, 2);
  });

  test('a sweep of two gives each of two crowds a tilt, although the best single tilt lies between them', () => {
    const channel = siteAt([-0.3125, -0.1875]);
    const point = pointOf('swept', { channel, symbols: 2 });
    expect(point.tiltsDeg.toSorted((a, b) => a - b)).toEqual(closeTo([-0.3125, -0.1875]));
    expect([point.symbols, point.lossDb]).toEqual([2, expect.closeTo(0, 2)]);
  });

  test('a sweep reaches a stray user before it parts a crowd that steering serves anyway', () => {
    const crowd = Array.from({ length: 60 }, (_, user) => (user % 2 ? -0.3125 : -0.1875));
    const { tiltsDeg } = pointOf('swept', { channel: siteAt([...crowd, 0.25]), symbols: 2, trials: 1 });
    expect(tiltsDeg.toSorted((a, b) => a - b)).toEqual(closeTo([-0.25, 0.25]));
  });

  test.each([1, 8])(
    'tracking sounds each on its own tilt of 8 M, and steers in between, on %i pilots',
    (pilots) => {
      const point = pointOf('tracked', {
        channel: siteAt([-0.5, -0.125 + 1 / 64 - 0.002, 0.25]),
        trials: 3,
        pilots,
      });
      expect(point.tiltsDeg).toEqual(closeTo([-0.5, -0.125, 0.25]));
      expect(point.lossDb).toBeLessThan(0.005);
    },
  );

  test('a sweep steers between its tilts, but holds one for a user whom it hears through a side lobe', () => {
    const crowds = Array.from({ length: 40 }, (_, user) => (user % 2 ? -0.25 : 0.25));
    const sweep = ran(
      sweepOf(
        { beams: 'swept', symbols: 2, channel: siteAt([...crowds, -0.1875, -0.625]), snrDb: 20, trials: 42 },
        {},
        [PANEL],
      ),
    );
    const losses = valuesOf(sweep, sweep.points[0], 'lossesDb').toSorted();
    expect(losses.at(-2)).toBeLessThan(0.01);
    // It lies in the first side lobe of the tilt at −0.25, which is 13 dB down. Steering on its alias would lose more.
    expect(losses.at(-1)).toBeCloseTo(12.96, 0);
  });

  test('a sweep still steers when another symbol hears a path that ĥ lacks, if no alias fits better', () => {
    const soundings = [-0.375, -0.25, -0.125, 0.25].map((v) =>
      soundingOf(PANEL, {}, { rival: 'swept', tiltDeg: asinDeg(v) }),
    );
    const channelOf = (paths) =>
      superpose(
        PANEL.array,
        paths.map(([u, v, re]) => ({ u, v, gain: { re, im: 0 } })),
      );
    // The second path lies in a null of the strongest symbol.
    const seen = channelOf([[0, -0.22, 1]]);
    const actual = channelOf([
      [0, -0.22, 1],
      [0.5, 0.25, 0.5],
    ]);
    const observations = soundings.map(({ combiner }) => combine(combiner, actual));
    expect(serveFromSweep(soundings, observations, () => seen)).toMatchObject({ symbol: 1, isHeld: false });
  });

  test('a tilt beyond the rows’ period is reported where its users are', () => {
    const wide = createDesign({ columns: 12, rows: 32, subarraySize: 8, spacing: { vertical: 1 } });
    for (const beam of ['fixed', 'tracked']) {
      const point = pointOf(beam, { channel: siteAt([-0.625], wide), pilots: 8, carrierGhz: 1 }, wide);
      expect(point.tiltsDeg).toEqual(closeTo([-0.625]));
      expect(point.nmseDb).toBeLessThan(-30);
    }
  });

  test.each([1, 2])(
    'with %i phase bits, users above the boresight fare as their mirror images below',
    (phaseBits) => {
      const coarse = createDesign({ columns: 8, rows: 24, subarraySize: 6, phaseBits });
      const [below, above] = [-1, 1].map((sign) => {
        const channel = siteAt(
          [0.2, 0.24, 0.28, 0.32, 0.36].map((v) => sign * v),
          coarse,
        );
        return runSweep([coarse], { beams: RIVALS, symbols: 2, channel, snrDb: 20, trials: 5 });
      });
      for (const [sign, [fixed, swept, tracked]] of [
        [-1, below],
        [1, above],
      ]) {
        expect([...fixed.tiltsDeg, ...tracked.tiltsDeg].every((tiltDeg) => sign * tiltDeg > 10)).toBe(true);
        expect(Math.max(swept.lossDb, tracked.lossDb)).toBeLessThan(0.01);
        expect(fixed.nmseDb).toBeLessThan(-25);
      }
    },
  );

  test('a matrix trains on the power that each tilt collects of h', () => {
    const paths = [{ azimuthDeg: 10, elevationDeg: asinDeg(-0.375), powerDb: 0, phaseDeg: 0 }];
    const { channel: h } = simulate(PANEL, { snrDb: 0, source: { model: 'paths', paths } });
    const { channels: channel } = parseChannels(npy([h]), PANEL);
    for (const beam of ['fixed', 'tracked'])
      expect(pointOf(beam, { channel, trials: 2 }).tiltsDeg).toEqual(closeTo([-0.375]));
  });

  test('with an RF chain for each element there is nothing to tilt, and nothing to lose', () => {
    const digital = createDesign({ columns: 8, rows: 8, subarraySize: 1, spacing: { vertical: 0.8 } });
    for (const point of runSweep([digital], { beams: RIVALS, snrDb: 30, trials: 4, paths: 2 }))
      expect(point.lossDb).toBeLessThan(0.01);
  });
});

describe('in a cell', () => {
  const design = createDesign({ preset: '3.5-ghz-macro' });
  const request = { beams: ['group-wise', ...RIVALS], trials: 6, pilots: 8 };
  const whole = ran(sweepOf(request, {}, [design]));
  const figuresOf = (sweep) => untimed(summariseAll(sweep));

  test('every beam, design, tilt and SNR meets the same users', () => {
    const other = ran(
      sweepOf({ ...design.scenario, tiltDeg: 6, snrDb: -5, trials: 6, pilots: 2 }, {}, [PANEL]),
    );
    const places = [
      ...whole.points.map((point) => valuesOf(whole, point, 'xM')),
      valuesOf(other, other.points[0], 'xM'),
    ];
    expect(new Set(places[0]).size).toBe(6);
    for (const each of places) expect(each).toEqual(places[0]);
  });

  test('the rivals ignore the edges, the grouping and the margin, so such an edit measures nothing again', () => {
    const edited = withGrouping(
      withEvenEdges({ ...design, beams: { ...design.beams, elevationEdgesDeg: [-40, -30, -20] } }),
      [1, 1, 1, 0, 2, 2, 2, 2],
    );
    const again = { ...request, marginDeg: 10 };
    expect(sweepOf(again, whole, [edited]).points.map(({ tally }) => tally.count)).toEqual([0, 6, 6, 6]);
    expect(figuresOf(ran(sweepOf(again, {}, [edited]))).slice(1)).toEqual(figuresOf(whole).slice(1));
  });

  test('shards and a result file change no figure and no tilt', () => {
    const shards = [1, 2].map((index) => {
      const text = [...serializeResult(ran(sweepOf(request, { shard: { index, count: 2 } }, [design])))].join(
        '',
      );
      return { name: `${index}.json`, ...resultIn(JSON.parse(text)) };
    });
    const points = figuresOf(mergeShards(shards));
    expect(points).toEqual(figuresOf(whole));
    expect(points.map(({ tiltsDeg }) => tiltsDeg?.length).slice(0, 3)).toEqual([undefined, 1, 4]);
  });

  test('only the fixed tilt does not pay the shifters’ loss', () => {
    const lossy = figuresOf(ran(sweepOf({ ...request, shifterLossDb: 3 }, {}, [design])));
    expect(lossy.map(({ rate }, point) => rate < figuresOf(whole)[point].rate)).toEqual([
      true,
      false,
      true,
      true,
    ]);
    expect(lossy[1]).toEqual({ ...figuresOf(whole)[1], shifterLossDb: 3 });
  });

  test('the paired loss leaves out the users who cannot be served', () => {
    const sweep = ran(
      sweepOf({ ...request, beams: ['group-wise', 'fixed'], userPowerDbm: -10, trials: 12 }, {}, [design]),
    );
    const counted = valuesOf(sweep, sweep.points[0], 'lossesDb').filter(Number.isFinite).length;
    expect(counted).toBeLessThan(12);
    const [ours, fixed] = summariseAll(sweep);
    expect(differenceOfPoints(...sweep.points.map((point) => ({ sweep, point })), 'lossesDb')).toMatchObject({
      trials: counted,
      difference: expect.closeTo(fixed.lossDb - ours.lossDb, 5),
    });
  });
});

test('simulate and createEstimator repeat a trial of the fixed tilt, and refuse the other rivals', () => {
  const design = { ...narrowed(PANEL), scenario: { channel: 'cdl-d', snrDb: 10, pilots: 4 } };
  const [point] = runSweep([design], { beams: 'fixed', trials: 1 });
  const { channel, observation } = simulate(design, { beam: 'fixed', seed: point.worstSeed });
  const estimate = createEstimator(design, { beam: 'fixed' })(observation);
  expect(10 * Math.log10(nmse(estimate.channel, channel))).toBeCloseTo(point.nmseDb, 4);
  expect(simulate(design, { beam: 'fixed', seed: point.worstSeed, channel }).observation).toEqual(
    observation,
  );
  expect(() => simulate(design, { beam: 'swept' })).toThrow('several symbols');
  expect(() => createEstimator(design, { beam: 'tracked' })).toThrow('a tilt for each user');
});
