// The Cramér–Rao bound on ‖ĥ − h‖² / ‖h‖², for unbiased estimators that know the number of paths K. Our addition:
//   (σ²/2) tr(Re(DᴴF_aᴴF_aD)⁻¹ Re(DᴴD)) / ‖h‖²,
// where D (antennas · pilots × unknowns) holds the derivatives of h by each path's complex gain, u and v, and with
// several pilots its delay.

import { factorInPlace, solveInPlace } from '../numerics/cholesky.ts';
import { power } from '../numerics/complex.ts';
import { range, sum } from '../numerics/scalars.ts';
import type { DelayedWave } from '../design/band.ts';
import type { Combiner } from '../design/combiner.ts';
import type { Sounding } from '../design/sounding.ts';
import { gainAt } from '../design/steering.ts';
import { derivativeGram, unknownsOf } from './derivative-gram.ts';

/**
 * The ridge, as a share of the mean diagonal. It is above rounding error, so that a singular Fisher matrix still
 * factors.
 */
const RIDGE = 1e-12;
/** If y misses more than this share of tr Re(DᴴD), the Fisher matrix counts as singular. */
const MOST_UNSEEN_SHARE = 1e-5;

/** A path's own unknowns at each port: its gain in phase and in quadrature. */
const GAIN_UNKNOWNS = 2;

/**
 * Re(DᴴD) over all ports, which share each path's direction and delay. A port's derivatives by those are weighted by
 * its part of the path's amplitude. Each path has the first port's unknowns, and then the other ports' gains.
 */
function gramOverPorts(sounding: Sounding, waves: readonly DelayedWave[], combiner?: Combiner): Float64Array {
  const { array } = sounding.combiner;
  if (sounding.polarizations === 1) return derivativeGram(array, waves, sounding, combiner);
  const atOnePort = unknownsOf(sounding);
  const atAll = unknownsAtAllPorts(sounding);
  const size = atAll * waves.length;
  const gram = new Float64Array(size * size);
  for (const port of range(sounding.polarizations)) {
    const seen = waves.map((wave) => ({ ...wave, gain: gainAt(wave, port) }));
    const own = derivativeGram(array, seen, sounding, combiner);
    const unknowns = waves.flatMap(({ ports }, k) =>
      range(atOnePort).map((unknown) =>
        unknown < GAIN_UNKNOWNS
          ? { at: atAll * k + unknown + (port === 0 ? 0 : atOnePort), weight: 1 }
          : { at: atAll * k + unknown, weight: ports ? Math.sqrt(power(ports[port])) : 1 },
      ),
    );
    unknowns.forEach((row, i) =>
      unknowns.forEach((column, j) => {
        gram[row.at * size + column.at] += row.weight * column.weight * own[i * unknowns.length + j];
      }),
    );
  }
  return gram;
}

const unknownsAtAllPorts = (sounding: Sounding): number =>
  unknownsOf(sounding) + GAIN_UNKNOWNS * (sounding.polarizations - 1);

/** Null if some change of h leaves y as it is, for then no unbiased estimator exists. */
export function channelBound(
  sounding: Sounding,
  waves: readonly DelayedWave[],
  noiseVariance: number,
): number | null {
  const unknowns = unknownsAtAllPorts(sounding);
  const size = unknowns * waves.length;
  const inChannel = gramOverPorts(sounding, waves);
  const fisher = gramOverPorts(sounding, waves, sounding.combiner);
  const traceOf = (matrix: Float64Array): number => sum(range(size).map((i) => matrix[i * size + i]));
  const ridge = (RIDGE * traceOf(fisher)) / size;
  for (let i = 0; i < size; i++) fisher[i * size + i] += ridge;
  if (!factorInPlace(fisher, size)) return null;
  const solved = inChannel.slice();
  for (let i = 0; i < size; i++) solveInPlace(fisher, size, solved.subarray(i * size, (i + 1) * size));
  // The ridge times the trace is the part of Re(DᴴD) that y does not see.
  if (ridge * traceOf(solved) > MOST_UNSEEN_SHARE * traceOf(inChannel)) return null;
  const energyAt = (port: number): number => {
    const magnitudes = waves.map((wave) => Math.sqrt(power(gainAt(wave, port))));
    const first = port === 0 ? 0 : unknownsOf(sounding) * (size + 1);
    return sum(
      magnitudes.flatMap((a, k) =>
        magnitudes.map((b, l) => a * b * inChannel[first + unknowns * (k * size + l)]),
      ),
    );
  };
  const channelEnergy = sum(range(sounding.polarizations).map(energyAt));
  return ((noiseVariance / 2) * traceOf(solved)) / channelEnergy;
}
