// With one beam, a path and its elevation aliases give the same y at the carrier, and only the squint parts them.
// A path near the beam's centre has all its aliases in the beam's nulls.

import { describe, expect, test } from 'vitest';
import { createDesign, createEstimator, nmse, simulate } from '../../src/index.ts';
import { withArray } from '../../src/design/edits.ts';
import { range, toDb } from '../../src/numerics/scalars.ts';
import { plantedOverBand } from '../support/band.ts';
import { largestGap } from '../support/dense.ts';
import { meanNmseDb } from '../support/errors.ts';

const PANEL = { columns: 16, rows: 24, subarraySize: 6 };
const bandOf = (carrierGhz) => ({ pilots: 32, bandwidthMhz: 100, carrierGhz });

function designOf(size, vertical, elevationEdgesDeg) {
  const design = createDesign({ ...size, groups: elevationEdgesDeg.length - 1, pattern: 'random' });
  const spaced = withArray(design, { spacing: { horizontal: 0.5, vertical } });
  return { ...spaced, beams: { ...spaced.beams, elevationEdgesDeg } };
}

function errorDb(design, carrierGhz, snrDb, seeds) {
  const band = bandOf(carrierGhz);
  const simulations = seeds.map((seed) => simulate(design, { ...band, snrDb, seed }));
  return meanNmseDb(createEstimator(design, band), simulations);
}

describe.each([3.5, 28])('one beam gives planted paths back without noise at %d GHz', (carrierGhz) => {
  test.each([
    [
      'at its centre, where the aliases lie in nulls',
      [
        [25, -6, 0, 40, 12],
        [-30, -6.3, -6, -70, 55],
        [5, -5.5, -12, 10, 140],
      ],
    ],
    [
      'in a side lobe, where the squint tells a path from its alias in the main lobe',
      [
        [25, -35, 0, 40, 12],
        [-30, -4, -6, -70, 55],
      ],
    ],
  ])('%s', (_, rows) => {
    const [design, band] = [designOf(PANEL, 0.5, [-10, -2]), bandOf(carrierGhz)];
    const { y, channel } = plantedOverBand(design, band, rows);
    const estimate = createEstimator(design, band)(y);
    const found = estimate.paths
      .slice(0, rows.length)
      .map((path) => [path.azimuthDeg, path.elevationDeg, path.powerDb, path.phaseDeg, path.delayNs]);
    expect(largestGap(found, rows)).toBeLessThan(0.1);
    expect(toDb(nmse(estimate.channel, channel))).toBeLessThan(-50);
  });
});

// A squint that is modelled adds no unknowns and barely changes the beams' gains, so the same draws without it give
// the expected error. One path at a wrong alias would raise the mean by many decibels.
describe('the squint costs the sparse channel less than 1 dB', () => {
  test.each([
    ['one beam', PANEL, 0.5, [-10, -2], 3.5],
    ['one narrow beam with grating lobes', PANEL, 0.8, [-7, -5], 28],
    ['one beam on a small panel', { columns: 8, rows: 12, subarraySize: 3 }, 0.5, [-10, -2], 28],
    ['four very narrow groups', { columns: 16 }, 0.5, [-6.2, -6.1, -6, -5.9, -5.8], 3.5],
  ])('under %s', (_, size, vertical, edges, carrierGhz) => {
    const design = designOf(size, vertical, edges);
    const [squinting, plain] = [carrierGhz, null].map((each) => errorDb(design, each, 5, range(6)));
    expect(squinting).toBeLessThan(plain + 1);
  });

  // In each of these draws two paths lie within a cell, and their sum looks like one squinting path in a weak beam.
  test.each([
    [151, 0.5, [-10, -2], 28],
    [181, 0.8, [-7, -5], 3.5],
    [95, 0.8, [-28, -20], 10],
  ])('with the close paths of seed %i', (seed, vertical, edges, carrierGhz) => {
    const design = designOf(PANEL, vertical, edges);
    const [squinting, plain] = [carrierGhz, null].map((each) => errorDb(design, each, 20, [seed]));
    expect(squinting).toBeLessThan(plain + 1);
  });
});
