// The radiation pattern, as a directivity over azimuth θ and elevation φ:
//   D(θ, φ) = 4π P(θ, φ) / ∯ P dΩ, with P = element(θ, φ) · |Σ_n Σ_r w_n[r] · a(u, v)[n·N_z + r]|².
// w_n holds column n's N_z complex weights. There is no coupling and no loss. This is our addition.

import FFT from 'fft.js';
import { type ComplexVector, complexZeros, fillPhasors, multiply, polar } from '../numerics/complex.ts';
import { cosDeg, fromDb, range, sinDeg, toRadians } from '../numerics/scalars.ts';
import { narrowBeam } from '../design/beams.ts';
import { type Combiner, createCombiner, restrictToColumns, sumSubarrays } from '../design/combiner.ts';
import { chainsPerColumn, type Design } from '../design/design.ts';
import { dimensionsOf } from '../design/dimensions.ts';
import { InputError } from '../design/input-error.ts';
import { columnWavenumber, direction, elementGainDb, rowWavenumber } from '../design/steering.ts';

/** What radiates, and where it is aimed. */
export interface Radiator {
  /** One intact RF chain, or all the group's chains with the phases that point them at the aim. */
  part: 'chain' | 'group';
  group: number;
  azimuthDeg: number;
  elevationDeg: number;
}

/** A power ratio. Each elevation costs one FFT, which all its azimuths share. */
export type PowerPattern = (elevationDeg: number) => (azimuthDeg: number) => number;

/** Between so many samples of a lobe, a straight line is good to 0.02 dB at the peak. */
const OVERSAMPLING = 16;
/** P holds 2π waves around a circle for each wavelength of aperture. This many nodes on half of one resolve them. */
const NODES_PER_WAVELENGTH = 4;
const FEWEST_NODES = 120;

function combinerOf(design: Design, { part, group }: Radiator): Combiner {
  if (part === 'group')
    return restrictToColumns(
      createCombiner(design, 'group-wise'),
      (column) => design.grouping[column] === group,
    );
  const rows = design.array.subarraySize;
  return {
    array: { ...design.array, columns: 1, rows },
    banks: [{ columns: [0], weights: narrowBeam(design, group).subarray(0, 2 * rows) }],
  };
}

/** The sum over the elements, as a power. It looks the same from behind the panel. */
function arrayFactor({ array, banks }: Combiner, { azimuthDeg, elevationDeg }: Radiator): PowerPattern {
  const aim = direction(azimuthDeg, elevationDeg);
  const size = 2 ** Math.ceil(Math.log2(OVERSAMPLING * array.columns));
  const fft = new FFT(size);
  const [wave, chains] = [array.rows, chainsPerColumn(array)].map(complexZeros);
  const columnSums = complexZeros(size);
  const steeredSum = (weights: ComplexVector): [number, number] => {
    sumSubarrays(weights, wave, array.subarraySize, chains, 0);
    const total: [number, number] = [0, 0];
    for (let chain = 0; 2 * chain < chains.length; chain++) {
      const turn = polar(1, -rowWavenumber(array) * aim.v * array.subarraySize * chain);
      const { re, im } = multiply({ re: chains[2 * chain], im: chains[2 * chain + 1] }, turn);
      total[0] += re;
      total[1] += im;
    }
    return total;
  };
  return (elevation) => {
    fillPhasors(wave, rowWavenumber(array) * sinDeg(elevation));
    for (const { columns, weights } of banks) {
      const total = steeredSum(weights);
      for (const column of columns) columnSums.set(total, 2 * column);
    }
    // Bin k is the sum at a phase of −2πk / size from column to column.
    const bins = complexZeros(size);
    fft.transform(bins, columnSums);
    const powerAt = (bin: number): number =>
      bins[2 * (bin & (size - 1))] ** 2 + bins[2 * (bin & (size - 1)) + 1] ** 2;
    const binsPerU = (-size * columnWavenumber(array)) / (2 * Math.PI);
    const cosine = cosDeg(elevation);
    return (azimuth) => {
      const place = binsPerU * (sinDeg(azimuth) * cosine - aim.u);
      const below = Math.floor(place);
      return (below + 1 - place) * powerAt(below) + (place - below) * powerAt(below + 1);
    };
  };
}

/** The middles of equal steps from −90° to 90°. */
function nodesDeg(apertureWavelengths: number): number[] {
  const count = FEWEST_NODES + Math.ceil(NODES_PER_WAVELENGTH * apertureWavelengths);
  return range(count).map((index) => (180 * (index + 0.5)) / count - 90);
}

/** Throws an InputError if nothing radiates. */
export function directivityPattern(design: Design, radiator: Radiator): PowerPattern {
  const combiner = combinerOf(design, radiator);
  const { array } = combiner;
  const factor = arrayFactor(combiner, radiator);
  const element = (azimuth: number, elevation: number): number =>
    fromDb(elementGainDb(array, azimuth, elevation));

  const { width, diagonal } = dimensionsOf(array);
  const azimuths = nodesDeg(width);
  const elevations = nodesDeg(diagonal);
  const cell = (toRadians(180) / azimuths.length) * (toRadians(180) / elevations.length);
  let radiated = 0;
  for (const elevation of elevations) {
    const along = factor(elevation);
    const area = cell * cosDeg(elevation);
    for (const azimuth of azimuths) {
      const behind = 180 - Math.abs(azimuth);
      radiated += area * along(azimuth) * (element(azimuth, elevation) + element(behind, elevation));
    }
  }
  if (radiated === 0)
    throw new InputError(
      `Every element of group ${radiator.group} has failed. Mend one, or choose another group.`,
    );
  return (elevation) => {
    const along = factor(elevation);
    return (azimuth) => (4 * Math.PI * along(azimuth) * element(azimuth, elevation)) / radiated;
  };
}
