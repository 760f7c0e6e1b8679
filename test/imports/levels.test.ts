// What a label says of a file's levels: its users in outage, and whether its powers are normalized.

import { describe, expect, test } from 'vitest';
import { formatNpy, formatNpz } from '../../src/encoding/arrays/npy.ts';
import { openFile, parseChannels, parsePaths } from '../../src/index.ts';
import { range } from '../../src/numerics/scalars.ts';
import { TINY } from '../support/designs.ts';
import { npy } from '../support/npy.ts';

const labelOf = (file, reading = {}, design = TINY) => parseChannels(file, design, reading).channels;
const countsOf = ({ count, outages }) => [count, outages];
const real = (shape, values) => formatNpy(Float64Array.from(values), shape, 'f8');
const csv = (...rows) => ['user,step,azimuth_deg,elevation_deg,power_db', ...rows].join('\n');
const flat = (length, size) => range(length).flatMap(() => [0, size]);

describe('users in outage', () => {
  const HEARD = ['1,0,10,-5,-90', '1,1,11,-5,-90', '2,0,20,-9,-95'];
  const TABLE = csv(...HEARD, '2,1,,,', '3,0,5,-5,-inf', '3,1,nan,nan,nan');

  test.each([
    [{}, [3, 3]],
    [{ step: 0 }, [2, 1]],
    [{ link: '2' }, [1, 1]],
    [{ link: '1' }, [2, undefined]],
  ])('are counted among the links and steps of %j', (reading, counts) =>
    expect(countsOf(labelOf(TABLE, reading))).toEqual(counts),
  );

  test('change no digest, and are explained', () => {
    const { channels, warnings } = parseChannels(TABLE, TINY);
    expect(channels.digest).toBe(labelOf(csv(...HEARD)).digest);
    expect(warnings.at(-1).message).toMatch(/In outage: 3 channels .* rates with 0/);
  });

  test('may be rows of NaN, invalid paths, or counts of 0 paths', () => {
    const rows = real([3, 2], [0.1, 0.2, NaN, NaN, 0.3, NaN]);
    expect(countsOf(labelOf(formatNpz({ azimuth_deg: rows, elevation_deg: rows })))).toEqual([2, 1]);
    const angles = real([3, 2], [1, 1, 1, 1, 1, 1]);
    const valid = real([3, 2], [1, 0, 0, 0, 0, 0]);
    expect(countsOf(labelOf(formatNpz({ phi_r: angles, theta_r: angles, valid })))).toEqual([1, 2]);
    const vector = real([3], [10, 20, 30]);
    const counted = formatNpz({
      azimuth_deg: vector,
      elevation_deg: vector,
      num_paths: real([4], [2, 0, 0, 1]),
    });
    expect(countsOf(labelOf(counted))).toEqual([2, 2]);
    expect(countsOf(labelOf(counted, { link: '0' }))).toEqual([1, undefined]);
  });

  test('are not the padding of a shorter list', () => {
    const users = [[[10, 20], [], [30, 40]], [[50, 60]]];
    expect(countsOf(labelOf(JSON.stringify({ azimuth_deg: users, elevation_deg: users })))).toEqual([3, 1]);
  });

  test('are not NIST’s links from a node to itself', () => {
    const link = (TX, RX, paths) => JSON.stringify({ TX, RX, AOAAZ: [paths], AOAEL: [paths] });
    const file = [link(0, 0, []), link(0, 1, [95]), link(0, 2, []), link(1, 11, [])].join('\n');
    expect(countsOf(labelOf(file))).toEqual([1, 2]);
  });

  test('are not DeepMIMO’s links among base stations', async () => {
    const files = Object.entries({ r000: [NaN, NaN], r001: [95, 96, NaN, NaN] }).flatMap(([set, angles]) =>
      ['aoa_az', 'aoa_el'].map((name) => [
        `${name}_t000_tx000_${set}.npy`,
        real([angles.length / 2, 2], angles),
      ]),
    );
    expect(countsOf(labelOf(await openFile(Object.fromEntries(files))))).toEqual([1, 1]);
  });

  test('may be channels of zeros', () =>
    expect(countsOf(labelOf(npy([flat(96, 0), flat(96, 1), flat(96, 0)])))).toEqual([1, 2]));
});

describe('powers count as normalized', () => {
  test.each([
    [[-100, -100, -100], undefined],
    [[-100, -90, 0], undefined],
    [[-100, -3, 0], true],
    [[-22, -22, -22], true],
  ])('by the median user’s total, with two paths each of %j dB', (powers, isNormalized) => {
    const rows = powers.flatMap((power, user) =>
      [10, 20].map((azimuth) => `${user},0,${azimuth},-5,${power}`),
    );
    expect(labelOf(csv(...rows)).isNormalized).toBe(isNormalized);
  });

  test('in a list without gains', () =>
    expect(labelOf('azimuth_deg,elevation_deg\n10,-5').isNormalized).toBe(true));

  // With 768 elements, a norm of 1 gives a mean |h|² of −29 dB or less.
  const LARGE = { ...TINY, array: { ...TINY.array, rows: 96, polarizations: 2 } };
  test.each([
    ['a mean |h|² of 1', [1, 1, 1, 1].map((power) => 768 * power), true],
    ['a norm of 1', [0.1, 0.2, 0.3, 0.4], true],
    ['a norm of 1 on each pilot', [0.1, 0.9, 0.3, 0.7], true],
    ['a norm of 1 on each polarization', [0.1, 0.2, 0.9, 0.8], true],
    ['a norm of 1 on each of both, and an empty pilot', [1, 1, 0, 0], true],
    ['a true gain of −100 dB', [1, 1, 1, 1].map((power) => 768e-10 * power), undefined],
  ])('or not, in channels with %s, and their levels are kept', (_, energies, isNormalized) => {
    const channel = energies.flatMap((energy) => flat(768, Math.sqrt(energy / 768)));
    const values = Float64Array.from([...channel, ...channel]);
    const label = labelOf(formatNpy(values, [2, 2, 1536], 'c16'), { axes: 'count,pilot,antenna' }, LARGE);
    expect(label.isNormalized).toBe(isNormalized);
    expect(label.content.vectors.values).toEqual(values);
  });
});

test('only a list of paths states its tilt, because that of channels may change with the scenario', () => {
  const file = csv('1,0,10,-5,-90');
  expect(parsePaths(file, { tiltDeg: 6 }).convention.description).toContain('Downtilt: 6°');
  expect(parseChannels(file, TINY, { tiltDeg: 6 }).description).not.toContain('Downtilt');
});
