// Whole searches on sites whose best design is plain from how they were planted.

import { expect, test } from 'vitest';
import { beamCentre, coveredElevationDeg, groupCount } from '../../src/design/design.ts';
import { withArray, withElevations, withFailedElements } from '../../src/design/edits.ts';
import { patternLike } from '../../src/design/patterns.ts';
import { createDesign, simulate } from '../../src/index.ts';
import { fromDb, range, sum, toDb } from '../../src/numerics/scalars.ts';
import { sine } from '../support/dense.ts';
import {
  channelsIn,
  HORIZON,
  matrixOf,
  measuredDb,
  PANEL,
  searched,
  siteOf,
  sizesOf,
  watched,
} from './sites.ts';

const partsOf = ({ array, beams, grouping, constraints }) => ({ array, beams, grouping, constraints });

function expectToCover(design, [low, high]) {
  expect(coveredElevationDeg(design)[0]).toBeLessThanOrEqual(low);
  expect(coveredElevationDeg(design)[1]).toBeGreaterThanOrEqual(high);
}

test('power near the horizon is covered, and other users measure what the record says', () => {
  const { outcome, design, summary, warnings } = searched(PANEL, { channel: siteOf(400, HORIZON) });
  expect({ outcome, warnings }).toEqual({ outcome: 'improved', warnings: [] });
  expectToCover(design, HORIZON());
  const [beforeDb, afterDb] = measuredDb([PANEL, design], { channel: siteOf(120, HORIZON, 2) });
  // With the whole gain of every subarray, each of two paths costs 2 / (antennas · SNR).
  expect(afterDb).toBeLessThan(toDb(4 / (24 * 24 * fromDb(5))) + 2.5);
  const { nmseBeforeDb, nmseAfterDb } = design.optimization;
  // Half the users are lost before, so that figure is the less certain.
  expect(Math.abs(nmseBeforeDb - beforeDb)).toBeLessThan(1.5);
  expect(Math.abs(nmseAfterDb - afterDb)).toBeLessThan(0.7);
  expect(summary).toContain(`${(nmseBeforeDb - nmseAfterDb).toFixed(1)} dB better`);
});

test.each([
  ['upper', [-3, 3], [-33, -27]],
  ['lower', [-33, -27], [-3, 3]],
])('of two bunches both are covered, and the %s gets more columns for its 7 users in 8', (_, most, rest) => {
  const rangeOf = (user) => (user % 8 === 0 ? rest : most);
  const { design } = searched(PANEL, { channel: siteOf(400, rangeOf) });
  expectToCover(design, [-32.5, 2.5]);
  // Within half a beam of the bunch's middle.
  const columnsOn = ([low, high]) =>
    sum(
      sizesOf(design).filter((_, g) => Math.abs(beamCentre(design, g + 1) - sine((low + high) / 2)) < 1 / 8),
    );
  expect(columnsOn(most)).toBeGreaterThan(1.2 * columnsOn(rest));
  const even = withElevations(createDesign({ ...PANEL.array, groups: 3, pattern: 'random' }), [-33, 3]);
  const [evenDb, foundDb] = measuredDb([even, design], { channel: siteOf(800, rangeOf, 2), trials: 800 });
  expect(foundDb).toBeLessThan(evenDb - 0.5);
});

test.each([1, 2])('under fixed beams, group %i gets more columns when it has 7 users in 8', (busy) => {
  const bunches = [
    [-17, -11],
    [-3, 3],
  ];
  const channel = siteOf(24, (user) => bunches[user % 8 === 0 ? 2 - busy : busy - 1]);
  const given = withElevations(createDesign({ columns: 48, rows: 48, subarraySize: 8, groups: 2 }), [-21, 7]);
  const { design } = searched(given, { channel, vary: ['grouping'], effort: 0.05 });
  // Sweeps of random groupings are best with 28 to 36 of the 48 columns there, and 0.4 dB worse with 24.
  expect(sizesOf(design)[busy - 1]).toBeGreaterThanOrEqual(28);
  expect(sizesOf(design)[busy - 1]).toBeLessThanOrEqual(36);
});

