// A file's channels or observations under one reading, with all that was assumed about them.

import { range } from '../../numerics/scalars.ts';
import { vectorAt, type Vectors } from '../../numerics/vectors.ts';
import type { AntennaArray } from '../../design/design.ts';
import { InputError } from '../../design/input-error.ts';
import { counted, listed } from '../../design/wording.ts';
import { longAxes } from '../../encoding/arrays/stored-array.ts';
import { describeArray, type NamedArray, variableName } from '../containers/variables.ts';
import { describeUnused, unusedNames } from '../accounting.ts';
import { aligned, outerAxes, sizeOf } from '../alignment.ts';
import { type Doubt, doubtsIn, Unsettled } from '../doubt.ts';
import type { FileContent } from '../file-content.ts';
import { readHeading } from '../headings.ts';
import { checkReading, type MatrixReading, NANOSECONDS_IN, READING_CHOICES } from '../reading.ts';
import { chosenFit } from './choice.ts';
import { delaysAmong, type Fit, hasDelaysFor, spelled } from './fit.ts';
import { type Need, needOf, type Role, wholeLength } from './need.ts';
import { areAlternating, type Carrier, vectorsOf } from './vectors.ts';

export interface ReadVectors {
  vectors: Vectors;
  pilots: number;
  /** The sides that count the vectors, with 1 for any other, and the axes along which the array was padded. */
  counts: { sides: number[]; padded: readonly number[] };
  /** Where they come from, as in "“h” (12 × 4608, complex)". */
  origin: string;
  /** Sentences on the axes, the polarisation and the carrier. */
  details: string[];
  /** A sentence, or nothing. */
  unused: string;
  doubts: Doubt[];
}

/** What the user should know of how the vectors were read, or nothing. */
export const notesOn = ({ details, unused }: ReadVectors): string => [...details, unused].join(' ').trim();

/** So many vectors tell whether each is one plane wave. */
const SAMPLED = 16;
/** The names of frequency responses, in which the paths are summed already. */
const OVER_FREQUENCY = /freq|cfr|ofdm/i;

/** A path is equally strong at every antenna, and a channel's paths differ in strength. Zeros tell nothing. */
function lookLikePaths(vectors: Vectors): boolean {
  const isEven = ({ least, most }: { least: number; most: number }): boolean => least > 0.99 * most;
  const sizes = range(Math.min(vectors.count, SAMPLED)).flatMap((index) => {
    const vector = vectorAt(vectors, index);
    let [least, most] = [Infinity, 0];
    for (let i = 0; i < vector.length; i += 2) {
      const size = Math.hypot(vector[i], vector[i + 1]);
      [least, most] = [Math.min(least, size), Math.max(most, size)];
    }
    return most > 0 ? { least, most } : [];
  });
  const strengths = sizes.map(({ most }) => most);
  return (
    vectors.length > 2 &&
    sizes.every(isEven) &&
    !isEven({ least: Math.min(...strengths), most: Math.max(...strengths) })
  );
}

/** Every tool puts the paths after some other axis, and users come first or in a plain matrix. */
function pathsDoubt(fit: Fit, need: Need, vectors: Vectors, delays: readonly NamedArray[]): Doubt[] {
  const { array, axes, tool } = fit;
  if (fit.namedBy || axes.includes('path') || fit.doubts.some(({ code }) => code === 'square-array'))
    return [];
  if (OVER_FREQUENCY.test(variableName(array))) return [];
  const [counts, outer] = [longAxes(array.shape).filter((axis) => axes[axis] === 'count'), outerAxes(array)];
  const rank = axes.slice(outer).filter((name) => name !== 'part').length;
  const suspect =
    counts.findLast((axis) => axis >= outer && hasDelaysFor(delays, array.shape[axis])) ??
    counts.findLast((axis) => (tool && axis >= outer) || (rank > 2 && axis > outer)) ??
    (lookLikePaths(vectors) ? counts.at(-1) : undefined);
  if (suspect === undefined) return [];
  const message =
    `The side of ${array.shape[suspect]} in ${describeArray(array)} was taken to count channels. ` +
    'If it counts the paths of one channel, they must be summed, or the NMSE comes out too good.';
  return [
    {
      code: 'maybe-paths',
      message,
      settings: [
        ['axes', spelled(fit, need, { [suspect]: 'path' })],
        ['axes', spelled(fit, need)],
      ],
    },
  ];
}

/** One pilot's y needs no more than two sides. */
function pilotsDoubt(fit: Fit, need: Need): Doubt[] {
  const { array, axes, namedBy } = fit;
  const own = axes.indexOf('antenna');
  const counts = longAxes(array.shape).filter((axis) => axes[axis] === 'count');
  if (namedBy || counts.length < 2) return [];
  const [suspect] = counts.sort((a, b) => Math.abs(a - own) - Math.abs(b - own));
  return doubtsIn({
    'maybe-pilots': [
      `The side of ${array.shape[suspect]} in ${describeArray(array)} was taken to count observations. If it holds the pilots of one, they are far better estimated together.`,
      ['axes', spelled(fit, need, { [suspect]: 'pilot' })],
      ['axes', spelled(fit, need)],
    ],
  });
}

function carrierOf(fit: Fit, delays: readonly NamedArray[], ghz = 0): Carrier | undefined {
  if (ghz === 0) return;
  const found = delays
    .map((delay) => aligned(delay, fit, fit.tool?.pathAxes))
    .find((each) => each && fit.axes.includes('path') && sizeOf(each, 'path') === sizeOf(fit, 'path'));
  const unit = READING_CHOICES.delayUnit.find(
    (each) => each === readHeading(found?.array.path.at(-1) ?? '').unit,
  );
  if (found) return { ghz, delays: found, nanoseconds: NANOSECONDS_IN[unit ?? 's'] };
  throw new InputError(
    `The carrier’s phase needs an axis of paths in ${describeArray(fit.array)}, and their delays in seconds beside it, as tau. Save those, or leave the carrier out.`,
  );
}

