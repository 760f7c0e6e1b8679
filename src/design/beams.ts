// The analogue beams. A column has N_z complex weights, and element m of each subarray of M gets
//   exp(−j2π d_z v_g m) under the group-wise beam, where v_g is the centre of group g's sub-interval;
//   exp(−j2π d_z (c·m + W(m − (M − 1)/2)² / 2M)) under the wide beam, to cover a width W in v around c;
//   an independent uniform phase under the random beam.
// The group-wise beam is from the paper, section III-B, eq. (8), conjugated so that it points at v_g.
// The other two are its baselines in section VI-A, where the wide beam has no formula: the chirp is our
// reconstruction. Quantising the phases is our addition, and so is a beam of the user's own weights.

import crc32 from 'crc-32';
import { cached } from '../numerics/collections.ts';
import { type ComplexVector, complexZeros } from '../numerics/complex.ts';
import { randomStream } from '../numerics/random.ts';
import { range } from '../numerics/scalars.ts';
import {
  type AntennaArray,
  beamCentre,
  coveredInterval,
  type Design,
  groupCount,
  groupNumbers,
  OFF,
} from './design.ts';
import { InputError } from './input-error.ts';
import { rowWavenumber } from './steering.ts';

export const BEAM_KINDS = ['group-wise', 'wide', 'random'] as const;
/** The analogue beam that receives. */
export type BeamKind = (typeof BEAM_KINDS)[number];

/** The user's own combiner. Its weights are used as they are, whatever the design's phase bits. */
export interface OwnBeam {
  /** One for each element. */
  weights: ComplexVector;
  /** Where they were read from, if from a file. */
  fileName?: string;
}

export type Beam = BeamKind | OwnBeam;
export const BEAM_NAMES = [...BEAM_KINDS, 'own'] as const;
export type BeamName = (typeof BEAM_NAMES)[number];

export const isOwnBeam = (beam: Beam): beam is OwnBeam => typeof beam !== 'string';
export const beamName = (beam: Beam): BeamName => (isOwnBeam(beam) ? 'own' : beam);

/** Equal for the same beam. */
export function beamKey(beam: Beam): string {
  if (!isOwnBeam(beam)) return beam;
  return `own ${(crc32.buf(new Uint8Array(beam.weights.slice().buffer)) >>> 0).toString(16)}`;
}

function beamNamed(name: BeamName, own: OwnBeam | undefined): Beam {
  if (name !== 'own') return name;
  if (own) return own;
  throw new InputError(
    'The beam “own” has no weights. Give them with --weights, or as the option weights.',
    'weights',
  );
}

/** The user's own weights add their beam to those that are named. */
export function chooseBeams(names: readonly BeamName[] = ['group-wise'], own?: OwnBeam): Beam[] {
  return [...names, ...(own && !names.includes('own') ? (['own'] as const) : [])].map((name) =>
    beamNamed(name, own),
  );
}

/** Where there is room for one beam, the user's own weights choose theirs. */
export function chooseBeam(name: BeamName | undefined, own?: OwnBeam): Beam {
  if (own && name && name !== 'own')
    throw new InputError(
      `The weights make a beam of their own, so it cannot be ${name} too. Leave out one of them.`,
      'beam',
    );
  return own ?? beamNamed(name ?? 'group-wise', own);
}

/** The random beam is a baseline, so it is the same draw every time. */
const RANDOM_BEAM_SEED = 1;

/** The 1e-9 sends exact ties, which the paper's design has, the same way on every machine. */
function quantised(phase: number, bits: number | null): number {
  if (bits === null) return phase;
  const step = (2 * Math.PI) / 2 ** bits;
  return step * Math.floor(phase / step + 0.5 + 1e-9);
}

/** One column's weights, given the phase of element m in a subarray. */
function columnWeights(array: AntennaArray, phaseOf: (m: number) => number): ComplexVector {
  const weights = complexZeros(array.rows);
  for (let row = 0; row < array.rows; row++) {
    const phase = quantised(phaseOf(row % array.subarraySize), array.phaseBits);
    weights[2 * row] = Math.cos(phase);
    weights[2 * row + 1] = Math.sin(phase);
  }
  return weights;
}

/** One column's weights for a beam that points at v. */
export function beamAt(array: AntennaArray, v: number): ComplexVector {
  const slope = -rowWavenumber(array) * v;
  return columnWeights(array, (m) => slope * m);
}

export const narrowBeam = (design: Design, group: number): ComplexVector =>
  beamAt(design.array, beamCentre(design, group));

const SERVING_TILTS_PER_ELEMENT = 16;

/** The values of v at which the beam that serves a user may point: 16 M of them, over one period of the rows. */
export function servingTilts({ subarraySize, spacing }: AntennaArray): number[] {
  const count = SERVING_TILTS_PER_ELEMENT * subarraySize;
  return range(count).map((index) => (index / count - 0.5) / spacing.vertical);
}

/** A chirp over the covered interval. */
export function wideBeam(design: Design): ComplexVector {
  const { low, high } = coveredInterval(design);
  const size = design.array.subarraySize;
  return columnWeights(design.array, (m) => {
    const chirp = ((high - low) * (m - (size - 1) / 2) ** 2) / (2 * size);
    return -rowWavenumber(design.array) * (((low + high) / 2) * m + chirp);
  });
}

function ownColumns({ columns, rows }: AntennaArray, { weights }: OwnBeam): ComplexVector[] {
  const distinct = new Map<string, ComplexVector>();
  return range(columns).map((column) => {
    const part = weights.subarray(2 * column * rows, 2 * (column + 1) * rows);
    return cached(distinct, part.join(), () => part.slice());
  });
}

function weightsIfOn(design: Design, beam: Beam): ComplexVector[] {
  const { array, grouping } = design;
  if (isOwnBeam(beam)) return ownColumns(array, beam);
  switch (beam) {
    case 'group-wise': {
      const beams = groupNumbers(design).map((group) => narrowBeam(design, group));
      return grouping.map((group) => beams[group - 1]);
    }
    case 'wide':
      return new Array<ComplexVector>(array.columns).fill(wideBeam(design));
    case 'random': {
      const random = randomStream(RANDOM_BEAM_SEED, 'beam');
      return range(array.columns).map(() => columnWeights(array, () => random.uniform(0, 2 * Math.PI)));
    }
  }
}

/** Each column's weights, or null if it is off, whatever the beam. Columns with equal weights share one array. */
export function beamWeights(design: Design, beam: Beam): (ComplexVector | null)[] {
  return weightsIfOn(design, beam).map((weights, column) =>
    design.grouping[column] === OFF ? null : weights,
  );
}

/** Whether every subarray that is on has the same weights, failures apart. */
export function isSingleBeam(design: Design, beam: Beam): boolean {
  if (!isOwnBeam(beam)) return beam === 'wide' || (beam === 'group-wise' && groupCount(design) === 1);
  const span = 2 * design.array.subarraySize;
  const columns = [...new Set(beamWeights(design, beam))].filter((weights) => weights !== null);
  return columns.every((weights) => weights.every((part, i) => part === columns[0][i % span]));
}
