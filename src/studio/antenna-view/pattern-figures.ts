import type { Layout } from 'plotly.js';
import scatterpolar from 'plotly.js/lib/scatterpolar';
import type { SampledPattern } from '../../../workers/pattern.ts';
import { fixed } from '../../design/wording.ts';
import { VIRIDIS } from '../plots/colour-scale.ts';
import { axis, type Figure, label, type Trace } from '../plots/figure.ts';
import { groupColour, type Palette } from '../plots/palette.ts';
import { Plotly } from '../plots/plotly.ts';

Plotly.register([scatterpolar]);

const SHOWN_RANGE_DB = 40;
const VALUE = 'Directivity (dBi)';
const ABOVE = { xref: 'paper', yref: 'paper', y: 1, yanchor: 'bottom' } as const;

/** The same for the map and both cuts. It ends on a multiple of 5 dB. */
function shownDbi({ map }: SampledPattern): [number, number] {
  const peak = Math.max(...map.levelsDbi.map((row) => Math.max(...row)));
  const top = 5 * Math.ceil(peak / 5 - 1e-3);
  return [top - SHOWN_RANGE_DB, top];
}

export function patternMapFigure(pattern: SampledPattern, title: string, palette: Palette): Figure {
  const { azimuthsDeg, elevationsDeg, levelsDbi } = pattern.map;
  const [zmin, zmax] = shownDbi(pattern);
  const angles = { range: [-90, 90], dtick: 30, showgrid: false, fixedrange: false };
  return {
    data: [
      {
        type: 'heatmap',
        name: 'Pattern',
        meta: { value: VALUE },
        x: azimuthsDeg,
        y: elevationsDeg,
        z: levelsDbi.map((row) => [...row]),
        zmin,
        zmax,
        zsmooth: 'fast',
        colorscale: VIRIDIS,
        colorbar: { thickness: 8, outlinewidth: 0, x: 1, xpad: 6, ypad: 0, dtick: 10 },
        hovertemplate: 'Azimuth %{x:.1f}°, elevation %{y:.1f}°: %{z:.1f} dBi<extra></extra>',
      },
      {
        x: [pattern.radiator.azimuthDeg],
        y: [pattern.radiator.elevationDeg],
        mode: 'markers',
        marker: { symbol: 'circle-open', size: 16, color: 'white', line: { width: 1.5 } },
        hoverinfo: 'skip',
      },
    ],
    layout: {
      margin: { l: 46, r: 50, t: 26, b: 38 },
      xaxis: axis(palette, 'Azimuth (°)', angles),
      yaxis: axis(palette, 'Elevation (°)', { ...angles, range: [-90, 90] }),
      annotations: [
        label(title, { ...ABOVE, x: 0, xanchor: 'left', yshift: 4, font: { color: palette.ink } }),
        label('dBi', { ...ABOVE, x: 1, xanchor: 'left', xshift: 2, yshift: 4 }),
      ],
    },
  };
}

/** Half a disc: the elevations to the right of the panel, or the azimuths above it. */
export function polarCutFigure(
  pattern: SampledPattern,
  along: 'azimuth' | 'elevation',
  palette: Palette,
): Figure {
  const { group, azimuthDeg, elevationDeg } = pattern.radiator;
  const { anglesDeg, levelsDbi } = pattern[`${along}Cut`];
  const range = shownDbi(pattern);
  const [name, at, turned] =
    along === 'azimuth'
      ? ['Azimuth', `elevation ${fixed(elevationDeg, 1)}°`, { rotation: 90, direction: 'clockwise' }]
      : ['Elevation', `azimuth ${fixed(azimuthDeg, 1)}°`, {}];
  const ticksDeg = [-90, -60, -30, 0, 30, 60, 90];
  const lines = { gridcolor: palette.grid, linecolor: palette.edge, ticks: '' };
  const polar = {
    bgcolor: palette.surface,
    sector: along === 'azimuth' ? [0, 180] : [-90, 90],
    angularaxis: {
      ...lines,
      ...turned,
      tickvals: ticksDeg,
      ticktext: ticksDeg.map((tick) => `${fixed(tick, 0)}°`),
    },
    radialaxis: {
      ...lines,
      range,
      tickvals: [1, 2, 3].map((step) => range[0] + (step * SHOWN_RANGE_DB) / 4),
      ...(along === 'azimuth' ? { angle: 0 } : { angle: 90, tickangle: 90, side: 'counterclockwise' }),
    },
  };
  const curve = {
    type: 'scatterpolar',
    name: `${name} cut`,
    meta: { xTitle: `${name} (°)`, value: VALUE },
    theta: anglesDeg,
    r: levelsDbi.map((level) => Math.max(range[0], level)),
    customdata: levelsDbi,
    text: anglesDeg.map((angle) => fixed(angle, 1)),
    mode: 'lines',
    line: { color: groupColour(group), width: 1.5 },
    hovertemplate: '%{text}°: %{customdata:.1f} dBi<extra></extra>',
  } as Trace;
  return {
    data: [curve],
    layout: {
      margin: { l: 34, r: 34, t: 54, b: 22 },
      dragmode: false,
      polar: polar as Layout['polar'],
      annotations: [
        label(`${name} cut at ${at}<br>Outer ring: ${fixed(range[1], 0)} dBi`, {
          ...ABOVE,
          x: 0.5,
          yshift: 20,
          font: { color: palette.ink },
        }),
      ],
    },
  };
}

/** A saved cut has larger letters, and no map beside it to give the note. */
export function savedCutFigure({ data, layout }: Figure, note: string): Figure {
  const below = label(note, { xref: 'paper', yref: 'paper', x: 0.5, y: 0, yanchor: 'top', yshift: -28 });
  const titles = (layout.annotations ?? []).map((title) => ({ ...title, yshift: 28 }));
  return {
    data,
    layout: { ...layout, margin: { l: 48, r: 48, t: 80, b: 58 }, annotations: [...titles, below] },
  };
}
