// Made-up sites on flat ground: a direct path, its reflection from the ground, and a dozen from walls and roofs.

import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';

const USER_HEIGHT = 1.5;
const elevationDeg = (rise, distance) => (Math.atan(rise / distance) * 180) / Math.PI;

/** A table with a row for each path. Lengths are in metres, and one user in five has no line of sight. */
export function siteTable({ mast, nearest, farthest }, users, seed) {
  const generator = xoroshiro128plus(seed);
  const uniform = (low, high) => low + (high - low) * uniformFloat64(generator);
  const rows = ['rx,azimuth_deg,elevation_deg,power_db,phase_deg'];
  for (let user = 0; user < users; user++) {
    const [distance, azimuth] = [Math.sqrt(uniform(nearest ** 2, farthest ** 2)), uniform(-60, 60)];
    const blockageDb = uniform(0, 1) < 0.2 ? 30 : 0;
    const paths = [
      [azimuth, elevationDeg(USER_HEIGHT - mast, distance), -blockageDb],
      [azimuth, elevationDeg(-USER_HEIGHT - mast, distance), -blockageDb - uniform(3, 10)],
      ...Array.from({ length: 12 }, () => {
        const height = uniform(0, 1) < 0.15 ? uniform(0, 20) : USER_HEIGHT;
        return [uniform(-80, 80), elevationDeg(height - mast, distance * uniform(1, 2.5)), uniform(-32, -8)];
      }),
    ];
    for (const path of paths) rows.push([user, ...path, uniform(-180, 180)].join());
  }
  return rows.join('\n');
}
