import { describe, expect, test } from 'vitest';
import { InputError, parseChannels, parsePaths } from '../../src/index.ts';
import { largestGap } from '../support/dense.ts';
import { fixture, TINY } from '../support/designs.ts';
import { p2m, qdLink, table } from '../support/path-files.js';
import { figures } from '../support/planted.ts';
import { codes } from '../support/site.ts';

/** As clean.csv states them. */
const THREE = [
  [30, -10, -80, 90],
  [-12.5, -22.25, -86.5, -45],
  [4.75, -3.5, -92, 160],
];
const OTHER = [[7, -5, -99, 0]];

const expectPaths = ({ paths }, expected, columns = 4) =>
  expect(
    largestGap(...[figures(paths), expected].map((rows) => rows.map((row) => row.slice(0, columns)))),
  ).toBeLessThan(1e-5);

test.each([
  ['paths/clean.csv', 'table', 'degrees', 'horizon'],
  ['paths/spreadsheet.csv', 'table', 'degrees', 'horizon'],
  ['paths/deepmimo.csv', 'DeepMIMO', 'degrees', 'zenith'],
  ['paths/sionna.csv', 'Sionna RT', 'radians', 'zenith'],
  ['paths/site.paths.p2m', 'Wireless InSite', 'degrees', 'zenith'],
])('%s holds the three paths, and says how it was read', (name, source, angleUnit, verticalFrom) => {
  const parsed = parsePaths(fixture(name));
  expectPaths(parsed, THREE);
  expect(parsed).toMatchObject({ convention: { source, angleUnit, verticalFrom }, warnings: [] });
});

