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
import { asinDeg, range, sinDeg } from '../numerics/scalars.ts';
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

export const RIVALS = ['fixed', 'swept', 'tracked'] as const;
/** Today's practice: the best fixed tilt, a sweep of tilts over several symbols, or each user's own tilt. */
export type Rival = (typeof RIVALS)[number];

/** One symbol of a rival. Every column points at this tilt, whatever the design's edges and grouping. */
export interface OneTilt {
  rival: Rival;
  /** From the boresight, and negative downwards. */
  tiltDeg: number;
}

/** The weights of one symbol. */
export type Beam = BeamKind | OwnBeam | OneTilt;
/** A way to sound users, as a sweep compares them. A rival's tilts follow from the scenario. */
export type Scheme = BeamKind | OwnBeam | Rival;

export const BEAM_NAMES = [...BEAM_KINDS, 'own', ...RIVALS] as const;
export type BeamName = (typeof BEAM_NAMES)[number];

export const isOwnBeam = (beam: Beam | Scheme): beam is OwnBeam =>
  typeof beam !== 'string' && 'weights' in beam;
export const isOneTilt = (beam: Beam | Scheme): beam is OneTilt =>
  typeof beam !== 'string' && 'rival' in beam;
export const isRival = (beam: Scheme | BeamName): beam is Rival => RIVALS.some((rival) => rival === beam);

export function beamName(beam: Beam | Scheme): BeamName {
  if (isOneTilt(beam)) return beam.rival;
  return isOwnBeam(beam) ? 'own' : beam;
}

/** Equal for the same beam. */
export function beamKey(beam: Beam | Scheme): string {
  if (isOneTilt(beam)) return `tilt ${beam.tiltDeg}`;
  if (!isOwnBeam(beam)) return beam;
  return `own ${(crc32.buf(new Uint8Array(beam.weights.slice().buffer)) >>> 0).toString(16)}`;
}

function beamNamed(name: BeamName, own: OwnBeam | undefined): Scheme {
  if (name !== 'own') return name;
  if (own) return own;
  throw new InputError('The beam “own” has no weights. Give its weights, or leave that beam out.', 'weights');
}

/** The user's own weights add their beam to those that are named. */
export function chooseBeams(names: readonly BeamName[] = ['group-wise'], own?: OwnBeam): Scheme[] {
  return [...names, ...(own && !names.includes('own') ? (['own'] as const) : [])].map((name) =>
    beamNamed(name, own),
  );
}

/** For work that takes a single beam. If the user's own weights are given, they are that beam. */
export function chooseBeam(name: BeamName | undefined, own?: OwnBeam): Scheme {
  if (own && name && name !== 'own')
    throw new InputError(
      `The weights make a beam of their own, so it cannot be ${name} too. Leave out one of them.`,
      'beam',
    );
  return own ?? beamNamed(name ?? 'group-wise', own);
}

/** The random beam is a baseline, so it is the same draw every time. */
const RANDOM_BEAM_SEED = 1;

/**
 * With evenly spaced edges, some phases fall exactly between two steps. The 1e-9 rounds them the same way on every
 * machine.
 */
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

/** The number of serving tilts in one period of a subarray's aliases, which is 1 / (M·d_z) in v. */
export const SERVING_TILTS_PER_ALIAS = 16;

/** The values of v at which the beam that serves a user may point: 16 M of them, over one period of the rows. */
export function servingTilts({ subarraySize, spacing }: AntennaArray): number[] {
  const count = SERVING_TILTS_PER_ALIAS * subarraySize;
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

/** Under a rival, the estimator searches just under one period, so that no direction is searched twice. */
const SEARCHED_PERIODS = 0.99;

/** The design as an estimator sees it under this beam. A rival's is one group, over one period of its aliases. */
export function designUnder(design: Design, { tiltDeg }: Partial<OneTilt>): Design {
  if (tiltDeg === undefined) return design;
  const { subarraySize, spacing } = design.array;
  const half = SEARCHED_PERIODS / (2 * subarraySize * spacing.vertical);
  const elevationEdgesDeg = [-half, half].map((offset) => asinDeg(sinDeg(tiltDeg) + offset));
  return { ...design, beams: { ...design.beams, elevationEdgesDeg }, grouping: design.grouping.map(() => 1) };
}

function ownColumns({ columns, rows }: AntennaArray, { weights }: OwnBeam): ComplexVector[] {
  const distinct = new Map<string, ComplexVector>();
  return range(columns).map((column) => {
    const part = weights.subarray(2 * column * rows, 2 * (column + 1) * rows);
    return cached(distinct, part.join(), () => part.slice());
  });
}

function weightsIfOn(design: Design, beam: BeamKind | OwnBeam): ComplexVector[] {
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

/** Each column's weights, or null if it is off. A rival has every column on. Columns with equal weights share one array. */
export function beamWeights(design: Design, beam: Beam): (ComplexVector | null)[] {
  const { array } = design;
  if (isOneTilt(beam))
    return new Array<ComplexVector>(array.columns).fill(beamAt(array, sinDeg(beam.tiltDeg)));
  return weightsIfOn(design, beam).map((weights, column) =>
    design.grouping[column] === OFF ? null : weights,
  );
}

/** Whether every subarray that is on has the same weights, failures apart. */
export function isSingleBeam(design: Design, beam: BeamKind | OwnBeam): boolean {
  if (!isOwnBeam(beam)) return beam === 'wide' || (beam === 'group-wise' && groupCount(design) === 1);
  const span = 2 * design.array.subarraySize;
  const columns = [...new Set(beamWeights(design, beam))].filter((weights) => weights !== null);
  return columns.every((weights) => weights.every((part, i) => part === columns[0][i % span]));
}