test('channels that are given as matrices are designed for, too', () => {
  const source = { model: 'sparse', pathCount: 2, elevationRangeDeg: [5, 12] };
  const matrix = (first) =>
    matrixOf(
      PANEL,
      range(48).map((user) => simulate(PANEL, { snrDb: 5, seed: first + user, source }).channel),
    );
  const { design } = searched(PANEL, { channel: matrix(1) });
  expectToCover(design, [5, 12]);
  expect(measuredDb([design], { channel: matrix(100), trials: 48 })[0]).toBeLessThan(-23);
});

test('a small panel is told that one beam does as well as several, and its best design then comes back as it is', () => {
  // A beam of 4 elements is 1/2 wide in sin(elevation), and the users fill 0.43.
  const grouped = createDesign({ columns: 32, rows: 16, subarraySize: 4, pattern: 'random' });
  const small = withElevations(withArray(grouped, { phaseBits: 3 }), [-20, 5]);
  const first = searched(small, {});
  expect(first.summary).toMatch(
    /^In this scenario one beam does as well as several\. .* dB better: one beam/,
  );
  expect(groupCount(first.design)).toBe(1);

  const { outcome, design, summary } = searched(first.design, { seed: 2, effort: 0.03 });
  expect(outcome).toBe('kept');
  expect(summary).toBe(
    'In this scenario one beam does as well as several. Nothing measurably better was found.',
  );
  expect(partsOf(design)).toEqual(partsOf(first.design));
  expect(design.optimization.nmseAfterDb).toBe(design.optimization.nmseBeforeDb);
});

test('the users stay in the given design’s sector while its edges move, and the result says so', () => {
  // One beam of 14° cannot serve 30°, and would do far better on users who shrank with its edges.
  const oneBeam = createDesign({ ...PANEL.array, groups: 1 });
  const { design } = searched(oneBeam, { vary: ['edges'], paths: 3 });
  expect(coveredElevationDeg(design)).not.toEqual([-30, 0]);
  expect(design.scenario).toMatchObject({
    elevationRangeDeg: [-30, 0],
    azimuthRangeDeg: [-60, 60],
    paths: 3,
  });
  const [sectorDb] = measuredDb([design], { elevationRangeDeg: [-30, 0], paths: [3] });
  expect(Math.abs(design.optimization.nmseAfterDb - sectorDb)).toBeLessThan(1.5);
});

test('the design’s own scenario counts, and the options replace its parts', () => {
  const saved = { ...PANEL, scenario: { elevationRangeDeg: [10, 20], paths: 6, snrDb: -5 } };
  const { design } = searched(saved, { snrDb: 15, paths: undefined, effort: 0.02 });
  expect(design.scenario).toMatchObject({ elevationRangeDeg: [10, 20], paths: 6, snrDb: 15 });
  expectToCover(design, [10.1, 19.9]);
});

test('paths that the element does not hear get no beam', () => {
  // Each user has an equal path from behind, which the element of TR 38.901 takes 30 dB down.
  const rows = range(40).flatMap((user) => [
    `${user},${user - 20},${user / 20},0`,
    `${user},${150 + user / 2},-28,0`,
  ]);
  const channel = channelsIn(['user,azimuth_deg,elevation_deg,power_db', ...rows].join('\n'));
  const lowestEdge = (element) =>
    coveredElevationDeg(
      searched(withArray(PANEL, { element }), { channel, snrDb: 0, effort: 0.03 }).design,
    )[0];
  expect(lowestEdge('isotropic')).toBeLessThanOrEqual(-28);
  expect(lowestEdge('tr38901')).toBeGreaterThan(-15);
});