describe('a table', () => {
  const clean = table(THREE);
  const rewritten = (header, row) => [header, ...THREE.map((path) => row(...path))].join('\n');
  const radians = (degrees) => (degrees * Math.PI) / 180;

  test.each([
    [
      'UTF-16 with tabs',
      Buffer.from(`\uFEFF${clean.replaceAll(',', '\t').replaceAll('\n', '\r\n')}`, 'utf16le'),
    ],
    ['a byte-order mark and capitals', `\uFEFF${clean.toUpperCase()}`],
    ['quoted decimal commas', rewritten(table([]), (...path) => path.map((x) => `"${x}"`.replace('.', ',')))],
    ['the typographic minus', clean.replaceAll('-', '−')],
    ['blanks and a comment mark, as numpy.savetxt writes', `# ${clean.replaceAll(',', '  ')}\n`],
    [
      'a title that names angles, and empty rows',
      `Azimuth and elevation of site 2\n\n${clean.replaceAll('\n', '\n\n')}`,
    ],
    ['a second line of units', clean.replace(/.*/, 'azimuth,elevation,power,phase\ndeg,deg,dBm,deg')],
    [
      'other columns, in any order',
      rewritten(',Phase [deg],note,el,az,Gain (dB)', (a, e, p, f) => [0, f, '"a, b"', e, a, p]),
    ],
    [
      'zenith in radians',
      rewritten('azimuth_rad,zenith_rad,power_db,phase_rad', (a, e, p, f) => [
        radians(a),
        radians(90 - e),
        p,
        radians(f),
      ]),
    ],
    [
      'a linear power',
      rewritten('azimuth,elevation,power_linear,phase', (a, e, p, f) => [a, e, 10 ** (p / 10), f]),
    ],
    [
      'an amplitude',
      rewritten('azimuth,elevation,amplitude,phase', (a, e, p, f) => [a, e, 10 ** (p / 20), f]),
    ],
    ['a path loss', rewritten('azimuth,elevation,path_loss_db,phase', (a, e, p, f) => [a, e, -p, f])],
    ['a title of headings alone', `Azimuth Elevation Table\n${clean}`],
    [
      'plurals, and degree signs in the cells',
      rewritten('azimuths,elevations,powers_db,phases', (a, e, p, f) => [`${a}°`, `${e}°`, p, `${f}°`]),
    ],
    ['a last column without a heading', rewritten(`${table([])},`, (...path) => [...path, path[0] + 0.5])],
    ['dashes in place of units', clean.replace(/.*/, '$&\n-,-,-,-')],
    ['the weakest path first', table(THREE.toReversed())],
  ])('is read with %s', (_, file) => expectPaths(parsePaths(file), THREE));

  test('names the columns that it does not use', () => {
    expect(parsePaths('time,azimuth,elevation\n0,30,-10').convention.description).toContain(
      'Not used: “time”',
    );
  });

  test('has the same steps for every link, and says what the file calls them', () => {
    const file = `ue,step,${table([`a,2,${THREE[1]}`, `a,1,${THREE[0]}`, `b,2,${OTHER}`])}`;
    expectPaths(parsePaths(file), [THREE[0]]);
    const parsed = parsePaths(file, { link: 'b', step: 1 });
    expectPaths(parsed, OTHER);
    expect(parsed.convention.description).toContain('which the file calls “2”');
  });

  test('with merged cells gives each row to the user above', () => {
    const parsed = parsePaths(`user,${table([`1,${THREE.join('\n,')}`, `2,${OTHER}`])}`);
    expectPaths(parsed, THREE);
    expect(codes(parsed)).toEqual(['filled-down']);
  });

  test('with open headers is refused until each question is answered', () => {
    const file = fixture('paths/ambiguous.csv');
    expect(() => parsePaths(file)).toThrow(
      /which .* is the azimuth.*degrees or radians.*zenith.*“gain” is a gain in dB/,
    );
    const reading = { azimuthColumn: 'theta', angleUnit: 'radians', verticalFrom: 'horizon' };
    expect(() => parsePaths(file, reading)).toThrow(/^The headers do not say whether “gain”/);
    // 0.52, 0.17, 0.21 and 0.39 rad in degrees, and 20 log₁₀ 0.5.
    const expected = [
      [29.793805, 9.740283, 0],
      [12.032114, 22.345354, -6.0206],
    ];
    expectPaths(parsePaths(file, { ...reading, gainScale: 'amplitude' }), expected, 3);
  });

  test.each([
    ['phi_r,theta_r,a_real,a_imag\n30,100,1,0', /Line 2: “phi_r” is 30, which is beyond 2π/],
    [table([[30, 100, 0, 0]]), /Line 2: .*is 100.*name the column zenith/],
    ['aoa_az,aoa_el,power\n30,-10,-80', /zenith angle is from 0° to 180°/],
    [table([THREE[0], [1, 'high', 0, 0]]), /Line 3: “high” under “elevation_deg” is not a number/],
    ['azimuth,elevation_rad\n3°,-0.1', /“3°” under “azimuth” .* unit belongs in the header/],
    [table([[1, '', 0, 0]]), /Line 2 has no “elevation_deg”/],
    [table(['-12,5,-22,25,-86,5,-45']), /7 cells.*decimal commas/],
    [table([['#DIV/0!', 0, 0, 0], THREE[0]]), /Line 2: “#DIV\/0!” under/],
    ['azimuth,elevation,phase\n30,-10,(0.5+0.2j)', /Only a gain can be complex/],
    [table([]), /no paths/],
    ['30,-10,-80,90', /needs a header such as/],
    ['', /empty/],
  ])('%j is refused', (file, message) => {
    expect(() => parsePaths(file)).toThrow(InputError);
    expect(() => parsePaths(file)).toThrow(message);
  });

  test.each([
    ['azimuth,elevation,power_db,phase\n0.5,-0.2,0,10', 'maybe-radians'],
    [table([[30, 80, 0, 0]]), 'steep-paths'],
    ['aoa_az,aoa_el,power,phase\n30,10,-80,90', 'steep-paths'],
    ['azimuth,elevation,power_db,phase\n30,-10,0,1.57', 'small-phases'],
    ['azimuth,elevation,path_loss_db,phase\n30,-10,-80,90\n20,-5,80,90', 'negative-loss'],
    ['aoa_az,aoa_el,power,phase\n30,100,-80,90\n0,0,0,0', 'zero-gain'],
    [table([`#${THREE[0]}`, THREE[1]]), 'commented-rows'],
    [table(['10,5,-9,0,50', '20,5,-9,0,50', '30,5,-9,0,50']), 'row-numbers'],
    [table([THREE[0], '# run at 2 GHz', THREE[1]]), 'comment-between-rows'],
    ['AoA_az,AoA_el,power_db,phase_deg\n30,80,-80,90', 'vertical-assumed'],
    ['DoA_phi,DoA_theta,power,phase\n30,100,37,90', 'gain-assumed'],
    ['azimuth,elevation,phase\n30,-10,0', 'no-gains'],
    ['phi_r,theta_r,a_real,a_imag\n0,2,1,0\n0,0,0,0', 'zero-gain'],
  ])('%j is read with the warning %s', (file, code) => expect(codes(parsePaths(file))).toEqual([code]));
});

test('the bearing turns the paths, and those behind the panel are flagged', () => {
  const parsed = parsePaths(table(THREE), { bearingDeg: -150 });
  expectPaths(parsed, [[180], [137.5], [154.75]], 1);
  expect(codes(parsed)).toEqual(['behind-panel']);
});

test.each([
  ['azimuth,elevation,power_db,phase\n170,-10,0,20', /check the bearing\.$/],
  ['aoa_az,aoa_el,power_db,phase\n170,100,0,20', /receives or transmits\.$/],
])('a path behind the panel casts doubt on the side only if the file names one: %j', (file, advice) => {
  expect(parsePaths(file).warnings.find(({ code }) => code === 'behind-panel').message).toMatch(advice);
});

test('QuaDRiGa’s angles are radians from the horizon, and missing phases come from the seed', () => {
  const [first, again, other] = [1, 1, 2].map((seed) => parsePaths(fixture('arrays/quadriga.mat'), { seed }));
  expectPaths(first, THREE, 3);
  expect(codes(first)).toEqual(['missing-phases']);
  expect(again.paths).toEqual(first.paths);
  expect(other.paths[0].phaseDeg).not.toBe(first.paths[0].phaseDeg);
});

test('what `paths --json` prints is a path list too', () => {
  expectPaths(parsePaths(JSON.stringify(parsePaths(table(THREE)))), THREE);
});

describe('NIST Q-D', () => {
  const file = `${qdLink(0, 3, [OTHER, []])}\n${qdLink(3, 0, [[], THREE])}\n`;

  test('gives the first link at step 0, or the chosen one', () => {
    expectPaths(parsePaths(file), OTHER);
    expectPaths(parsePaths(file, { link: '3,0', step: 1 }), THREE);
    expectPaths(parsePaths(file, { side: 'departure', bearingDeg: 180 }), [[7, 5, -99, 0]]);
  });

  test('finds a link by TX and RX alone where the nodes have several panels', () => {
    expectPaths(parsePaths(file.replaceAll('"PAA_RX":0', '"PAA_RX":1'), { link: '3,0', step: 1 }), THREE);
  });

  test('says what it lacks', () => {
    expect(() => parsePaths(file, { step: 1 })).toThrow('Link 0,3 has no paths at step 1');
    expect(() => parsePaths(file, { step: 2 })).toThrow('the file has 2 steps');
    expect(() => parsePaths(file, { link: '1,0' })).toThrow('the file has “0,3” and “3,0”');
    expect(() => parsePaths(file.slice(0, -40))).toThrow('cut short');
  });
});

test.each([
  ['InSite', p2m([[], THREE, OTHER]), ['1', '2', '3']],
  ['DeepMIMO’s arrays', fixture('arrays/deepmimo.npz'), ['0', '1', '2']],
  ['a table', `user,${table([])}\na,,,,\nb,${THREE.join('\nb,')}\nc,${OTHER}`, ['a', 'b', 'c']],
])('the receivers of %s are links, of which one may be empty', (_, file, [empty, second, third]) => {
  expect(() => parsePaths(file)).toThrow(new RegExp(`Link ${empty} has no paths.*“${second}”`));
  expectPaths(parsePaths(file, { link: second }), THREE);
  expectPaths(parsePaths(file, { link: third }), OTHER);
  const all = parseChannels(file, TINY, { link: 'all' });
  expect([all.channels.count, codes(all)]).toEqual([2, ['empty-links']]);
});

test('an older InSite file has no phases', () => {
  const parsed = parsePaths(p2m([THREE], false));
  expectPaths(parsed, THREE, 3);
  expect(codes(parsed)).toEqual(['missing-phases']);
});
