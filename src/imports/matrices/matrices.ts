// A file's channels or observations under one reading, with all that was assumed about them.

import { range } from '../../numerics/scalars.ts';
import type { Vectors } from '../../numerics/vectors.ts';
import type { AntennaArray } from '../../design/design.ts';
import { InputError } from '../../design/input-error.ts';
import { counted, listedBriefly } from '../../design/wording.ts';
import { describeArray, type NamedArray } from '../containers/variables.ts';
import { aligned, sizeOf } from '../axes.ts';
import { CARRIER_TERM_ADVICE, type Doubt, doubtsIn, Unsettled } from '../doubt.ts';
import type { FileContent } from '../file-content.ts';
import { delayUnitIn, headingOf } from '../headings.ts';
import { checkReading, type MatrixReading, namesPathColumns, NANOSECONDS_IN } from '../reading.ts';
import { describeUnused } from '../unused.ts';
import { chosenFit } from './candidates.ts';
import { pathsDoubt, pilotsDoubt } from './count-doubts.ts';
import { describeAxes, describeEmptyGroups, settledBy, unusedBesideMatrix } from './description.ts';
import type { Fit } from './fit.ts';
import { type Need, needOf, type Role, wholeLength } from './need.ts';
import { orderDoubts } from './order-doubts.ts';
import { pilotDoubts } from './pilot-doubts.ts';
import { fromPolar, isPolar, looksPolar } from './polar.ts';
import { type MatrixPositions, positionsBeside } from './positions.ts';
import { type Companions, companionsOf, hasAnglesOf, layoutsOf } from './source-tool.ts';
import { asComplex, type Carrier, keepOnly, vectorsOf } from './vectors.ts';

export interface ReadVectors {
  vectors: Vectors;
  pilots: number;
  fit: Fit;
  /** The users' positions, if these are channels and the file has them. */
  positionsInFile?: MatrixPositions;
  /** For each vector, its index among all that the axes of counts make, with the last running fastest. */
  indices: number[];
  /** Where they come from, as in "“h” (12 × 4608, complex)". */
  origin: string;
  /** Sentences on the axes, the polarization and the carrier. */
  details: string[];
  /** A sentence for each thing that the file settled. */
  settled: string[];
  /** A sentence on the variables that were not used, or empty text. */
  unused: string;
  doubts: Doubt[];
}

/** What the user should know of how the vectors were read, or nothing. */
export const readingNotes = ({ settled, details, unused }: ReadVectors): string =>
  [...settled, ...details, unused].join(' ').trim();

function carrierOf(fit: Fit, delays: readonly NamedArray[], ghz = 0): Carrier | undefined {
  if (ghz === 0) return;
  const found = delays
    .map((delay) => aligned(delay, fit, fit.tool?.pathAxes))
    .find((each) => each && fit.axes.includes('path') && sizeOf(each, 'path') === sizeOf(fit, 'path'));
  if (found)
    return { ghz, delays: found, nanoseconds: NANOSECONDS_IN[delayUnitIn(headingOf(found.array)) ?? 's'] };
  throw new InputError(
    `The carrier’s phase needs an axis of paths in ${describeArray(fit.array)}, and their delays in seconds beside it, as tau. Save those, or leave the carrier out.`,
  );
}

function carrierDoubts(fit: Fit, companions: Companions, reading: MatrixReading): Doubt[] {
  const { array, tool } = fit;
  if (!tool || sizeOf(fit, 'path') === 1 || reading.carrierPhaseGhz !== undefined) return [];
  const labels = fit.namedBy === tool ? fit.labels : layoutsOf(array, tool, companions).at(0)?.labels;
  return doubtsIn({
    'no-carrier-phase': labels &&
      tool.lacksCarrierPhase?.(labels, hasAnglesOf(tool, companions)) && [
        `${tool.name} gives ${describeArray(array)} without ${CARRIER_TERM_ADVICE}`,
        'carrierPhaseGhz',
      ],
  });
}

function idleDoubts(fit: Fit, need: Need, reading: MatrixReading): Doubt[] {
  const { polarisation, pilotOrder = 'rising', gainScale, phaseUnit, columns } = reading;
  return [
    polarisation &&
      need.polarizations > 1 &&
      'The design takes both polarizations, so there is none to choose.',
    polarisation && !fit.isDoubled && 'The channels have one polarization, so there is none to choose.',
    pilotOrder !== 'rising' &&
      !fit.axes.includes('pilot') &&
      'No axis was read as pilots, so their order was ignored.',
    (gainScale ?? phaseUnit) &&
      !isPolar(fit.array) &&
      'The matrix is not saved as magnitudes and phases, so their units were ignored.',
    namesPathColumns(columns) && 'The file holds a matrix, so only the columns of positions were used.',
  ].flatMap((message) => doubtsIn({ 'setting-ignored': message }));
}

