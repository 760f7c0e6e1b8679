// Complex arrays that are saved as two real ones, such as H_real and H_imag.

import { shallowEqual } from 'fast-equals';
import { joinedParts } from '../../encoding/arrays/stored-array.ts';
import { leafName, type NamedArray } from './variables.ts';

const PARTS = { real: 'real|re', imaginary: 'imaginary|imag|im' };
type Part = keyof typeof PARTS;

const PATTERNS = (Object.keys(PARTS) as Part[]).flatMap((part) =>
  [
    new RegExp(`^()(?:${PARTS[part]})$`, 'i'),
    new RegExp(`^(.+?)[_ .-]?(?:${PARTS[part]})(?:_?part)?$`, 'i'),
    new RegExp(`^(?:${PARTS[part]})[_ (]?(.+?)\\)?$`, 'i'),
    new RegExp(`^([ahy])_?${part[0]}$`, 'i'),
  ].map((pattern) => ({ part, pattern })),
);
const LONGEST_NAME = 200;

/** The words in the names of the two parts of the polar form. */
export const MAGNITUDE_WORD = /magnitudes?|amplitudes?|modulus|power|gains?|ampl?|mag|abs/i;
export const PHASE_WORD = /(?<!in[_ -]?)phases?|(?<![a-z]{2})(?:angles?|ang|arg|pha|phs)(?![a-z])/i;

/** Whether a name marks a real or an imaginary part, and the name of the array that it is part of. */
export function partIn(name: string): { part: Part; stem: string } | undefined {
  if (name.length > LONGEST_NAME) return;
  for (const { part, pattern } of PATTERNS) {
    const stem = pattern.exec(name)?.[1];
    if (stem !== undefined) return { part, stem };
  }
}

export const areParts = (first: NamedArray, second: NamedArray): boolean =>
  first.kind === 'real' && second.kind === 'real' && shallowEqual(first.shape, second.shape);

/** Joins two real arrays into a complex one, which goes by both names with a comma between. */
export function asParts(real: NamedArray, imaginary: NamedArray): NamedArray {
  const parted = [real, imaginary].map(({ path }) => path.join('.'));
  return { ...joinedParts(real, imaginary), path: [parted.join()], parted };
}

/** Each pair of parts becomes one array, under the name that they share. */
export function withPartsJoined(arrays: readonly NamedArray[]): NamedArray[] {
  const parts = arrays.map((array) => {
    const found = array.kind === 'real' ? partIn(leafName(array)) : undefined;
    if (!found) return;
    const path = [...array.path.slice(0, -1), ...(found.stem === '' ? [] : [found.stem])];
    return { part: found.part, path, key: JSON.stringify([path, array.shape]) };
  });
  const indexOf = (wanted: Part): Map<string, number> =>
    new Map(parts.flatMap((each, index) => (each?.part === wanted ? [[each.key, index] as const] : [])));
  const reals = indexOf('real');
  const imaginaries = indexOf('imaginary');
  return arrays.flatMap((array, index) => {
    const each = parts[index];
    const [real, imaginary] = each ? [reals.get(each.key), imaginaries.get(each.key)] : [];
    if (!each || real === undefined || imaginary === undefined || ![real, imaginary].includes(index))
      return array;
    if (index === imaginary) return [];
    return { ...asParts(array, arrays[imaginary]), path: each.path };
  });
}
