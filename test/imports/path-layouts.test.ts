// What a path list settles by its layout, its headings or its tool. The expected paths are those that each file is written from.

import { describe, expect, test } from 'vitest';
import { formatNpy, formatNpz } from '../../src/encoding/arrays/npy.ts';
import { openFile, parseChannels, parsePaths } from '../../src/index.ts';
import { range } from '../../src/numerics/scalars.ts';
import { fixture, TINY } from '../support/designs.ts';
import { p2m, qdLink } from '../support/path-files.js';
import { codes, expectRows, listsOf, opened, rowsOf, SITE, THREE } from '../support/site.ts';

const real = (shape, values) => formatNpy(Float64Array.from(values), shape, 'f8');
const csv = (header, rows) => [header, ...rows].join('\n');
const read = (file, reading = {}) => parseChannels(file, TINY, reading);

function expectSite(parsed, columns = [0, 1, 2, 3, 4]) {
  expect(listsOf(parsed)).toHaveLength(SITE.length);
  listsOf(parsed).forEach((rows, user) => expectRows(rows, SITE[user], columns));
}

describe('a table with a row for each user', () => {
  const STEMS = ['azimuth_deg', 'elevation_deg', 'power_db', 'phase_deg', 'delay_ns'];
  const header = (name) => [1, 2, 3].flatMap((path) => STEMS.map((stem) => name(stem, path)));
  const row = (paths, padding) => range(3).flatMap((path) => paths[path] ?? STEMS.map(() => padding));
  const suffixed = header((stem, path) => `${stem}_${path}`);

  test.each([
    ['after', suffixed, ''],
    ['before', header((stem, path) => `${path}_${stem}`), 'NaN'],
    ['inside', header((stem, path) => `Path ${path} ${stem}`), ''],
    ['that pandas adds to', header((stem, path) => (path > 1 ? `${stem}.${path - 1}` : stem)), ''],
    ['before the unit of', header((stem, path) => stem.replace(/_(.*)/, `${path} ($1)`)), 0],
  ])('may have the number %s a name', (_, names, padding) =>
    expectSite(
      read(
        csv(
          names,
          SITE.map((paths) => row(paths, padding)),
        ),
      ),
    ),
  );

  test('has an empty row for a user in outage, and keeps two rows of one user apart', () => {
    const file = csv(
      ['user', 'total_power_db', ...suffixed],
      [
        [7, -1, ...row(SITE[0], '')],
        [8, 0, ...row([], '')],
        [7, -2, ...row(SITE[1], '')],
      ],
    );
    expectSite(read(file));
    expect(read(file).channels.outages).toBe(1);
    expectSite(read(file, { link: '7' }));
  });

  test('under unknown names lists its stems, and doubts one path’s own columns', () => {
    const file = csv('h_1,v_1,h_2,v_2', ['10,-5,20,-6', '30,-7,40,-8']);
    expect(() => read(file)).toThrow(/Among “h”, “v”/);
    expect(
      listsOf(read(file, { columns: { azimuth: 'h', elevation: 'v' } })).map(({ length }) => length),
    ).toEqual([2, 2]);
    expect(codes(read(file, { columns: { azimuth: 'h_1', elevation: 'v_1' } }))).toContain(
      'numbered-columns',
    );
    expect(() => read(file, { columns: { azimuth: 'h', elevation: 'v_1' } })).toThrow(
      'stands for numbered columns',
    );
  });
});

describe('a column of decibels', () => {
  const withLevel = (heading, sign) =>
    csv(
      `azimuth,elevation,${heading}`,
      THREE.map(([azimuth, elevation, power]) => [azimuth, elevation, sign * power]),
    );
  const strongest = (file, reading) => parsePaths(file, reading).paths[0].powerDb;

  test.each([
    ['PL_dB', -1, {}],
    ['Attenuation (dB)', -1, {}],
    ['path_loss', -1, {}],
    ['path_loss_db', -1, { gainScale: 'db' }],
    ['path_loss_db', -1, { gainScale: 'loss' }],
    ['path_loss_db', 1, {}],
    ['L', -1, { columns: { gain: 'L' }, gainScale: 'loss' }],
  ])('under %s with the sign %d is read rightly by %j', (heading, sign, reading) =>
    expect(strongest(withLevel(heading, sign), reading)).toBe(-80),
  );

  test('that is far above 0 dB may be a loss', () =>
    expect(parsePaths(withLevel('gain_db', -1)).warnings.at(-1).message).toContain('--gain-scale loss'));

  // 10⁻⁸ W is −50 dBm, and −80 dBW is too.
  test.each([
    ['power_dbm', -50],
    ['Received power (dBW)', -80],
    ['power (W)', 1e-8],
    ['power_mW', 1e-5],
  ])('of received powers under %s is a gain once the sent power is known', (heading, value) =>
    expect(strongest(`azimuth,elevation,${heading}\n1,-20,${value}`, { sentDbm: 43 })).toBeCloseTo(-93, 9),
  );
});

