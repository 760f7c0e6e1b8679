import { type ComplexVector, complexZeros, energy, fillPhasors } from '../numerics/complex.ts';
import { fromDb, sinDeg } from '../numerics/scalars.ts';
import { sumSubarrays } from '../design/combiner.ts';
import { type AntennaArray, chainsPerColumn } from '../design/design.ts';
import { elementGainDb, rowWavenumber } from '../design/steering.ts';

/** ‖W a_z(v)‖² of one column: T·M² at the centre of an unquantised narrow beam. */
export function columnGain(array: AntennaArray, weights: ComplexVector, v: number): number {
  const chains = complexZeros(chainsPerColumn(array));
  const wave = fillPhasors(complexZeros(array.rows), rowWavenumber(array) * v);
  sumSubarrays(weights, wave, array.subarraySize, chains, 0);
  return energy(chains);
}

/** A chain's SNR over that of one isotropic antenna, at azimuth 0: M at the centre of a narrow beam. */
export function chainGain(array: AntennaArray, weights: ComplexVector, elevationDeg: number): number {
  const arrayGain = columnGain(array, weights, sinDeg(elevationDeg)) / array.rows;
  return arrayGain * fromDb(elementGainDb(array, 0, elevationDeg));
}
