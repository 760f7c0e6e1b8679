// A site's levels and places, from its file to each user's row.

import { cpSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { beforeAll, expect, test } from 'vitest';
import { parseChannels, serializeDesign } from '../../src/index.ts';
import { fromDb, sum, toDb } from '../../src/numerics/scalars.ts';
import { cwd, read, run, write } from '../support/command.ts';
import { largestGap } from '../support/dense.ts';
import { TINY } from '../support/designs.ts';
import { listsOf, opened } from '../support/site.ts';

beforeAll(() => write('design.json', serializeDesign(TINY)));

test('a site’s users stand where its file puts them, with SNRs that follow from its powers', async () => {
  cpSync('test/fixtures/cases/deepmimo-mast-transmits', join(cwd, 'site'), { recursive: true });
  const budget = '--snr 60 --user-power-dbm -20 --shifter-loss-db 0 --subcarrier-khz 30';
  run(
    `sweep design.json --channel site --bearing 180 ${budget} --trials 2 --estimator omp --users users.csv`,
  );
  const { data } = Papa.parse(String(read('users.csv')).trim(), { header: true, dynamicTyping: true });
  const lists = listsOf(parseChannels(await opened('cases/deepmimo-mast-transmits'), TINY));
  // The file's positions, turned by 180°. One subcarrier has a noise of −174 + 44.77 + 5 dBm.
  const expected = [
    [94.2, -24.5],
    [102.7, 14.7],
  ].map((place, user) => [...place, -20 + toDb(sum(lists[user].map((path) => fromDb(path[2])))) + 124.23]);
  const found = data
    .toSorted((a, b) => a.channel - b.channel)
    .map(({ x_m, y_m, snr_db }) => [x_m, y_m, snr_db]);
  expect(found).toHaveLength(2);
  expect(largestGap(found, expected)).toBeLessThan(0.3);
});

test.each([
  ['--user-power-dbm 23', true],
  ['--user-power-dbm 23 --sent-dbm 0', false],
  ['--snr 10', false],
])('received powers under %s get a warning: %s', (flags, isWarned) => {
  write('received.csv', 'azimuth,elevation,power_dbm\n5,-9,-80');
  const { stderr } = run(`sweep design.json --channel received.csv --trials 1 --estimator omp ${flags}`);
  expect(/transmit power of 0 dBm.*--sent-dbm/.test(stderr)).toBe(isWarned);
});
