import { beforeAll, expect, test } from 'vitest';
import { nmse, serializeDesign } from '../../src/index.ts';
import { formatNpy } from '../../src/encoding/arrays/npy.ts';
import { plantedOverBand } from '../support/band.ts';
import { read, run, write } from '../support/command.ts';
import { SMALL } from '../support/designs.ts';
import { arraysIn } from '../support/npy.ts';

const BAND = { pilots: 12, bandwidthMhz: 50, carrierGhz: 2 };
const { y, channel } = plantedOverBand(SMALL, BAND, [[30, -10, 0, 40, 101.3]]);

beforeAll(() => {
  write('design.json', serializeDesign(SMALL));
  write('banded.json', serializeDesign({ ...SMALL, scenario: BAND }));
  write('y.npy', formatNpy(Float64Array.from([...y, ...y]), [2, 12, 96], 'c16'));
});

test.each(['design.json y.npy --pilots 12 --bandwidth-mhz 50 --carrier-ghz 2', 'banded.json y.npy'])(
  'estimate %s gives delays, and ĥ as count × pilots × antennas',
  (line) => {
    const { stdout, stderr } = run(`estimate ${line} --json --out h.npy`);
    expect(JSON.parse(stdout).estimates[1].paths[0].delayNs).toBeCloseTo(101.3, 2);
    expect(stderr).toContain('modulo 240 ns');
    expect(arraysIn(read('h.npy'))[0].shape).toEqual([2, 12, 768]);
    expect(
      nmse(new Float64Array(new Uint8Array(read('h.npy').subarray(-channel.byteLength)).buffer), channel),
    ).toBeLessThan(1e-6);
  },
);

test.each([
  ['estimate design.json y.npy --pilots 16', 'Save y as count × 16 × 96'],
  ['estimate design.json y.npy --pilots 12 --estimator nomp', 'Use gw-sc-vbi or sc-vbi'],
  ['estimate design.json y.npy --pilots 3000', 'from 1 to 2048, not 3000'],
  ['sweep design.json --pilots 1,8 --estimator cluster-vbi', 'Use gw-sc-vbi or sc-vbi'],
  ['export design.json --pilots 0 --out f.npz', 'from 1 to 2048, not 0'],
])('%s gets one message', (line, cure) => {
  const { status, stdout, stderr } = run(line);
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr.trim().split('\n')).toEqual([expect.stringContaining(cure)]);
});

test('a sweep over pilots says what they carry and what aliases, and its shards merge to the whole', () => {
  const line =
    'sweep design.json --pilots 1,8 --bandwidth-mhz 200 --delay-spread-ns 30 --carrier-ghz 28 --trials 6';
  const whole = run(`${line} --json`);
  for (const index of [1, 2]) run(`${line} --shard ${index}/2 --out shard${index}.json`);
  const figures = ({ stdout }) => JSON.parse(stdout).points.map((point) => ({ ...point, medianMs: 0 }));
  expect(figures(whole).map(({ pilots }) => pilots)).toEqual([1, 8]);
  expect(figures(run('merge shard1.json shard2.json --json'))).toEqual(figures(whole));
  expect(whole.stderr).toMatch(/warning: Delays beyond 40 ns alias[^]*more of them also carry more energy/);

  run(`${line.replace('200', '100')} --shard 2/2 --out other.json`);
  expect(run('merge shard1.json other.json').stderr).toContain('bandwidth is 100, not 200');
});

test('a band without pilots is noted', () => {
  expect(run('sweep design.json --carrier-ghz 3.5 --trials 2').stderr).toContain(
    '--carrier-ghz changes nothing with one pilot',
  );
});
