// The vectors of an array whose axes are known: one for each combination of its counts, summed over its paths.
// A vector lies as `design/shape.ts` says: pilot by pilot, and within a pilot polarization by polarization.

import { once } from '../../numerics/collections.ts';
import type { Vectors } from '../../numerics/vectors.ts';
import type { AntennaArray } from '../../design/design.ts';
import { InputError } from '../../design/input-error.ts';
import { carrierTurns } from '../../channels/paths.ts';
import { entryCount, numbersOf, offsetOf, pairedAlong } from '../../encoding/arrays/stored-array.ts';
import { type Labelled, stridesAlong } from '../axes.ts';
import type { MatrixReading } from '../reading.ts';
import { type Fit, shapeAlong } from './fit.ts';
import { type Need, wholeLength } from './need.ts';
import { fileIndices } from './port-order.ts';

export interface Carrier {
  ghz: number;
  /** The delays, with their axes labelled as the array's are. */
  delays: Labelled;
  /** The number of nanoseconds in the delays' unit. */
  nanoseconds: number;
}

/** The index in the file of a pilot, which is counted from the lowest frequency. */
function pilotInFile(pilot: number, pilots: number, { pilotOrder }: MatrixReading): number {
  if (pilotOrder === 'fft') return (pilot + Math.ceil(pilots / 2)) % pilots;
  return pilotOrder === 'reversed' ? pilots - 1 - pilot : pilot;
}

/** Keeps only the vectors with these indices, which must rise. It works in place. */
export function keepOnly({ length, values }: Vectors, indices: readonly number[]): Vectors {
  const span = 2 * length;
  indices.forEach((from, to) => {
    if (from > to) values.copyWithin(span * to, span * from, span * (from + 1));
  });
  return { count: indices.length, length, values: values.subarray(0, span * indices.length) };
}

/**
 * The fit as `vectorsOf` takes it, with a complex array that is loaded only once. An axis of parts becomes a side of 1.
 */
export function asComplex(fit: Fit): Fit {
  const partAxis = fit.axes.findIndex((name, axis) => name === 'part' && fit.array.shape[axis] === 2);
  const array = partAxis < 0 ? fit.array : pairedAlong(fit.array, partAxis);
  return { ...fit, array: { ...array, load: once(array.load) } };
}

/**
 * Reads the vectors. A NaN stays in its vector, unless it pads a list of paths. With `row`, only that one pilot of one
 * vector is read.
 */
export function vectorsOf(
  fit: Fit,
  panel: AntennaArray,
  need: Need,
  reading: MatrixReading,
  { carrier, row: onlyRow }: { carrier?: Carrier; row?: number },
): Vectors {
  const { real, imaginary, strides } = numbersOf(fit.array);
  const antennas = shapeAlong(fit, 'antenna');
  const counts = shapeAlong(fit, 'count');
  const pilots = shapeAlong(fit, 'pilot');
  const paths = shapeAlong(fit, 'path');
  const places = fileIndices(panel, need, fit, reading);
  const offsets = Float64Array.from(places, (place) => offsetOf(antennas, strides, place));
  const delays = carrier && numbersOf(carrier.delays.array);
  const delayStrides = carrier && delays ? stridesAlong(carrier.delays, delays.strides, fit.labels) : [];

  const length = wholeLength(need);
  const [count, pilotCount, pathCount] = [counts, pilots, paths].map(entryCount);
  const first = onlyRow ?? 0;
  const rows = onlyRow === undefined ? count * pilotCount : 1;
  // Single precision is kept unless paths are summed, which halves the memory of such a file.
  const Values = real instanceof Float32Array && pathCount === 1 ? Float32Array : Float64Array;
  const values = new Values(2 * rows * length);
  // A channel with NaN is left out later. An observation is refused, as leaving it out would renumber the later
  // estimates.
  const isRefused = (part: number): boolean =>
    !Number.isFinite(part) && (need.role === 'observations' || !Number.isNaN(part));
  const sign = reading.conjugate ? -1 : 1;
  for (let row = first; row < first + rows; row++) {
    const index = Math.floor(row / pilotCount);
    const pilot = pilotInFile(row % pilotCount, pilotCount, reading);
    for (let path = 0; path < pathCount; path++) {
      const start =
        offsetOf(counts, strides, index) + offsetOf(pilots, strides, pilot) + offsetOf(paths, strides, path);
      if (pathCount > 1 && offsets.every((offset) => Number.isNaN(real[start + offset]))) continue;
      const delay =
        delays?.real[offsetOf(counts, delayStrides, index) + offsetOf(paths, delayStrides, path)] || 0;
      const angle = 2 * Math.PI * (carrier ? carrierTurns(carrier.ghz, carrier.nanoseconds * delay) : 0);
      const cos = Math.cos(angle);
      const sin = Math.sin(angle);
      for (let i = 0, at = 2 * (row - first) * length; i < length; i++, at += 2) {
        const re = real[start + offsets[i]];
        const im = imaginary?.[start + offsets[i]] ?? 0;
        if (isRefused(re) || isRefused(im))
          throw new InputError(
            `${need.one} ${index} holds ${isRefused(re) ? re : im} at ${need.entry} ${places[i]}${pilotCount > 1 ? ` and pilot ${pilot}, all` : ', both'} counted from 0. Mend or remove it.`,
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
  return onlyRow === undefined
    ? { count, length: pilotCount * length, values }
    : { count: 1, length, values };
}
