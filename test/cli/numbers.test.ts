import { beforeAll, expect, test } from 'vitest';
import { run, write } from '../support/command.ts';

beforeAll(() => {
  run('init --columns +8 --rows 1.2e1 --subarray 3 --groups 2 --out tiny.json');
  write('site.csv', 'azimuth,elevation,power_db,phase\n10,-20,0,0');
});

test.each([
  'optimize tiny.json --objective nmse --vary edges --effort 0.01 --snr -2 --k-factor -3 --elevation-range -20,-5',
  'paths site.csv --bearing -10 --tilt -2',
])('the true minus sign is a minus in %s', (line) => {
  const [plain, typeset] = [run(line), run(line.replace(/-(?=\d)/g, '−'))];
  expect([plain.status, typeset.status, typeset.stdout]).toEqual([0, 0, plain.stdout]);
});

test.each([
  ['sweep tiny.json --trials 1,000', /--trials.*Write 1000\./],
  ['optimize tiny.json --snr 0,5', /--snr.*more than one number/],
])('%s is refused', (line, message) => {
  expect(run(line)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
});