function toolDoubts(fit: Fit, reading: MatrixReading): Doubt[] {
  const { namedBy, labels, array } = fit;
  const tool = namedBy === 'user' ? undefined : namedBy;
  return doubtsIn({
    'element-order': tool?.elementOrder &&
      !reading.elementOrder && [
        `${tool.name} numbers its elements in another order than the one that was assumed.`,
        ['elementOrder', tool.elementOrder],
      ],
    'no-carrier-phase': tool?.lacksCarrierPhase?.(labels, false) &&
      sizeOf(fit, 'path') > 1 &&
      reading.carrierPhaseGhz === undefined && [
        `${tool.name} gives ${describeArray(array)} without the term exp(−j2π f τ) of each path’s delay, and then the paths add up wrongly. Give the carrier to add it, or 0 if they hold it.`,
        'carrierPhaseGhz',
      ],
  });
}

/** An axis of their own tells how two polarizations are saved, and so does a set. */
function polarisationDoubts(fit: Fit, need: Need, reading: MatrixReading, isSet: boolean): Doubt[] {
  const { array, axes, isDoubled, tool } = fit;
  const takesBoth = need.polarizations > 1;
  const hasOwnAxis = axes.some((name, axis) => name === 'antenna' && array.shape[axis] === 2);
  const isOpen = takesBoth && need.role === 'channels' && !hasOwnAxis && !isSet;
  const other = tool?.polarisationLayout
    ? `in ${tool.name}’s own panels they alternate`
    : isOpen && 'some tools save them alternating';
  return doubtsIn({
    'polarisation-layout': isDoubled &&
      other &&
      !reading.polarisationLayout && [
        `The polarizations were taken as two halves, but ${other}.`,
        'polarisationLayout',
      ],
    'setting-ignored':
      reading.polarisation !== undefined &&
      (takesBoth
        ? 'The design takes both polarizations, so there is none to choose.'
        : !isDoubled && 'The channels have one polarization, so there is none to choose.'),
  });
}

function describeAxes(fit: Fit, need: Need, reading: MatrixReading): string[] {
  const { array, axes, isDoubled } = fit;
  const words = {
    antenna: `${need.entry}s`,
    chain: '',
    path: 'summed paths',
    pilot: 'pilots',
    count: need.role,
    part: 'parts',
  };
  const isPair = (axis: number): boolean =>
    axes[axis] === 'antenna' && array.shape[axis] === 2 && isDoubled && need.length > 2;
  const sides = longAxes(array.shape).map(
    (axis) => `${array.shape[axis]} ${isPair(axis) ? 'polarizations' : words[axes[axis]]}`,
  );
  const taken = need.polarizations > 1 ? 'Both polarizations are' : `Polarization ${reading.polarisation} is`;
  const layout = areAlternating(fit, reading)
    ? 'the two alternate'
    : `the first half of the ${need.entry}s is polarization 1`;
  return [
    sides.length > (need.mayHavePaths || axes.includes('pilot') ? 1 : 2)
      ? `Its sides are ${listed(sides, 'and')}.`
      : '',
    isDoubled ? `${taken} taken, assuming that ${layout}.` : '',
    reading.carrierPhaseGhz ? `The paths gain their delays’ term at ${reading.carrierPhaseGhz} GHz.` : '',
  ];
}

function checkFit(
  { array, axes, isDoubled, question }: Fit,
  need: Need,
  { polarisation }: MatrixReading,
): void {
  if (question) throw question;
  if (isDoubled && need.mayBeDoubled && !polarisation)
    throw new Unsettled(
      `A side of ${describeArray(array)} has twice the design’s ${counted(need.length, need.entry)}, as if there were two polarizations. Choose one, or use a design with two polarizations.`,
      ['polarisation'],
    );
  if (array.padded.some((axis) => axes[axis] !== 'path' && axes[axis] !== 'count'))
    throw new Unsettled(
      `The elements of ${describeArray(array)} differ in their number of ${need.entry}s. Choose one, as in h{2}.`,
      ['variable'],
    );
}

export function readVectors(
  content: FileContent,
  panel: AntennaArray,
  role: Role,
  reading: MatrixReading,
): ReadVectors {
  checkReading(reading);
  const [scope, need] = [content.scope(reading.variable), needOf(panel, role)];
  const fit = chosenFit(scope, panel, role, reading);
  checkFit(fit, need, reading);
  const delays = delaysAmong(scope.all.arrays);
  const carrier = carrierOf(fit, delays, reading.carrierPhaseGhz);
  const vectors = vectorsOf(fit, panel, need, reading, carrier);
  const unused = unusedNames(scope.all, [fit.array, ...(carrier ? [carrier.delays.array] : [])]);
  return {
    vectors,
    pilots: vectors.length / wholeLength(need),
    counts: {
      sides: fit.array.shape.map((side, axis) => (fit.axes[axis] === 'count' ? side : 1)),
      padded: fit.array.padded,
    },
    origin: `${reading.conjugate ? 'the conjugate of ' : ''}${describeArray(fit.array)}`,
    details: describeAxes(fit, need, reading).filter(Boolean),
    unused: describeUnused(unused),
    doubts: [
      ...fit.doubts,
      ...(need.mayHavePaths ? pathsDoubt(fit, need, vectors, delays) : pilotsDoubt(fit, need)),
      ...toolDoubts(fit, reading),
      ...polarisationDoubts(fit, need, reading, content.aboutSet !== null),
    ],
  };
}
