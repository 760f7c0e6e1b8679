import { type ComplexVector, energy } from '../numerics/complex.ts';
import { chainsPerColumn, type Design, OFF } from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import { entriesPerPilot, type Shape } from '../design/shape.ts';
import { counted } from '../design/wording.ts';

export function checkObservation(shape: Shape, observation: ComplexVector): void {
  const { pilots } = shape;
  const chains = entriesPerPilot(shape);
  if (observation.length !== 2 * chains * pilots) {
    const what = pilots > 1 ? `${pilots} pilots on ` : '';
    const order = pilots > 1 ? ', pilot by pilot' : '';
    throw new InputError(
      `The observation holds ${counted(observation.length, 'number')}, but ${what}${counted(chains, 'RF chain')} ` +
        `need ${2 * chains * pilots}: the real and the imaginary part of each in turn${order}.`,
    );
  }
  for (let i = 0; i < observation.length; i++) {
    if (!Number.isFinite(observation[i])) {
      const pilot = pilots > 1 ? ` at pilot ${Math.floor(i / (2 * chains))}` : '';
      throw new InputError(
        `RF chain ${(i >> 1) % chains}${pilot} holds ${observation[i]}. Every entry must be a finite number.`,
      );
    }
  }
}

/**
 * Writes the observation at unit mean power, which the priors assume, and returns what it was divided by.
 * The peak is divided out first, so that no square overflows.
 */
export function normalise(design: Design, observation: ComplexVector, y: ComplexVector): number {
  const span = 2 * chainsPerColumn(design.array);
  y.set(observation);
  for (let at = 0; at < y.length;) {
    for (const group of design.grouping) {
      if (group === OFF) y.fill(0, at, at + span);
      at += span;
    }
  }
  let peak = 0;
  for (let i = 0; i < y.length; i++) peak = Math.max(peak, Math.abs(y[i]));
  if (peak === 0) return 0;
  for (let i = 0; i < y.length; i++) y[i] /= peak;
  const rms = Math.sqrt(energy(y) / (y.length / 2));
  for (let i = 0; i < y.length; i++) y[i] /= rms;
  return peak * rms;
}
