// What `optimize` gains in a cell, and how long it takes on two cores. Each search starts from the paper's four
// sub-intervals, and `sweep` measures its design on other users, beside the preset and tracking.

import console from 'node:console';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createDesign, serializeDesign } from '../../dist/index.js';
import { command, cwd, rounded } from './command.js';

const CASES = [
  { preset: '7-ghz-macro', seeds: [1, 2, 3], users: 2000 },
  { preset: '3.5-ghz-macro', seeds: [1], users: 2000 },
  { preset: 'street', seeds: [1], users: 200 },
];

for (const { preset, seeds, users } of CASES) {
  const design = createDesign({ preset });
  const { beams, grouping } = createDesign({ ...design.array, groups: 4, pattern: 'random' });
  writeFileSync(join(cwd, 'preset.json'), serializeDesign(design));
  writeFileSync(join(cwd, 'start.json'), serializeDesign({ ...design, beams, grouping }));

  function measured(file, beam = 'group-wise') {
    const { stdout } = command(`sweep ${file} --beam ${beam} --trials ${users} --seed 7 --jobs 2 --json`);
    const [{ lossDb, lossCi95Db, lossMedianDb, rate, edgeRate }] = JSON.parse(stdout).points;
    const figures = { lossDb, '±': lossCi95Db[1] - lossDb, lossMedianDb, rate, edgeRate };
    return Object.fromEntries(Object.entries(figures).map(([key, value]) => [key, rounded(value, 3)]));
  }

  const rows = {
    'the paper’s four': measured('start.json'),
    preset: measured('preset.json'),
    tracking: measured('preset.json', 'tracked'),
  };
  for (const seed of seeds) {
    const { seconds } = command(`optimize start.json --seed ${seed} --jobs 2 --out ${seed}.json`);
    const found = JSON.parse(readFileSync(join(cwd, `${seed}.json`)));
    rows[`seed ${seed}`] = {
      ...measured(`${seed}.json`),
      edges: found.beams.elevationEdgesDeg.join(' '),
      seconds: rounded(seconds, 1),
    };
  }
  console.log(`${preset}, on ${users} users`);
  console.table(rows);
}
rmSync(cwd, { recursive: true });
