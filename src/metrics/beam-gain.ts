// The beam gain: an RF chain's SNR over that of one isotropic antenna, at azimuth 0 and elevation φ.
//   gain(φ) = element(φ) · (the mean over the columns of ‖W a_z(sin φ)‖²) / N_z
// W is a column's T × N_z matrix of weights, a_z has N_z entries, and element(φ) is one element's power gain.
// The paper, section IV-A, calls ‖W a_z‖² M in eq. (10), although it is not the subarray size.
// The beam gain as a metric is our addition.

import { type ComplexVector, complexZeros, energy, fillPhasors } from '../numerics/complex.ts';
import { fromDb, sinDeg, sum } from '../numerics/scalars.ts';
import { type Combiner, createCombiner, restrictToColumns, sumSubarrays } from '../design/combiner.ts';
import { type AntennaArray, chainsPerColumn, type Design, groupNumbers } from '../design/design.ts';
import { elementGainDb, rowWavenumber } from '../design/steering.ts';
import { condensed } from './condensed.ts';

let scratch = { wave: complexZeros(0), chains: complexZeros(0) };

/** Making these arrays takes ten times as long as filling them, and a plot needs thousands of gains. */
function scratchFor(array: AntennaArray): typeof scratch {
  if (scratch.wave.length !== 2 * array.rows || scratch.chains.length !== 2 * chainsPerColumn(array))
    scratch = { wave: complexZeros(array.rows), chains: complexZeros(chainsPerColumn(array)) };
  return scratch;
}

/** ‖W a_z(v)‖² of one column: T·M² at the centre of an unquantised narrow beam. */
export function columnGain(array: AntennaArray, weights: ComplexVector, v: number): number {
  const { wave, chains } = scratchFor(array);
  sumSubarrays(weights, fillPhasors(wave, rowWavenumber(array) * v), array.subarraySize, chains, 0);
  return energy(chains);
}

/** The beam gain as a power ratio: M at the centre of an ideal narrow beam. */
export function chainGain({ array, banks }: Combiner, elevationDeg: number): number {
  const v = sinDeg(elevationDeg);
  const total = sum(banks.map(({ columns, weights }) => columns.length * columnGain(array, weights, v)));
  const antennas = array.rows * sum(banks.map(({ columns }) => columns.length));
  return (total / antennas) * fromDb(elementGainDb(array, 0, elevationDeg));
}

/** Each group's part of the combiner, for its gain, by group − 1. */
export function groupCombiners(design: Design): Combiner[] {
  const combiner = createCombiner(design, 'group-wise');
  return groupNumbers(design).map((group) =>
    condensed(restrictToColumns(combiner, (column) => design.grouping[column] === group)),
  );
}
