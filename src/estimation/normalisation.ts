import { type ComplexVector, energy } from '../numerics/complex.ts';
import { chainCount, chainsPerColumn, type Design, OFF } from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import { counted } from '../design/wording.ts';

function checkObservation(design: Design, observation: ComplexVector): void {
  const chains = chainCount(design.array);
  if (observation.length !== 2 * chains) {
    throw new InputError(
      `The observation holds ${counted(observation.length, 'number')}, but ${counted(chains, 'RF chain')} ` +
        `need ${2 * chains}: the real and the imaginary part of each in turn.`,
    );
  }
  for (let i = 0; i < observation.length; i++) {
    if (!Number.isFinite(observation[i])) {
      throw new InputError(
        `RF chain ${i >> 1} holds ${observation[i]}. Every entry must be a finite number.`,
      );
    }
  }
}

/**
 * Writes the observation at unit mean power, which the priors assume, and returns what it was divided by.
 * The peak is divided out first, so that no square overflows.
 */
export function normalise(design: Design, observation: ComplexVector, y: ComplexVector): number {
  checkObservation(design, observation);
  const span = 2 * chainsPerColumn(design.array);
  y.set(observation);
  design.grouping.forEach((group, column) => group === OFF && y.fill(0, column * span, (column + 1) * span));
  let peak = 0;
  for (let i = 0; i < y.length; i++) peak = Math.max(peak, Math.abs(y[i]));
  if (peak === 0) return 0;
  for (let i = 0; i < y.length; i++) y[i] /= peak;
  const rms = Math.sqrt(energy(y) / chainCount(design.array));
  for (let i = 0; i < y.length; i++) y[i] /= rms;
  return peak * rms;
}
