import { type ComplexVector, complexZeros, energy, fillPhasors } from '../numerics/complex.ts';
import { fromDb, sinDeg, sum } from '../numerics/scalars.ts';
import { type Combiner, createCombiner, restrictToColumns, sumSubarrays } from '../design/combiner.ts';
import { type AntennaArray, chainsPerColumn, type Design, groupNumbers } from '../design/design.ts';
import { elementGainDb, rowWavenumber } from '../design/steering.ts';
import { condensed } from './condensed.ts';

/** ‖W a_z(v)‖² of one column: T·M² at the centre of an unquantised narrow beam. */
export function columnGain(array: AntennaArray, weights: ComplexVector, v: number): number {
  const chains = complexZeros(chainsPerColumn(array));
  const wave = fillPhasors(complexZeros(array.rows), rowWavenumber(array) * v);
  sumSubarrays(weights, wave, array.subarraySize, chains, 0);
  return energy(chains);
}

/** The chains' mean SNR over that of one isotropic antenna, at azimuth 0: M at the centre of an ideal narrow beam. */
export function chainGain({ array, banks }: Combiner, elevationDeg: number): number {
  const v = sinDeg(elevationDeg);
  const total = sum(banks.map(({ columns, weights }) => columns.length * columnGain(array, weights, v)));
  const antennas = array.rows * sum(banks.map(({ columns }) => columns.length));
  return (total / antennas) * fromDb(elementGainDb(array, 0, elevationDeg));
}

/** Each group's part of the combiner, for its gain, by group − 1. */
export function groupCombiners(design: Design): Combiner[] {
  const combiner = createCombiner(design);
  return groupNumbers(design).map((group) =>
    condensed(restrictToColumns(combiner, (column) => design.grouping[column] === group)),
  );
}
