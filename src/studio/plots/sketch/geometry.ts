// From a trace's values to pixels.

import type { LayoutAxis } from 'plotly.js';
import { clamp, range } from '../../../numerics/scalars.ts';
import { rgbOf } from '../palette.ts';
import type { Heatmap } from './traces.ts';

/** An axis on screen, in pixels. */
export interface Scale {
  /** Where the pane starts, from the plot's left or top. */
  offset: number;
  length: number;
  /** A value's place, from the pane's left or top. */
  at: (value: number) => number;
}

export function scaleOf(axis: Partial<LayoutAxis>, margin: number, room: number, runs?: 'up'): Scale {
  const [from, to] = axis.range as number[];
  const [start, end] = axis.domain ?? [0, 1];
  const length = room * (end - start);
  const zero = runs === 'up' ? to : from;
  const perUnit = length / (runs === 'up' ? from - to : to - from);
  return {
    offset: margin + room * (runs === 'up' ? 1 - end : start),
    length,
    at: (value) => (value - zero) * perUnit,
  };
}

/** An SVG path. Within one pixel's width it keeps only the highest and the lowest point, which draws the same line. */
export function outline(xs: readonly number[], ys: readonly number[], x: Scale, y: Scale): string {
  // Whole numbers print several times quicker than fractions.
  const tenths = (pixels: number): string => `${Math.round(10 * pixels)}e-1`;
  const point = (index: number): string => `${tenths(x.at(xs[index]))},${tenths(y.at(ys[index]))} `;
  let path = 'M';
  for (let first = 0, next = 1; first < xs.length; first = next++) {
    const column = Math.floor(x.at(xs[first]));
    let lowest = first;
    let highest = first;
    for (; next < xs.length && Math.floor(x.at(xs[next])) === column; next++) {
      if (ys[next] < ys[lowest]) lowest = next;
      if (ys[next] > ys[highest]) highest = next;
    }
    path += point(Math.min(lowest, highest));
    if (lowest !== highest) path += point(Math.max(lowest, highest));
  }
  return path;
}

const SHADES = 256;

/** Red, green, blue and alpha of each shade. */
function shadesOf(stops: readonly [number, string][]): Uint32Array {
  const colours = stops.map(([, colour]) => rgbOf(colour));
  const bytes = range(SHADES).flatMap((shade) => {
    const place = (shade / (SHADES - 1)) * (stops.length - 1);
    const below = Math.min(Math.floor(place), stops.length - 2);
    const mixed = (index: number): number =>
      (below + 1 - place) * colours[below][index] + (place - below) * colours[below + 1][index];
    return [mixed(0), mixed(1), mixed(2), 255];
  });
  return new Uint32Array(Uint8ClampedArray.from(bytes).buffer);
}

/** A pixel for each cell, with the first row at the bottom. */
export function heatmapPixels({ z: rows, zmin, zmax, colorscale }: Heatmap): ImageData {
  const shades = shadesOf(colorscale);
  const image = new ImageData(rows[0].length, rows.length);
  const pixels = new Uint32Array(image.data.buffer);
  rows.forEach((row, index) => {
    const start = (rows.length - 1 - index) * row.length;
    for (let cell = 0; cell < row.length; cell++)
      pixels[start + cell] =
        shades[Math.round((SHADES - 1) * clamp((row[cell] - zmin) / (zmax - zmin), 0, 1))];
  });
  return image;
}