test('the columns that still work are shared among the groups', () => {
  const contiguous = createDesign({ ...PANEL.array, groups: 2 });
  const options = { vary: ['grouping'], channel: siteOf(20, () => [-30, 0]) };
  // The columns fail that the first group would get on a sound panel.
  const { grouping } = searched(contiguous, options).design;
  const failed = range(24 * 24).filter((element) => grouping[Math.floor(element / 24)] === 1);
  const candidates = [];
  const { design } = watched(withFailedElements(contiguous, failed), options, ({ name, input }, result) => {
    // The uniform candidate, of no effort, is not searched.
    if (name === 'buildCandidate' && input.problem.effort > 0) candidates.push(result.design);
  });
  expect(design.array.failedElements).toEqual(failed);
  expect(candidates).toHaveLength(2);
  for (const candidate of candidates) {
    const working = candidate.grouping.filter((_, column) => grouping[column] !== 1);
    expect(Math.abs(working.filter((group) => group === 1).length - working.length / 2)).toBeLessThanOrEqual(
      2,
    );
  }
});

test.each([
  [1, /only one user, so the design fits only that one/],
  [31, /only 31 users, so the design fits only them/],
  [32, /^$/],
])('a site of %i users is optimized, with the warning %s', (users, warning) => {
  const { outcome, warnings } = searched(PANEL, { channel: siteOf(users, () => [2, 6]), effort: 0.02 });
  expect(outcome).toBe('improved');
  expect(warnings.join()).toMatch(warning);
});

test('a site with no path in front of the panel gets a sentence, and the design as it was', () => {
  const channel = channelsIn('user,azimuth_deg,elevation_deg,power_db\n1,170,-5,0\n2,-120,-10,0');
  const { outcome, design, summary } = searched(PANEL, { channel });
  expect(outcome).toBe('idle');
  expect(summary).toMatch(/^No path arrives from in front of the panel.*Check the bearing/);
  expect({ ...design, scenario: undefined }).toEqual(PANEL);
});

test('figures that were measured in another scenario are not passed on', () => {
  const channel = siteOf(100, HORIZON);
  const { design } = searched(PANEL, { channel });
  const recordIn = (scenario) => searched(design, { ...scenario, vary: [] }).design.optimization;
  expect([recordIn({ channel }), recordIn({ channel, snrDb: -10 })]).toEqual([
    design.optimization,
    undefined,
  ]);
});

test('where the surrogate would give up on users, even sub-intervals over all of them still get their trials', () => {
  // With one chain in a column, the six beams that tile the sector have too few chains for the surrogate to trust.
  const given = createDesign({ columns: 32, rows: 24, subarraySize: 24, groups: 2, pattern: 'random' });
  const widths = [];
  watched(given, {}, ({ name, input }) => {
    if (name !== 'trials' || input.setup.design.grouping === given.grouping) return;
    const sines = input.setup.design.beams.elevationEdgesDeg.map(sine);
    widths.push(sines.slice(1).map((v, index) => v - sines[index]));
  });
  const isUniform = (each) =>
    sum(each) > 0.49 && each.length >= 6 && Math.max(...each) - Math.min(...each) < 1e-3;
  expect(widths.some(isUniform)).toBe(true);
});

test('small groups end no worse than the same beams with a random grouping', () => {
  const plain = createDesign({ columns: 8, rows: 12, subarraySize: 3, groups: 2, pattern: 'random' });
  const panel = withArray(plain, { spacing: { horizontal: 0.5, vertical: 0.8 } });
  const { design } = searched(panel, { channel: siteOf(400, () => [-48, 0]), snrDb: 10, effort: 0.3 });
  const random = { ...design, grouping: patternLike('random', design) };
  const [foundDb, randomDb] = measuredDb([design, random], {
    channel: siteOf(400, () => [-48, 0], 2),
    snrDb: [10],
    trials: 400,
  });
  expect(foundDb).toBeLessThan(randomDb + 0.2);
});
