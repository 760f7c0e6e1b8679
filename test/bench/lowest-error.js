// What `optimize` gains, and how long it takes. The result is measured by `sweep` with another seed.
// BEAM_STUDIO_SITES names more sites, with blanks between them: FILE, or FILE,FILE_OF_OTHER_USERS.

import { execFileSync } from 'node:child_process';
import console from 'node:console';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { performance } from 'node:perf_hooks';
import process from 'node:process';
import { createDesign, optimizeGrouping, serializeDesign } from '../../dist/index.js';
import { siteTable } from './sites.js';

const CLI = join(import.meta.dirname, '../../dist/cli.js');
const MASTS = [
  { mast: 4, nearest: 30, farthest: 250 },
  { mast: 10, nearest: 20, farthest: 200 },
  { mast: 30, nearest: 30, farthest: 300 },
];
const SEEDS = [1, 2, 3];

const folder = mkdtempSync(join(tmpdir(), 'beam-studio-'));
const run = (...args) => execFileSync(process.execPath, [CLI, ...args], { encoding: 'utf8', stdio: 'pipe' });
function saved(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const paper = [...optimizeGrouping(createDesign())].at(-1).design;
const small = createDesign({ columns: 32, rows: 16, subarraySize: 4, pattern: 'random' });
const PAPER = saved('paper.json', serializeDesign(paper));
const RANDOM = saved('random.json', serializeDesign(createDesign({ pattern: 'random' })));
const SMALL = saved(
  'small.json',
  serializeDesign({
    ...small,
    array: { ...small.array, phaseBits: 3 },
    beams: { ...small.beams, elevationEdgesDeg: [-20, -13.75, -7.5, -1.25, 5] },
  }),
);

const cases = [
  { name: 'sparse', fit: 'sparse' },
  { name: 'sparse, from random', fit: 'sparse', design: RANDOM },
  { name: 'sparse, 32 × 16', fit: 'sparse', design: SMALL },
  { name: 'cdl-c', fit: 'cdl-c' },
  ...MASTS.map((site) => ({
    name: `mast of ${site.mast} m`,
    fit: saved(`fit-${site.mast}.csv`, siteTable(site, 2000, 11)),
    check: saved(`check-${site.mast}.csv`, siteTable(site, 1000, 12)),
  })),
  ...(process.env.BEAM_STUDIO_SITES?.match(/\S+/g) ?? []).map((files) => {
    const [fit, check] = files.split(',');
    return { name: basename(fit), fit, check };
  }),
];

const span = (values, digits) =>
  [...new Set([Math.min, Math.max].map((end) => end(...values).toFixed(digits)))].join(' to ');

for (const { name, design = PAPER, fit, check = fit } of cases) {
  const runs = SEEDS.map((seed) => {
    const [out, start] = [join(folder, `${seed}.json`), performance.now()];
    run('optimize', design, '--channel', fit, '--seed', seed, '--out', out);
    const seconds = (performance.now() - start) / 1000;
    const { beams, optimization, scenario } = JSON.parse(readFileSync(out));
    const isClustered = fit.startsWith('cdl') || scenario.channel.isClustered;
    return {
      out,
      seconds,
      isClustered,
      groups: beams.elevationEdgesDeg.length - 1,
      claimed: optimization.nmseAfterDb,
    };
  });
  const sweep = run(
    'sweep',
    design,
    ...runs.map(({ out }) => out),
    ...['--channel', check, '--trials', runs[0].isClustered ? 200 : 2000],
    '--seed',
    7,
    '--json',
  );
  const [before, ...after] = JSON.parse(sweep).points.map(({ nmseDb }) => nmseDb);
  const [claimed, groups, seconds] = ['claimed', 'groups', 'seconds'].map((key) =>
    runs.map((each) => each[key]),
  );
  console.log(
    `${name}: ${before.toFixed(2)} dB before, ${span(after, 2)} dB after (its record: ${span(claimed, 1)}), G = ${span(groups, 0)}, ${span(seconds, 1)} s`,
  );
}
rmSync(folder, { recursive: true });
