import { linspace } from '../../../numerics/scalars.ts';
import { direction } from '../../../design/steering.ts';
import type { PowerMap } from '../../../estimation/diffuse-part.ts';
import { flooredDb, type Trace } from '../../plots/figure.ts';
import type { Palette } from '../../plots/palette.ts';

export const CLUSTER_RANGE_DB = 25;
const AZIMUTHS = linspace(-90, 90, 241);
const ELEVATION_SAMPLES = 120;

/** Linear between the grid's points. The map repeats in u. */
function powerAt({ us, vs, powers }: PowerMap, azimuthDeg: number, elevationDeg: number): number {
  const { u, v } = direction(azimuthDeg, elevationDeg);
  const bins = us.length;
  const [across, up] = [
    ((u / Math.abs(us[1])) % bins) + bins,
    vs.length > 1 ? (v - vs[0]) / (vs[1] - vs[0]) : 0,
  ];
  const [bin, line] = [Math.floor(across), Math.floor(up)];
  const along = (at: number): number =>
    at < 0 || at >= vs.length
      ? 0
      : (bin + 1 - across) * powers[at * bins + (bin % bins)] +
        (across - bin) * powers[at * bins + ((bin + 1) % bins)];
  return (line + 1 - up) * along(line) + (up - line) * along(line + 1);
}

/** Where Cluster-VBI believes the clusters' power comes from, in dB below its peak. */
export function clusterTrace(map: PowerMap, [fromDeg, toDeg]: readonly number[], palette: Palette): Trace {
  const elevations = linspace(fromDeg, toDeg, ELEVATION_SAMPLES);
  const peak = map.powers.reduce((most, power) => Math.max(most, power));
  const [red, green, blue] = [1, 3, 5].map((at) => parseInt(palette.accent.slice(at, at + 2), 16));
  return {
    type: 'heatmap',
    x: AZIMUTHS,
    y: elevations,
    z: elevations.map((elevation) =>
      AZIMUTHS.map((azimuth) => flooredDb(powerAt(map, azimuth, elevation) / peak, -CLUSTER_RANGE_DB)),
    ),
    zmin: -CLUSTER_RANGE_DB,
    zmax: 0,
    zsmooth: 'fast',
    colorscale: [0, 1].map((level): [number, string] => [
      level,
      `rgba(${red},${green},${blue},${0.5 * level})`,
    ]),
    showscale: false,
    hoverinfo: 'skip',
  };
}
