// The core's refusals name no flag, because the page shows them too. The command adds its own.

import { beforeAll, expect, test } from 'vitest';
import { serializeDesign } from '../../src/index.ts';
import { formatNpy } from '../../src/encoding/arrays/npy.ts';
import { read, run, write } from '../support/command.ts';
import { TINY } from '../support/designs.ts';

beforeAll(() => {
  write('design.json', serializeDesign(TINY));
  write('site.csv', 'azimuth_deg,elevation_deg,power_db\n10,-8,0');
  write('h.npy', formatNpy(new Float64Array(192).fill(1), [96], 'c16'));
});

test.each([
  ['--channel site.csv --pilots 8', /column of delays\. To name it, give --column delay=NAME\./],
  ['--channel h.npy --pilots 8', /axis of pilot subcarriers\. To name it, give --axes\./],
  ['--beam own', /has no weights\..* with --weights\./],
])('sweep %s is refused with the flag that mends it', (flags, message) => {
  expect(run(`sweep design.json ${flags}`).stderr).toMatch(message);
});

test('merge says how to finish a partial shard', () => {
  run('sweep design.json --trials 10 --shard 1/2 --out shard.json');
  const shard = JSON.parse(read('shard.json'));
  // Its trials fall short of what it now asks for.
  write('shard.json', JSON.stringify({ ...shard, settings: { ...shard.settings, trials: 20 } }));
  expect(run('merge shard.json').stderr).toMatch(
    /Shard 1\/2 is partial\..* that shard’s sweep command again, with --resume and its file\./,
  );
});

test('merge names every shard that is missing or partial at once', () => {
  run('sweep design.json --trials 3 --shard 1/3 --out shard.json');
  const shard = JSON.parse(read('shard.json'));
  const settings = { ...shard.settings, trials: 20 };
  for (const index of [1, 3])
    write(`${index}.json`, JSON.stringify({ ...shard, settings, shard: { index, count: 3 } }));
  expect(run('merge 1.json 3.json').stderr).toMatch(
    /Shard 2\/3 is missing.* Shards 1\/3 and 3\/3 are partial/,
  );
});