/** Drops the vectors that hold NaN. They are failed measurements, and not users in outage. */
function withoutGaps(all: Vectors): Pick<ReadVectors, 'vectors' | 'indices' | 'doubts'> {
  const hasGap = range(all.count).map((index) =>
    all.values.subarray(2 * all.length * index, 2 * all.length * (index + 1)).includes(NaN),
  );
  const indices = range(all.count).filter((index) => !hasGap[index]);
  const gaps = range(all.count).filter((index) => hasGap[index]);
  if (indices.length === 0)
    throw new InputError(
      'Every channel holds NaN. Save them without the pilots that were not measured, or mend the antennas that were not.',
    );
  const message = `Left out: ${counted(gaps.length, 'channel')} with NaN, namely ${listedBriefly(gaps.map(String))}, counted from 0.`;
  return {
    vectors: keepOnly(all, indices),
    indices,
    doubts: doubtsIn({ 'nan-vectors': gaps.length > 0 && message }),
  };
}

function checkFit(fit: Fit, need: Need, { polarisation }: MatrixReading): void {
  const { array, axes, isDoubled, question, doubts } = fit;
  if (question) throw question;
  if (isDoubled && need.mayBeDoubled && !polarisation)
    throw new Unsettled(
      `A side of ${describeArray(array)} has twice the design’s ${counted(need.length, need.entry)}, as if there were two polarizations. Choose one, or use a design with two polarizations.`,
      ['polarisation'],
    );
  if (doubts.some(({ code }) => code === 'parts-assumed') && looksPolar(asComplex(fit).array))
    throw new InputError(
      `The side of 2 in ${describeArray(array)} seems to hold magnitudes and phases. Save ${need.symbol} as complex, or as ${need.symbol}_magnitude and ${need.symbol}_phase.`,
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
  const scope = content.scope(reading.variable);
  const need = needOf(panel, role);
  const chosen = chosenFit(scope, panel, role, reading);
  checkFit(chosen, need, reading);
  const polar = fromPolar(chosen.array, reading);
  const fit = { ...chosen, array: polar?.array ?? chosen.array };
  const companions = companionsOf(scope);
  const carrier = carrierOf(fit, companions.delays, reading.carrierPhaseGhz);
  const complex = asComplex(fit);
  const all = vectorsOf(complex, panel, need, reading, { carrier });
  // A set is in our own order.
  const ofOrder = content.aboutSet === null ? orderDoubts(complex, panel, need, reading, all) : [];
  const { vectors, indices, doubts: ofGaps } = withoutGaps(all);
  const pilots = vectors.length / wholeLength(need);
  const positionsInFile = role === 'channels' ? positionsBeside(scope, fit, reading) : undefined;
  const hasPositionForEach =
    positionsInFile !== undefined &&
    String(positionsInFile.pointsOf(0)) !== String(positionsInFile.pointsOf(1));
  return {
    vectors,
    pilots,
    fit,
    positionsInFile,
    indices,
    origin: `${reading.conjugate ? 'the conjugate of ' : ''}${describeArray(fit.array)}`,
    details: describeAxes(fit, need, reading).filter(Boolean),
    settled: [...settledBy(fit, need, reading), ...(polar ? [polar.sentence] : [])],
    unused: describeUnused(
      unusedBesideMatrix(scope, [
        fit.array,
        ...(carrier ? [carrier.delays.array] : []),
        ...(positionsInFile?.arrays ?? []),
      ]),
    ),
    doubts: [
      ...fit.doubts,
      ...(polar?.doubts ?? []),
      ...(need.mayHavePaths
        ? pathsDoubt(fit, need, vectors, companions, hasPositionForEach)
        : pilotsDoubt(fit, need)),
      ...carrierDoubts(fit, companions, reading),
      ...ofOrder,
      ...pilotDoubts(vectors, pilots, reading),
      ...ofGaps,
      ...doubtsIn({ 'empty-groups': describeEmptyGroups(scope, fit.array) }),
      ...idleDoubts(fit, need, reading),
    ],
  };
}