test.each([
  ['Azimuth (deg clockwise from north)', {}, -1],
  ['Azimuth (deg from North)', {}, -1],
  ['Azimuth (counter-clockwise)', {}, 1],
  ['Azimuth (deg clockwise from north)', { azimuthSign: 'plus' }, 1],
  ['azimuth', { azimuthSign: 'minus' }, -1],
])('%s under %j runs with the sign %d, and so does the bearing', (heading, reading, sign) => {
  const file = `${heading},elevation,power_db\n130,-10,-80`;
  expect(parsePaths(file, { ...reading, bearingDeg: 100 }).paths[0].azimuthDeg).toBe(sign * 30);
});

test('a vertical angle that fits no convention gets no advice to use another', () => {
  const refusal = (elevation) => () => parsePaths(`azimuth,elevation\n30,-10\n20,${elevation}`);
  expect(refusal(200)).toThrow(/mend that value\.$/);
  expect(refusal(100)).toThrow(/mend that value\.$/);
  expect(() => parsePaths('azimuth,elevation\n30,95\n20,100')).toThrow('If it is from the zenith');
});

test('one column cannot be both angles', () =>
  expect(() => parsePaths('a,b\n1,2', { columns: { azimuth: 'a', elevation: '1' } })).toThrow('both angles'));

test('a column of valid paths leaves the others out, but a mask without a tool is not guessed at', () => {
  const file = (name) => csv(`azimuth,elevation,power_db,${name}`, ['5,-5,-60,False', '30,-10,-80,True']);
  expect(parsePaths(file('valid')).paths).toMatchObject([{ azimuthDeg: 30 }]);
  expect(parsePaths(file('mask').replace('azimuth,elevation', 'aoa_deg,eoa_deg')).convention.unused).toEqual([
    'mask',
  ]);
});

test('a column that numbers each user’s paths shows that other repeats are no steps', () => {
  const rows = [0, 1].flatMap((user) => range(4).map((path) => [user, path >> 1, 10 + path, -9, -80, path]));
  const header = 'user,group,azimuth,elevation,power_db,k';
  expect(codes(read(csv(header, rows)))).not.toContain('maybe-several-channels');
  expect(
    codes(
      read(
        csv(
          header,
          rows.map((row) => row.with(5, 0)),
        ),
      ),
    ),
  ).toContain('maybe-several-channels');
});

describe('NIST Q-D', () => {
  const phasesOf = (phases) => {
    const parsed = parsePaths(qdLink(0, 1, [phases.map((phase, path) => [10, -10, -80 - path, phase])]));
    return [parsed.paths.map(({ phaseDeg }) => Math.round(phaseDeg)), codes(parsed)];
  };

  test('writes a whole phase as a lag', () =>
    expect(phasesOf([20, -115, 160])).toEqual([[20, -115, 160], []]));

  test('of an early version has random diffuse phases beside its reflections’, and lacks the carrier’s term', () =>
    expect(phasesOf([0, 180, 50])).toEqual([[0, 180, -50], ['no-carrier-phase']]));
});

test.each([7, 8, 9])('an episode of Raymobtime may have %d figures for each ray', (width) => {
  const ray = ([azimuth, elevation, power, phase, delay]) =>
    [power, 1e-9 * delay, 90 - elevation, azimuth, 80, 0, 1, phase, 0].slice(0, width);
  const rays = SITE.flatMap((paths) =>
    range(3).flatMap((path) => (paths[path] ? ray(paths[path]) : range(width).fill(NaN))),
  );
  const parsed = read(formatNpz({ allEpisodeData: real([2, 1, 3, width], rays) }), { side: 'departure' });
  expectSite(parsed, width > 7 ? [0, 1, 2, 3, 4] : [0, 1, 2, 4]);
  expect([...parsed.channels.content.lists.links]).toEqual([0, 0]);
});

