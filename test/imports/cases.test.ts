// Files in the layouts of other tools. Each was written from THREE, or from the figures that its test gives.

import { describe, expect, test } from 'vitest';
import { profileOfFile, shareOutside } from '../../src/channels/elevation-profile.ts';
import { parseChannels, parseDesign, parsePaths } from '../../src/index.ts';
import { vectorAt } from '../../src/numerics/vectors.ts';
import { largestGap } from '../support/dense.ts';
import { fixture } from '../support/designs.ts';
import { planted } from '../support/planted.ts';
import { codes, expectRows, opened, rowsOf, THREE } from '../support/site.ts';

const [AZIMUTH, ELEVATION, POWER, PHASE, DELAY] = [0, 1, 2, 3, 4];
const ANGLES_AND_POWER = [AZIMUTH, ELEVATION, POWER];
const paths = async (name, reading = {}) => parsePaths(await opened(`cases/${name}`), reading);
const column = (parsed, figure) => rowsOf(parsed.paths).map((row) => Number(row[figure].toFixed(2)));

describe('a path list', () => {
  test.each([
    ['sionna-a-tuple.npz', [PHASE, DELAY], ['no-carrier-phase']],
    ['pandas-complex.csv', [PHASE], []],
    ['paths.xlsx', [PHASE], []],
    ['matlab-rays.csv', [PHASE], ['phase-sign']],
    ['Tx0Rx1.txt', [DELAY], []],
    ['nyusim-runs.txt', [PHASE], [], 2],
    ['users-by-name.csv', [PHASE], [], 2],
    ['nrcdl-info.mat', [DELAY], ['missing-phases']],
    ['site.doa.t001_01.r002.p2m', [], ['missing-phases']],
    ['padding-in-gain-only.npz', [], ['missing-phases', 'zero-gain']],
  ])('in %s is the three paths', async (name, figures, warnings, links = 1) => {
    const parsed = await paths(name);
    expectRows(rowsOf(parsed.paths), THREE, [...ANGLES_AND_POWER, ...figures]);
    expect([codes(parsed), parsed.links, parsed.steps]).toEqual([warnings, links, 1]);
  });

  test('in a folder has an empty link, and then the three paths', async () => {
    await expect(paths('deepmimo-v4')).rejects.toThrow('the first link with paths is “1”');
    expectRows(rowsOf((await paths('deepmimo-v4', { link: '1' })).paths), THREE);
  });

  test('of DeepMIMO 3 has a linear power', async () =>
    expect(column(await paths('deepmimo-v3.npz'), POWER)).toEqual([-80, -100, -120]));

  test('of WinProp has field strengths and zenith angles, with or without their units', () => {
    const file = String(fixture('cases/winprop-cir.csv'));
    const expected = THREE.map((path) => path.with(POWER, path[POWER] + 180));
    for (const text of [file, file.replace(/\(.*?\)/g, ''), file.toUpperCase()])
      expectRows(rowsOf(parsePaths(text).paths), expected, [...ANGLES_AND_POWER, DELAY]);
  });

  test('with one path for each user has as many links', async () => {
    const parsed = await paths('one-path-each.npz', { link: 'all' });
    expect([parsed.links, column(parsed, AZIMUTH), codes(parsed)]).toEqual([4, [-40, -10, 15, 45], []]);
  });

  test.each([
    ['0,0', 20],
    ['1,0', 30],
    ['0,1', 21],
    ['1,1', 31],
    // By their place, as links of arrays have always gone.
    ['1', 30],
    ['2', 21],
  ])('of Sionna has the link %s at %d°', async (link, azimuth) =>
    expect(column(await paths('sionna-2rx-2tx.npz', { link }), AZIMUTH)[0]).toBe(azimuth),
  );

  test('of Sionna with one transmitter has no second', () =>
    expect(paths('sionna-a-tuple.npz', { link: '1,0' })).rejects.toThrow('There is no link “1,0”'));

  test('of NIST Q-D may have its keys in lower case', async () => {
    const parsed = await paths('nist-lower-case.json');
    expect(parsed.links).toBe(2);
    expectRows(rowsOf(parsed.paths).slice(0, 1), [THREE[0]], ANGLES_AND_POWER);
  });

  test('whose names are only like DeepMIMO’s is in doubt until the user says', async () => {
    const parsed = await paths('aoa-el-from-horizon.csv');
    expect(column(parsed, ELEVATION)).toEqual([10, 21, 50]);
    expect(parsed.warnings).toMatchObject([{ message: expect.stringContaining('--vertical-from') }]);
    const settled = await paths('aoa-el-from-horizon.csv', { verticalFrom: 'zenith' });
    expect([column(settled, ELEVATION), settled.warnings]).toEqual([[80, 69, 40], []]);
  });

  // Each is the file's own difference, less 360° · f · (τ − τ₁).
  test.each([
    ['sionna-no-carrier-phase.npz', 3.5, [0, -7.68]],
    ['nist-zero-phases.json', 60, [0, -64.8, -108]],
  ])('in %s gets the delays’ phases from the carrier', async (name, carrierPhaseGhz, differences) => {
    expect((await paths(name)).warnings).toMatchObject([
      { message: expect.stringContaining('--carrier-phase') },
    ]);
    const { paths: found, warnings } = await paths(name, { carrierPhaseGhz });
    const turned = found.map(({ phaseDeg }) => ((phaseDeg - found[0].phaseDeg + 540) % 360) - 180);
    expect(largestGap(turned, differences)).toBeLessThan(0.01);
    expect(warnings).toEqual([]);
  });

  test.each([
    ['winprop-rays.str', /WinProp ray file.*Export the rays as a CSV/],
    ['pickled.npy', /pickled Python objects.*never run.*numpy\.savez/],
  ])('in %s is refused by the name of its format', (name, message) =>
    expect(paths(name)).rejects.toThrow(message),
  );
});

