// What the inference needs where two ports are not alike. It gives a path one variance for both, and one noise. But a
// port may be dead, repeat the other, or hear almost nothing of a user whose antenna lies across it. This is our addition.

import { power } from '../../numerics/complex.ts';
import { indexOfMost, range, sum } from '../../numerics/scalars.ts';
import type { PortMoments } from './band-operator.ts';
import { type BandTerm, powerOf } from './band-term.ts';

/**
 * The effective number of noisy ports, from 1 to 2: the residual's energy varies as that of so many independent, equal
 * ports (Satterthwaite, 1946).
 */
export function noisyPortsOf({ energies: [first, second], cross }: PortMoments): number {
  const squares = first ** 2 + second ** 2 + 2 * power(cross);
  return squares > 0 ? (first + second) ** 2 / squares : 1;
}

/** The shares of a path's power that are tried for the weaker port. */
const SHARES = [0, ...range(12).map((step) => 0.25 ** (step + 1))];
/** With a larger share, the variance that both ports have in common serves better. */
const MOST_SHARE = 0.02;
/** In the logarithm of the likelihood: how clearly the port must show that it hears anything. */
const CLEAR_SIGN = 3;
/**
 * The posterior mean keeps at least this share of a least-squares gain. The floor is needed because the ridge is newer
 * than the variance, so their product may pass 1.
 */
const LEAST_KEPT = 0.1;

/**
 * The weaker port's least-squares gain of a path has the variance wP + s, where P is the path's power and s is the
 * noise's part. This takes the likeliest share w, and lets the gain keep no more than wP / (wP + s) of itself.
 */
export function shrinkWeakerPort(terms: readonly BandTerm[]): void {
  const [first, second] = [0, 1].map((port) => sum(terms.map(({ gains }) => power(gains[port]))));
  const paths = terms.map((term) => {
    const kept = Math.max(LEAST_KEPT, 1 - term.ridge * term.relativeVariance);
    const noise = (term.clutter * term.relativeVariance) / kept;
    return { gain: term.gains[first < second ? 0 : 1], kept, noise, whole: powerOf(term) / kept ** 2 };
  });
  const likelihoods = SHARES.map((share) =>
    sum(
      paths.map(({ gain, kept, noise, whole }) => {
        const variance = share * whole + noise;
        return -Math.log(variance) - power(gain) / kept ** 2 / variance;
      }),
    ),
  );
  likelihoods[0] += CLEAR_SIGN;
  const share = SHARES[indexOfMost(likelihoods)];
  if (share > MOST_SHARE) return;
  for (const { gain, kept, noise, whole } of paths) {
    const factor = Math.min(1, (share * whole) / (share * whole + noise) / kept);
    gain.re *= factor;
    gain.im *= factor;
  }
}
