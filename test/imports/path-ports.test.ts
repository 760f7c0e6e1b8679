// Path lists with a gain for each port, or with the element pattern in their gains. The expected h is the dense sum of the paths.

import { describe, expect, test } from 'vitest';
import { withArray } from '../../src/design/edits.ts';
import { formatNpy, formatNpz } from '../../src/encoding/arrays/npy.ts';
import { parseChannels, parsePaths, simulate } from '../../src/index.ts';
import { largestGap } from '../support/dense.ts';
import { TINY } from '../support/designs.ts';
import { planted } from '../support/planted.ts';
import { codes, opened, THREE } from '../support/site.ts';

const DUAL = withArray(TINY, { polarizations: 2 });
/** The first port is blind to the first path, which is the second port's strongest. */
const PORTS = [
  THREE.with(0, THREE[0].with(2, -Infinity)),
  THREE.map((path, index) => path.with(2, -70 - 9 * index).with(3, 50 * index)),
];
const EXPECTED = PORTS.map((paths) => [...planted(TINY, paths).channel]);

const real = (shape, values) => formatNpy(Float64Array.from(values), shape, 'f8');
const radians = (degrees) => (degrees * Math.PI) / 180;
const part = (paths, wave) => paths.map(([, , power, phase]) => 10 ** (power / 20) * wave(radians(phase)));
const byPath = (figure) => THREE.flatMap((_, path) => PORTS.map((paths) => paths[path][figure]));
const angles = (figure) =>
  real(
    [3],
    THREE.map((path) => path[figure]),
  );

const FILES = {
  Sionna: formatNpz({
    phi_r: real(
      [1, 1, 3],
      THREE.map(([azimuth]) => radians(azimuth)),
    ),
    theta_r: real(
      [1, 1, 3],
      THREE.map(([, elevation]) => radians(90 - elevation)),
    ),
    a: real(
      [2, 1, 2, 1, 1, 3],
      [Math.cos, Math.sin].flatMap((wave) => PORTS.flatMap((paths) => part(paths, wave))),
    ),
  }),
  arrays: formatNpz({
    azimuth_deg: angles(0),
    elevation_deg: angles(1),
    power_db: real([3, 2], byPath(2)),
    phase_deg: real([3, 2], byPath(3)),
  }),
  'a table': [
    'azimuth,elevation,power_db_port1,Phase Port 1 (deg),power_db_port2,Phase Port 2 (deg)',
    ...THREE.map((path, index) => [path[0], path[1], ...PORTS.flatMap((paths) => paths[index].slice(2, 4))]),
  ].join('\n'),
};

const heard = (design, { channels }) => [...simulate(design, { channel: channels, snrDb: 10 }).channel];

describe.each(Object.entries(FILES))('the two ports of %s', (_, file) => {
  test.each([
    ['it', DUAL],
    ['a design with one', TINY],
  ])('reach a design with two polarizations, if read for %s', (__, design) =>
    expect(largestGap(heard(DUAL, parseChannels(file, design)), EXPECTED.flat())).toBeLessThan(1e-12),
  );

  test.each([1, 2])('give port %d to a design with one', (polarisation) => {
    for (const design of [TINY, DUAL])
      expect(
        largestGap(heard(TINY, parseChannels(file, design, { polarisation })), EXPECTED[polarisation - 1]),
      ).toBeLessThan(1e-12);
    expect(parsePaths(file, { polarisation }).paths[0].azimuthDeg).toBeCloseTo(THREE[2 - polarisation][0], 9);
  });

  test('are a question only for a design with one', () =>
    expect([TINY, DUAL].map((design) => codes(parseChannels(file, design)).includes('first-port'))).toEqual([
      true,
      false,
    ]));
});

test('a user whom only the other port hears is in outage', () => {
  const file = 'user,azimuth,elevation,gain_db_pol0,gain_db_pol1\n1,5,-9,-inf,-80\n2,9,-5,-80,-80';
  const counts = [TINY, DUAL]
    .map((design) => parseChannels(file, design).channels)
    .map(({ count, outages }) => [count, outages]);
  expect(counts).toEqual([
    [1, 1],
    [2, undefined],
  ]);
});

test('such a list suits only the polarizations that it was read for', () => {
  const file = 'user,azimuth,elevation,gain_db_pol1,gain_db_pol2\n1,5,-9,-inf,-80\n2,9,-5,-80,-80';
  expect(() => heard(DUAL, parseChannels(file, TINY))).toThrow('read for 1 polarization');
  expect(() => heard(TINY, parseChannels(file, DUAL))).toThrow('read for 2 polarizations');
});

test('a path that only the other port hears changes neither the label nor the delays of one port', () => {
  const rows = ['5,-9,0,-inf,-70,0', '9,-5,200,-80,-80,10', '20,-7,300,-85,-81,20'];
  const two = ['azimuth,elevation,delay_ns,gain_db_pol1,gain_db_pol2,phase_deg', ...rows].join('\n');
  const one = two.replace('gain_db_pol2', 'other');
  const [alone, ...both] = [
    [one, TINY],
    [two, TINY],
    [two, DUAL],
  ].map(([file, design]) => parseChannels(file, design).channels);
  const overBand = (channel) => [...simulate(TINY, { channel, snrDb: 10, pilots: 4 }).channel];
  for (const channels of both) {
    expect([channels.digest, channels.delays]).toEqual([alone.digest, alone.delays]);
    expect(largestGap(overBand(channels), overBand(alone))).toBeLessThan(1e-12);
  }
});

test('each port has its own unit and phase, but both have the same paths', () => {
  const file =
    'azimuth,elevation,power_db_port1,power_w_port2,phase_deg_port1,phase_deg_port2,valid_port1,valid_port2\n5,-9,-80,1e-9,10,20,1,0';
  const expected = [
    [-80, 10],
    [-90, 20],
  ].flatMap((gain) => [...planted(TINY, [[5, -9, ...gain]]).channel]);
  expect(largestGap(heard(DUAL, parseChannels(file, DUAL)), expected)).toBeLessThan(1e-12);
  expect(parsePaths(file, { columns: { gain: 'power_w_port2' } }).paths).toMatchObject([
    { powerDb: -90, phaseDeg: 20 },
  ]);
});

test('gains that hold the pattern reach a patterned element as they reach an isotropic one', async () => {
  const file = await opened('cases/sionna-pattern-included.npz');
  const patterned = withArray(TINY, { element: 'tr38901' });
  const [plain, twice, once] = [[TINY], [patterned], [patterned, true]].map(([design, patternIncluded]) =>
    parseChannels(file, design, { side: 'departure', patternIncluded }),
  );
  expect([plain.warnings, once.warnings]).toEqual([[], []]);
  expect(twice.warnings).toMatchObject([{ message: expect.stringMatching(/--pattern-included\.$/) }]);
  expect(heard(patterned, once)).toEqual(heard(TINY, plain));
  expect(heard(patterned, twice)).not.toEqual(heard(TINY, plain));
});

test('a list that is read without a design says that it keeps the pattern', async () => {
  const file = await opened('cases/sionna-pattern-included.npz');
  const plain = parsePaths(file, { side: 'departure' });
  const stated = parsePaths(file, { side: 'departure', patternIncluded: true });
  expect(stated.paths).toEqual(plain.paths);
  expect([codes(plain), codes(stated)]).toEqual([[], ['setting-ignored']]);
});
