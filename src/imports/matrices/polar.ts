// A complex matrix that is saved as its magnitudes and its phases.

import { fromDb, toRadians } from '../../numerics/scalars.ts';
import {
  type ArrayValues,
  entryCount,
  numbersOf,
  packedPart,
  stridesOf,
} from '../../encoding/arrays/stored-array.ts';
import { quoted } from '../../encoding/refusals.ts';
import { areParts, asParts, MAGNITUDE_WORD, PHASE_WORD } from '../containers/complex-parts.ts';
import { type NamedArray, variableName } from '../containers/variables.ts';
import { type Doubt, doubtsIn } from '../doubt.ts';
import { headingOf } from '../headings.ts';
import type { Choice, MatrixReading } from '../reading.ts';
import { FULL_TURN, isAngle } from '../roles.ts';

const UNIT = /db[mw]?|lin(ear)?|deg(rees?)?|rad(ians?)?|[^a-z\d]/gi;

const leafOf = (name: string): string => name.slice(name.lastIndexOf('.') + 1);

/** The part of a name that a magnitude shares with its phase. Undefined if the name lacks the word. */
function stemOf(array: NamedArray, word: RegExp): string | undefined {
  const name = variableName(array);
  const leaf = leafOf(name);
  if (array.kind !== 'real' || !word.test(leaf)) return;
  return name.slice(0, -leaf.length) + leaf.replace(word, '').replace(UNIT, '').toLowerCase();
}

/**
 * Joins each array of magnitudes with its phases. Arrays as large as the file's angles or delays are the gains of a
 * path list, and stay apart.
 */
export function withPolarPairs(arrays: readonly NamedArray[], all: readonly NamedArray[]): NamedArray[] {
  const phases = new Map(arrays.map((array) => [stemOf(array, PHASE_WORD), array]));
  phases.delete(undefined);
  if (phases.size === 0) return [...arrays];
  const ofLists = all.filter((array) => {
    const { role } = headingOf(array);
    return isAngle(role) || role === 'delay';
  });
  const listSizes = new Set(ofLists.map(({ shape }) => entryCount(shape)));
  const paired = new Set<NamedArray>();
  return arrays
    .map((array) => {
      const phase = phases.get(stemOf(array, MAGNITUDE_WORD));
      if (!phase || !areParts(array, phase) || listSizes.has(entryCount(array.shape))) return array;
      paired.add(phase);
      return asParts(array, phase);
    })
    .filter((array) => !paired.has(array));
}

/** Which of an array's two parts is a phase by its name, or −1. */
function phasePart({ parted = [] }: NamedArray): number {
  const arePhases = parted.map((name) => PHASE_WORD.test(leafOf(name)));
  return arePhases[0] === arePhases[1] ? -1 : arePhases.indexOf(true);
}

export const isPolar = (array: NamedArray): boolean => phasePart(array) >= 0;

function partsOf(array: NamedArray): Float64Array[] {
  const { real, imaginary, strides } = numbersOf(array);
  return [real, imaginary ?? real].map((part) => packedPart(array, part, strides));
}

/** Judges by the values, where the names do not tell: a magnitude is never negative, and phases go round the circle. */
export function looksPolar(array: NamedArray): boolean {
  const [first, second] = partsOf(array);
  return !first.some((size) => size < 0) && second.some((phase) => Math.abs(phase) > 2.5);
}

const SCALES: Record<Choice<'gainScale'>, [words: string, toMagnitude: (value: number) => number]> = {
  amplitude: ['linear magnitudes', (value) => value],
  power: ['linear powers', Math.sqrt],
  db: ['decibels', (value) => fromDb(value / 2)],
  loss: ['losses in decibels', (value) => fromDb(-value / 2)],
};

function phaseUnitIn(name: string): Choice<'phaseUnit'> | undefined {
  if (/deg/i.test(name)) return 'degrees';
  return /rad(?!io)/i.test(name) ? 'radians' : undefined;
}

function guessedScale(sizes: Float64Array, name: string): Choice<'gainScale'> {
  if (sizes.some((size) => size < 0)) return 'db';
  return /pow/i.test(name) ? 'power' : 'amplitude';
}

interface Polar {
  /** The array, converted to real and imaginary parts. */
  array: NamedArray;
  units: Pick<MatrixReading, 'gainScale' | 'phaseUnit'>;
  sentence: string;
  doubts: Doubt[];
}

/** Undefined unless the names of its parts say that they are a magnitude and a phase. */
export function fromPolar(array: NamedArray, reading: MatrixReading): Polar | undefined {
  const at = phasePart(array);
  if (at < 0) return;
  const inOrder = <T>(pair: readonly T[]): T[] => [pair[1 - at], pair[at]];
  const names = inOrder(array.parted ?? []);
  const [sizeName, phaseName] = names.map(leafOf);
  const [sizes, phases] = inOrder(partsOf(array));
  const statedScale = reading.gainScale ?? (/db/i.test(sizeName) ? 'db' : undefined);
  const statedUnit = reading.phaseUnit ?? phaseUnitIn(phaseName);
  const gainScale = statedScale ?? guessedScale(sizes, sizeName);
  const phaseUnit =
    statedUnit ?? (phases.some((phase) => Math.abs(phase) > FULL_TURN) ? 'degrees' : 'radians');
  const [words, toMagnitude] = SCALES[gainScale];
  const load = (): ArrayValues => {
    const radians = phaseUnit === 'degrees' ? phases.map(toRadians) : phases;
    // The parts are rounded to single precision, because JavaScript engines differ in the last bits, and the digest
    // must not.
    const part = (of: (angle: number) => number): Float32Array =>
      Float32Array.from(sizes, (size, i) => toMagnitude(size) * of(radians[i]));
    return { real: part(Math.cos), imaginary: part(Math.sin), strides: stridesOf(array.shape, false) };
  };
  const [size, phase] = names.map(quoted);
  return {
    array: { ...array, load },
    units: { gainScale, phaseUnit },
    sentence: `${size} holds ${words}, and ${phase} holds phases in ${phaseUnit}.`,
    doubts: doubtsIn({
      'gain-scale': !statedScale &&
        (gainScale === 'db' || /gain/i.test(sizeName)) && [
          `${size} has no unit, and was taken for ${words}.`,
          'gainScale',
        ],
      'phase-unit': !statedUnit &&
        phaseUnit === 'degrees' && [
          `${phase} goes beyond 2π, so it was taken for degrees, and not for unwrapped radians.`,
          'phaseUnit',
        ],
    }),
  };
}