test('a nameless array of links × paths × figures is read by its columns’ numbers', () => {
  const figures = SITE.flatMap((paths) => range(3).flatMap((path) => paths[path] ?? range(5).fill(NaN)));
  const columns = { azimuth: '1', elevation: '2', gain: '3', phase: '4', delay: '5' };
  expectSite(read(real([2, 3, 5], figures), { columns, gainScale: 'db', delayUnit: 'ns' }));
});

test('QuaDRiGa’s true gains may be there for several carriers', () => {
  const each = (figure, scale = 1) =>
    real(
      [1, 3],
      THREE.map((path) => scale * path[figure]),
    );
  const gain = real(
    [1, 3, 2],
    THREE.flatMap((path) => [10 ** (path[2] / 10), 1]),
  );
  const parsed = parsePaths(
    formatNpz({
      AoA: each(0, Math.PI / 180),
      EoA: each(1, Math.PI / 180),
      pow: real([1, 3], [0.2, 0.3, 0.5]),
      gain,
    }),
  );
  expectRows(rowsOf(parsed.paths), THREE, [0, 1, 2]);
  expect(parsed.warnings[0].message).toContain('first of 2');
});

test('a grid of angles is an antenna’s pattern, whatever its headings, unless it has delays or true gains', () => {
  const grid = range(5).flatMap((theta) => range(8).map((phi) => [45 * theta, 45 * phi, -3, 7]));
  expect(() => parsePaths(csv('Theta [deg],Phi [deg],Gain [dB],k', grid))).toThrow('antenna’s pattern');
  expect(parsePaths(csv('zenith,azimuth,gain_db,delay_ns', grid)).paths).toHaveLength(40);
  expect(
    parsePaths(
      csv(
        'zenith,azimuth,gain_db,k',
        grid.map((row) => row.with(2, -80)),
      ),
    ).paths,
  ).toHaveLength(40);
  expect(() => parsePaths('azimuth,elevation,gain_dbi\n0,0,8\n5,0,7')).toThrow('antenna’s pattern');
});

test('the empty cells of a matrix of links are no users in outage', async () => {
  const columns = {
    azimuth: 'horizontal_arrival_angle_spectrum',
    elevation: 'vertical_arrival_angle_spectrum',
  };
  const { count, outages } = read(await opened('cases/elevation-0-to-360.mat'), { columns }).channels;
  expect([count, outages]).toEqual([2, undefined]);
});

test.each([
  ['Wireless InSite', p2m(SITE)],
  ['NIST Q-D', String(fixture('cases/Tx0Rx1.txt'))],
  ['ns-3 mmWave', String(fixture('cases/ns3-mmwave-trace.txt'))],
])('a title, empty lines and another separator change nothing in the text of %s', (tool, file) => {
  const retyped = `Street at 28 GHz\n\n${file.replace(/(?<=\d)(,| +(?=[-\d]))/g, ';').replaceAll('\n', '\n\n')}`;
  expect(parsePaths(file).convention.source).toBe(tool);
  expect(parsePaths(retyped)).toEqual(parsePaths(file));
});

test('indented JSON with whole numbers is no text of a tool’s own', () =>
  expect(
    read(JSON.stringify({ user: [1, 1], azimuth_deg: [10, 20], elevation_deg: [0.005, -6] }, null, 2))
      .channels.count,
  ).toBe(1));

test('a time that differs in every row is no step, unless the user says so', () => {
  const file = csv('timestamp,azimuth,elevation', ['1,10,-5', '2,20,-6']);
  expect([read(file).channels.count, codes(read(file)).includes('row-stamps')]).toEqual([1, true]);
  expect(read(file, { columns: { step: 'timestamp' } }).channels.count).toBe(2);
});

test('DeepMIMO’s links from one base station to another are no users', async () => {
  const sets = ['t001_tx000_r000', 't001_tx000_r002', 't002_tx000_r000', 't002_tx000_r002'];
  const files = sets.flatMap((set, index) => [
    [`aoa_az_${set}.npy`, real([1, 2], [index, 9])],
    [`aoa_el_${set}.npy`, real([1, 2], [100, 100])],
  ]);
  const parsed = read(await openFile(Object.fromEntries(files)));
  expect([listsOf(parsed).map(([[azimuth]]) => azimuth), parsed.channels.outages]).toEqual([
    [0, 2],
    undefined,
  ]);
});
