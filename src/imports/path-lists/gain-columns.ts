// Which of a file's fields hold the paths' gains.

import { entryCount } from '../../encoding/arrays/stored-array.ts';
import { quoted } from '../../encoding/refusals.ts';
import { Unsettled } from '../doubt.ts';
import { type FieldRole, GAIN_ROLES, isGain } from '../roles.ts';
import type { Tool } from '../tools/tool.ts';
import type { SourceField } from './sources.ts';

export interface Gains {
  /** One field of complex gains. */
  complex?: SourceField;
  /** Or else the two parts of the complex gains. */
  real?: SourceField;
  imaginary?: SourceField;
  /** Or else a magnitude, a phase, or both. */
  gain?: SourceField;
  phase?: SourceField;
}

/**
 * Gives a role to the column that the user has chosen for the gain. Its name may still show a loss, an amplitude or a
 * power.
 */
function asGain(field: SourceField): SourceField {
  if (isGain(field.role)) return field;
  const guesses: [RegExp, FieldRole][] = [
    [/loss|atten|(?<![a-z])pl(?![a-z])/i, 'loss'],
    [/amp|mag|field/i, 'amplitude'],
    [/pow|pwr|rs[sr]/i, 'power'],
  ];
  return { ...field, role: guesses.find(([pattern]) => pattern.test(field.text))?.[1] ?? 'gain' };
}

export const fieldSize = (field?: SourceField): number => (field?.array ? entryCount(field.array.shape) : 1);

export type Finder = (...roles: readonly FieldRole[]) => SourceField[];

/** A real array that has two entries for each path, or for each path and antenna, holds both parts. */
function isPair({ array, role, unit }: SourceField, paths: number): boolean {
  const size = array?.kind === 'real' && array.shape.includes(2) ? entryCount(array.shape) : 0;
  return size > 0 && (role === 'complex' ? size % (2 * paths) === 0 : size === 2 * paths && !unit);
}

export function gainsOf(
  find: Finder,
  paths: number,
  tool?: Tool,
  gain?: SourceField[],
  phase?: SourceField[],
): Gains {
  const [angle] = phase ?? find('phase');
  if (gain?.length === 2) return { real: gain[0], imaginary: gain[1] };
  const isComplex = (field: SourceField): boolean =>
    field.isComplex || (isPair(field, paths) && (field.role === 'complex' || !tool?.hasNormalizedPowers));
  if (gain) return gain.some(isComplex) ? { complex: gain[0] } : { gain: gain.map(asGain)[0], phase: angle };
  const [real] = find('real');
  const [imaginary] = find('imaginary');
  const [plain] = find(...(tool?.hasNormalizedPowers ? ['gain' as const] : []), ...GAIN_ROLES).filter(
    (field) => !isComplex(field),
  );
  if (real && imaginary) return { real, imaginary };
  const part = real ?? imaginary;
  if (part)
    throw new Unsettled(
      `${quoted(part.text)} is half of a complex gain. Add the other part, as a_real and a_imag.`,
      [['columns', 'gain=NAME']],
    );
  // An h of another size is a channel for some other panel.
  const complex = find('complex', 'gain', 'amplitude').find(
    (field) => isComplex(field) && (fieldSize(field) <= 2 * paths || !/^(h|coeff)/i.test(field.text)),
  );
  return complex && (complex.array || !plain || !angle) && !phase?.length
    ? { complex }
    : { gain: plain, phase: angle };
}
