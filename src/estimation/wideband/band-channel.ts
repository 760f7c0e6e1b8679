// ĥ over the band, from the paths: the operator's own product, for a panel in which every antenna is a chain.

import { type ComplexVector, complexZeros } from '../../numerics/complex.ts';
import { range } from '../../numerics/scalars.ts';
import type { Band } from '../../design/band.ts';
import { type AntennaArray, elementCount } from '../../design/design.ts';
import { SensingOperator } from '../operator/sensing-operator.ts';
import { BandOperator, type BandPath } from './band-operator.ts';

/** Antennas times pilots, which bounds the taps to about 10 MB. */
const MOST_ENTRIES = 2 ** 18;

/** The function gives Σ gain · h(path), times a factor, with an error of up to that share of its energy. */
export function createBandChannel(
  array: AntennaArray,
  band: Band,
  ports: number,
  mostV: number,
): (paths: readonly BandPath[], factor: number, errorShare: number) => ComplexVector {
  const weights = complexZeros(array.rows).map((_, i) => 1 - (i % 2));
  const together = Math.ceil(MOST_ENTRIES / (ports * array.rows * band.pilots));
  const operators = range(Math.ceil(array.columns / together)).map((part) => {
    const columns = range(array.columns).slice(part * together, (part + 1) * together);
    const digital = { array: { ...array, subarraySize: 1 }, banks: [{ columns, weights }] };
    return new BandOperator(new SensingOperator(digital), band, ports, mostV);
  });
  return (paths, factor, errorShare) => {
    const channel = complexZeros(band.pilots * ports * elementCount(array));
    for (const operator of operators) {
      operator.load(operator.createSpectrum(), errorShare);
      operator.subtract(paths);
      operator.scatterResidual(-factor, channel);
    }
    return channel;
  };
}
