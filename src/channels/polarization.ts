// How a user's paths reach an element's ports. The user's one antenna slants by a random angle ζ. A path with the
// cross-polarization ratio κ and three more uniform phases Φ then brings this field to the mast, times its gain:
//   θ = cos ζ + κ^−½ exp(jΦ₁) sin ζ, and φ = κ^−½ exp(jΦ₂) cos ζ + exp(jΦ₃) sin ζ.
// A direct path has θ = cos ζ and φ = −sin ζ. One upright port receives θ, and two ports at ±45° receive (θ ± φ) / √2.
// This follows 3GPP TR 38.901, eqs. 7.5-28 and 7.5-29 and model 2 of section 7.3.2. It is our addition to the paper.

import { type Complex, polar, power, totalPower } from '../numerics/complex.ts';
import { type Random, randomStream } from '../numerics/random.ts';
import { fromDb, toDb, toDegrees } from '../numerics/scalars.ts';
import { type DelayedPath, type ReceivedPath, wrappedDeg } from './paths.ts';
import { POWER_DB, type User } from './user.ts';

type Field = Record<'theta' | 'phi', Complex>;

const anyPhase = (random: Random): number => random.uniform(0, 2 * Math.PI);

function drawField(xprDb: number, antenna: Complex, random: Random): Field {
  const { re: upright, im: across } = antenna;
  if (xprDb === Infinity) return { theta: { re: upright, im: 0 }, phi: { re: -across, im: 0 } };
  const leak = fromDb(-xprDb / 2);
  const intoTheta = polar(leak * across, anyPhase(random));
  const intoPhi = polar(leak * upright, anyPhase(random));
  const ownPhi = polar(across, anyPhase(random));
  return {
    theta: { re: upright + intoTheta.re, im: intoTheta.im },
    phi: { re: intoPhi.re + ownPhi.re, im: intoPhi.im + ownPhi.im },
  };
}

const atOnePort = (path: DelayedPath, { theta }: Pick<Field, 'theta'>): DelayedPath => ({
  ...path,
  powerDb: path.powerDb + toDb(power(theta)),
  phaseDeg: wrappedDeg(path.phaseDeg + toDegrees(Math.atan2(theta.im, theta.re))),
});

function atTwoPorts(path: DelayedPath, { theta, phi }: Field): ReceivedPath {
  const total = power(theta) + power(phi);
  const size = Math.sqrt(total);
  return {
    ...path,
    powerDb: path.powerDb + toDb(total / 2),
    ports: [1, -1].map((sign) => ({
      re: (theta.re + sign * phi.re) / size,
      im: (theta.im + sign * phi.im) / size,
    })),
  };
}

function atGivenPorts(
  paths: readonly DelayedPath[],
  { gains, lone }: NonNullable<User['ports']>,
  ports: number,
): ReceivedPath[] {
  if (ports > 1)
    return paths.map((path, index) => {
      const mean = totalPower(gains[index]) / 2;
      const scaled = gains[index].map(({ re, im }) => ({
        re: re / Math.sqrt(mean),
        im: im / Math.sqrt(mean),
      }));
      return { ...path, powerDb: path.powerDb + toDb(mean), ports: scaled };
    });
  const heard = paths.map((path, index) => atOnePort(path, { theta: gains[index][lone] }));
  const lit = heard.filter(({ powerDb }) => powerDb > POWER_DB.min);
  // A receiver locks on to the first path that it hears.
  const earliest = lit.reduce((least, { delayNs = 0 }) => Math.min(least, delayNs), Infinity);
  return earliest ? lit.map((path) => ({ ...path, delayNs: (path.delayNs ?? 0) - earliest })) : lit;
}

/** Paths whose polarization is not known reach a second port with the same power, and with a random phase. */
export function atPorts(user: User, ports: number, seed: number): readonly ReceivedPath[] {
  const { paths, polarization } = user;
  if (user.ports) return atGivenPorts(paths, user.ports, ports);
  if (ports === 1 && !polarization?.affectsOnePort) return paths;
  const random = randomStream(seed, 'polarization');
  if (!polarization)
    return paths.map((path) => ({ ports: [{ re: 1, im: 0 }, polar(1, anyPhase(random))], ...path }));
  const antenna = polar(1, random.uniform(0, Math.PI));
  const receive = ports === 1 ? atOnePort : atTwoPorts;
  return paths.map((path, index) => receive(path, drawField(polarization.xprDb[index], antenna, random)));
}
