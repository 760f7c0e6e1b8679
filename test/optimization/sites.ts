// Planted sites, and a panel small enough to search in a fraction of a second.

import { columnsOf, groupNumbers } from '../../src/design/design.ts';
import { createDesign, optimizeDesign, parseChannels, runSweep } from '../../src/index.ts';
import { randomStream } from '../../src/numerics/random.ts';
import { range } from '../../src/numerics/scalars.ts';
import { DesignSearch } from '../../src/optimization/design-search.ts';
import { performJob } from '../../src/optimization/jobs.ts';
import { npy } from '../support/npy.ts';

/** Two groups from −30° to 0°. A beam is 1/4 wide in sin(elevation), which is about 14°. */
export const PANEL = createDesign({ columns: 24, rows: 24, subarraySize: 8, groups: 2, pattern: 'random' });

/** A path list. Each user has a direct path and one 10 dB weaker, from the range that `rangeOf` gives that user. */
export function siteFile(users, rangeOf, seed = 1) {
  const random = randomStream(seed, 'paths');
  const rows = range(users).flatMap((user) =>
    [0, -10].map((powerDb) => [
      user,
      random.uniform(-50, 50).toFixed(4),
      random.uniform(...rangeOf(user)).toFixed(4),
      powerDb,
      random.uniform(-180, 180).toFixed(1),
    ]),
  );
  return ['user,azimuth_deg,elevation_deg,power_db,phase_deg', ...rows].join('\n');
}

export const channelsIn = (file) => parseChannels(file, PANEL, { name: 'site.csv', link: 'all' }).channels;
export const siteOf = (users, rangeOf, seed = 1) => channelsIn(siteFile(users, rangeOf, seed));

/** Half of it lies above the edges of `PANEL`. */
export const HORIZON = () => [-3, 3];

export const sizesOf = (design) =>
  groupNumbers(design).map((group) => columnsOf(design.grouping, group).length);

/** By a sweep with a seed of its own. */
export const measuredDb = (designs, settings) =>
  runSweep(
    designs.map((design) => ({ ...design, scenario: undefined })),
    { trials: 120, seed: 99, ...settings },
  ).map(({ nmseDb }) => nmseDb);

/** A whole search, which shows `watch` each job, its result, and the search once it has that result. */
export function watched(design, options, watch) {
  const search = new DesignSearch(design, { effort: 0.1, ...options });
  for (let next; (next = search.claim());) {
    const result = performJob(next.job);
    next.record(result);
    watch(next.job, result, search);
  }
  return search.result;
}

/** A tenth of the usual work. */
export const searched = (design, options) => optimizeDesign(design, { effort: 0.1, ...options });

/** Of complex rows, as an NPY file gives them. */
export const matrixOf = (design, channels) =>
  parseChannels(npy(channels), design, { name: 'h.npy' }).channels;
