// The vectors of an array whose axes are known: one for each combination of its counts, summed over its paths.
// A vector lies as `design/shape.ts` says: pilot by pilot, and within a pilot polarization by polarization.

import { range } from '../../numerics/scalars.ts';
import type { Vectors } from '../../numerics/vectors.ts';
import { type AntennaArray, placeOf } from '../../design/design.ts';
import { InputError } from '../../design/input-error.ts';
import { carrierTurns } from '../../channels/paths.ts';
import { entryCount, numbersOf, offsetOf, pairedAlong } from '../../encoding/arrays/stored-array.ts';
import { type Labelled, stridesAlong } from '../alignment.ts';
import type { AxisName, MatrixReading } from '../reading.ts';
import type { Fit } from './fit.ts';
import { type Need, wholeLength } from './need.ts';

/** An axis of two after the other antennas says so itself. */
export function areAlternating({ array, axes }: Fit, { polarisationLayout }: MatrixReading): boolean {
  const sides = array.shape.filter((side, axis) => side > 1 && axes[axis] === 'antenna');
  return polarisationLayout ? polarisationLayout === 'alternating' : sides.length > 1 && sides.at(-1) === 2;
}

/** For each entry of one pilot, its index in the file. The element order holds within each polarization. */
function fileIndices(
  panel: AntennaArray,
  { length, polarizations, role }: Need,
  fit: Fit,
  reading: MatrixReading,
): number[] {
  const { columns, rows } = panel;
  const { elementOrder: order = 'rows-up', polarisation = 1 } = reading;
  const isAlternating = areAlternating(fit, reading);
  const indices = range(length).map((element) => {
    if (role === 'observations') return element;
    const { column, row: up } = placeOf(panel, element);
    const row = order.endsWith('down') ? rows - 1 - up : up;
    return order.startsWith('rows') ? column * rows + row : row * columns + column;
  });
  if (!fit.isDoubled) return indices;
  const taken = polarizations > 1 ? [0, 1] : [polarisation - 1];
  return taken.flatMap((port) =>
    indices.map((index) => (isAlternating ? 2 * index + port : index + port * length)),
  );
}

export interface Carrier {
  ghz: number;
  /** Under the labels of the array's axes. */
  delays: Labelled;
  /** In the delays' unit. */
  nanoseconds: number;
}

export function vectorsOf(
  fit: Fit,
  panel: AntennaArray,
  need: Need,
  reading: MatrixReading,
  carrier?: Carrier,
): Vectors {
  const partAxis = fit.axes.findIndex((name, axis) => name === 'part' && fit.array.shape[axis] === 2);
  const array = partAxis < 0 ? fit.array : pairedAlong(fit.array, partAxis);
  const { real, imaginary, strides } = numbersOf(array);
  const only = (name: AxisName): number[] =>
    array.shape.map((side, axis) => (fit.axes[axis] === name ? side : 1));
  const [antennas, counts, pilots, paths] = (['antenna', 'count', 'pilot', 'path'] as const).map(only);
  const places = fileIndices(panel, need, fit, reading);
  const offsets = Float64Array.from(places, (place) => offsetOf(antennas, strides, place));
  const delays = carrier && numbersOf(carrier.delays.array);
  const delayStrides = carrier && delays ? stridesAlong(carrier.delays, delays.strides, fit.labels) : [];

  const length = wholeLength(need);
  const [count, pilotCount, pathCount] = [counts, pilots, paths].map(entryCount);
  const values = new (real instanceof Float32Array && pathCount === 1 ? Float32Array : Float64Array)(
    2 * count * pilotCount * length,
  );
  const sign = reading.conjugate ? -1 : 1;
  for (let row = 0; row < count * pilotCount; row++) {
    const [index, pilot] = [Math.floor(row / pilotCount), row % pilotCount];
    for (let path = 0; path < pathCount; path++) {
      const start =
        offsetOf(counts, strides, index) + offsetOf(pilots, strides, pilot) + offsetOf(paths, strides, path);
      if (pathCount > 1 && offsets.every((offset) => Number.isNaN(real[start + offset]))) continue;
      const delay =
        delays?.real[offsetOf(counts, delayStrides, index) + offsetOf(paths, delayStrides, path)] || 0;
      const angle = 2 * Math.PI * (carrier ? carrierTurns(carrier.ghz, carrier.nanoseconds * delay) : 0);
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      for (let i = 0, at = 2 * row * length; i < length; i++, at += 2) {
        const re = real[start + offsets[i]];
        const im = imaginary?.[start + offsets[i]] ?? 0;
        if (!Number.isFinite(re) || !Number.isFinite(im))
          throw new InputError(
            `${need.one} ${index} holds ${Number.isFinite(re) ? im : re} at ${need.entry} ${places[i]}${pilotCount > 1 ? ` and pilot ${pilot}, all` : ', both'} counted from 0. Mend or remove it.`,
          );
        if (pathCount === 1 && angle === 0) {
          values[at] = re;
          values[at + 1] = sign * im;
        } else {
          values[at] += re * cos - im * sin;
          values[at + 1] += sign * (re * sin + im * cos);
        }
      }
    }
  }
  return { count, length: pilotCount * length, values };
}
