// The commands on a design with two polarizations.

import { beforeAll, expect, test } from 'vitest';
import { nmse, serializeDesign } from '../../src/index.ts';
import { range } from '../../src/numerics/scalars.ts';
import { read, run, write } from '../support/command.ts';
import { combined, expj, sine, times } from '../support/dense.ts';
import { TINY } from '../support/designs.ts';
import { arraysIn, npy } from '../support/npy.ts';

const wave = (azimuthDeg, elevationDeg, size) =>
  range(96).map((i) => {
    const u = sine(90 - elevationDeg) * sine(azimuthDeg);
    return times([size, 0], expj(Math.PI * (Math.floor(i / 12) * u + (i % 12) * sine(elevationDeg))));
  });
const PORTS = [wave(30, -10, 1), wave(-20, -15, 2)];

beforeAll(() => {
  write('two.json', serializeDesign({ ...TINY, array: { ...TINY.array, polarizations: 2 } }));
  write('y.npy', npy([PORTS.flatMap((h) => combined(TINY, h)).flat()]));
  write('h.npy', npy([PORTS.flat(2)]));
});

test('estimate writes both ports, and reports the paths of the stronger', () => {
  const { stdout, stderr } = run('estimate two.json y.npy --pilots 1 --out out.npy --json');
  expect(JSON.parse(stdout).estimates[0].paths[0].azimuthDeg).toBeCloseTo(-20, 1);
  expect(stderr).toContain('stronger polarization');
  const [{ shape }] = arraysIn(read('out.npy'));
  expect(shape).toEqual([1, 192]);
  const estimate = new Float64Array(Uint8Array.from(read('out.npy').subarray(-16 * 192)).buffer);
  expect(nmse(estimate, Float64Array.from(PORTS.flat(2)))).toBeLessThan(1e-4);
});

test('analyze counts the RF chains of both', () =>
  expect(run('analyze two.json').stdout).toContain('64 RF chains'));

test('a sweep takes both ports of a matrix, and the layout’s flag with a z', () => {
  const { stdout } = run(
    'sweep two.json --channel h.npy --polarization-layout halves --snr 30 --trials 2 --json',
  );
  const { settings, points } = JSON.parse(stdout);
  expect(settings.channel).toMatchObject({
    reading: { polarisationLayout: 'halves' },
    panel: { polarizations: 2 },
  });
  expect(points[0].nmseDb).toBeLessThan(-20);
});
