import { expect, test } from 'vitest';
import { parseChannels, parseDesign, serializeDesign, simulate } from '../../src/index.ts';
import { range } from '../../src/numerics/scalars.ts';
import { ownChannel } from '../../src/scenario/channel.ts';
import { estimatorOf } from '../../src/scenario/scenario.ts';
import { SMALL } from '../support/designs.ts';
import { npy } from '../support/npy.ts';

/** A file with so many paths for each of its users. */
function site(...counts) {
  const rows = counts.flatMap((count, user) => range(count).map((path) => `${user},${path / 9},-10,-80,0`));
  const text = ['user,azimuth_deg,elevation_deg,power_db,phase_deg', ...rows].join('\n');
  return parseChannels(text, SMALL, { link: 'all' }).channels;
}
const matrix = () => parseChannels(npy([simulate(SMALL, { snrDb: 5 }).channel]), SMALL).channels;
const byHand = () =>
  ownChannel(range(60).map((i) => ({ azimuthDeg: i, elevationDeg: -10, powerDb: 0, phaseDeg: 0 })));

test.each([
  ['the sparse channel', () => 'sparse', 'gw-sc-vbi'],
  ['hand-made paths', byHand, 'gw-sc-vbi'],
  ['a ray-traced site with one long list', () => site(10, 25, 70), 'gw-sc-vbi'],
  ['a CDL model', () => 'cdl-d', 'cluster-vbi'],
  ['a site of subpaths', () => site(200, 40), 'cluster-vbi'],
  ['a matrix', matrix, 'cluster-vbi'],
])(
  '%s gets its estimator, also from a saved design, unless the user chooses one',
  (_, channelOf, expected) => {
    const scenario = { channel: channelOf(), estimator: null, pilots: 1 };
    const saved = parseDesign(serializeDesign({ ...SMALL, scenario })).design.scenario;
    expect([scenario, saved].map(estimatorOf)).toEqual([expected, expected]);
    expect(estimatorOf({ ...scenario, estimator: 'omp' })).toBe('omp');
  },
);
