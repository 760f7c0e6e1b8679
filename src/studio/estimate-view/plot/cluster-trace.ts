import { direction } from '../../../design/steering.ts';
import type { PowerMap } from '../../../estimation/inference/diffuse-part.ts';
import type { Trace } from '../../plots/figure.ts';
import type { Palette } from '../../plots/palette.ts';
import { powerTrace } from '../../plots/sky-traces.ts';

/** Linear between the grid's points. The map repeats in u. */
function powerAt({ us, vs, powers }: PowerMap, azimuthDeg: number, elevationDeg: number): number {
  const { u, v } = direction(azimuthDeg, elevationDeg);
  const bins = us.length;
  const across = ((u / Math.abs(us[1])) % bins) + bins;
  const up = vs.length > 1 ? (v - vs[0]) / (vs[1] - vs[0]) : 0;
  const bin = Math.floor(across);
  const line = Math.floor(up);
  const along = (at: number): number =>
    at < 0 || at >= vs.length
      ? 0
      : (bin + 1 - across) * powers[at * bins + (bin % bins)] +
        (across - bin) * powers[at * bins + ((bin + 1) % bins)];
  return (line + 1 - up) * along(line) + (up - line) * along(line + 1);
}

/** Where Cluster-VBI believes the clusters' power comes from. */
export function clusterTrace(map: PowerMap, elevationDeg: readonly number[], palette: Palette): Trace {
  const peak = map.powers.reduce((most, power) => Math.max(most, power));
  return powerTrace(
    'Clusters',
    (azimuth, elevation) => powerAt(map, azimuth, elevation) / peak,
    elevationDeg,
    palette.accent,
    0.5,
  );
}
