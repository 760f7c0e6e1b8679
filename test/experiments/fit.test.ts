import fc from 'fast-check';
import { expect, test } from 'vitest';
import { elevationProfile, shareOutside } from '../../src/channels/elevation-profile.ts';
import { bestFit, fitCandidates, pilotSweep } from '../../src/experiments/fit.ts';
import { analyzeDesign, parseChannels, runSweep } from '../../src/index.ts';
import { DEFAULT_SCENARIO } from '../../src/scenario/scenario.ts';
import { anyDesign, between, forAll } from '../support/dense.ts';
import { SMALL } from '../support/designs.ts';
import { npy } from '../support/npy.ts';
import { p2m, table } from '../support/path-files.js';
import { planted } from '../support/planted.ts';
import { ran } from '../support/sweeps.ts';

/** From 2° to 24° above the horizon, where SMALL covers −30° to 0°. */
const UPHILL = [2, 9, 15, 24].map((elevation, user) => [[20 * user - 30, elevation, -80 - 10 * user, 0]]);

test.each([
  ['paths', p2m(UPHILL), { link: 'all' }],
  ['vectors', npy(UPHILL.map((paths) => planted(SMALL, paths).channel)), {}],
])('a fit to %s covers every user, weak or strong, and the NMSE reaches the bound', (_, file, reading) => {
  const { channels: channel } = parseChannels(file, SMALL, reading);
  const fitted = bestFit(SMALL, ran(pilotSweep(SMALL, { ...DEFAULT_SCENARIO, channel })));
  const edges = fitted.beams.elevationEdgesDeg;
  expect([edges[0] > -5 && edges[0] < 2, edges.at(-1) > 24 && edges.at(-1) < 31]).toEqual([true, true]);
  expect(shareOutside(fitted, elevationProfile(fitted, channel))).toBeLessThan(0.1);
  const [before, after] = runSweep([SMALL, fitted], { channel, trials: 40, seed: 9 });
  expect(before.nmseDb).toBeGreaterThan(-5);
  // One path has four real unknowns, against 96 chains at 5 dB each: 2 / (96 · 3.16) is −21.8 dB without beam gain.
  expect(after.nmseDb).toBeLessThan(-21.8);
});

test('no candidate has an alias, or changes the panel or the columns that are off', () => {
  const anyPaths = fc.array(fc.tuple(between(-60, 60), between(-90, 90), between(-30, 0)), {
    minLength: 1,
    maxLength: 6,
  });
  forAll([anyDesign, anyPaths], (design, paths) => {
    const { channels: channel } = parseChannels(table(paths), design);
    for (const candidate of fitCandidates(design, { ...DEFAULT_SCENARIO, channel })) {
      expect(analyzeDesign(candidate).warnings.map(({ code }) => code)).not.toContain('elevation-alias');
      expect(candidate.array).toEqual(design.array);
      expect(candidate.grouping.map(Boolean)).toEqual(design.grouping.map(Boolean));
    }
  });
});

test('a design that beats every candidate stays as it is', () => {
  const { channels: channel } = parseChannels(table(UPHILL[0]), SMALL);
  const pilot = ran(pilotSweep(SMALL, { ...DEFAULT_SCENARIO, channel }));
  pilot.points[0].tally.upTo(Infinity).errors.fill(1e-9);
  expect(bestFit(SMALL, pilot)).toBe(SMALL);
});