describe('a matrix', () => {
  const { design } = parseDesign(fixture('cases/panel-8x8.json'));
  const { channel: expected } = planted(design, THREE);
  const read = async (name, reading = {}) => parseChannels(await opened(`cases/${name}`), design, reading);

  test.each([
    ...[
      'h.npy',
      'quadriga-coeff.mat',
      'quadriga-struct.mat',
      'h-v73.mat',
      'h-real-imag.mat',
      'h-savetxt.csv',
    ].map((name) => [name, {}]),
    ['sionna-cir.npz', {}],
    ['two-polarisations.npy', { polarisation: 1, polarisationLayout: 'halves' }],
  ])('in %s is the sum of the three paths', async (name, reading) => {
    const { channels, warnings } = await read(name, reading);
    expect([channels.count, warnings]).toEqual([1, []]);
    expect(largestGap(vectorAt(channels.content.vectors, 0), expected)).toBeLessThan(1e-10);
  });

  test('of as many tones as antennas is in doubt until its axes are named', async () => {
    const name = 'deepmimo-64-antennas-64-tones.npy';
    expect((await read(name)).warnings[0].message).toContain('--axes antenna,count');
    const { channels, warnings } = await read(name, { axes: 'antenna,count', elementOrder: 'columns-up' });
    expect([channels.count, warnings]).toEqual([64, []]);
    expect(shareOutside(design, profileOfFile(design, channels))).toBeLessThan(0.02);
  });

  test('of only eight rows has its power at the elevations of its paths', async () => {
    const profile = profileOfFile(design, (await read('h.npy')).channels);
    expect(shareOutside(design, profile)).toBeLessThan(0.005);
    // The path at −21° has 10^−0.6 of the first one's power, and the third 10^−1.2.
    const above = { ...design, beams: { ...design.beams, elevationEdgesDeg: [-15, -7, 0] } };
    expect(shareOutside(above, profile)).toBeCloseTo(0.251 / 1.314, 1);
  });
});
