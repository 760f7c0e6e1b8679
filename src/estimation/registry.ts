// Every estimator's names and traits. Flags, sweeps, result files and the page all take them from here. Their code is
// listed in estimators/solvers.ts, so that the page can name them without loading it.

import type { ComplexVector } from '../numerics/complex.ts';
import type { BeamName } from '../design/beams.ts';
import type { Design } from '../design/design.ts';
import type { Sounding } from '../design/sounding.ts';

interface Entry {
  title: string;
  about: string;
  /** What it does with several pilots, if it takes them. */
  overBand?: string;
  /** It works group by group, so under a beam without groups it is SC-VBI. */
  usesGroups?: true;
  /** It inverts a matrix with a row for each RF chain, which makes it slow and limits the panel's size. */
  inverts?: true;
  /** Its paths lie on a fixed grid, where distinct paths crowd together as the rays of a cluster do. */
  isOnGrid?: true;
  /** It finds clusters of rays as well as distinct paths. */
  modelsClusters?: true;
  /** It looks beyond the searched elevations when the evidence asks for it. */
  searchesFurther?: true;
  /** It reproduces the paper, so its fit is returned even where noise alone could have given it. */
  isAsPublished?: true;
}

const ENTRIES = {
  'gw-sc-vbi': {
    title: 'GW-SC-VBI',
    about: 'The paper’s method, but each group uses all RF chains',
    overBand: 'In blocks by delay and by sub-interval',
    usesGroups: true,
    searchesFurther: true,
  },
  'gw-sc-vbi-published': {
    title: 'GW-SC-VBI, as published',
    about: 'The joint stage sees the groups’ candidates alone',
    isAsPublished: true,
    usesGroups: true,
  },
  'sc-vbi': {
    title: 'SC-VBI',
    about: 'The same inference, with no group stage',
    overBand: 'The same inference, in blocks by delay alone',
    searchesFurther: true,
  },
  nomp: { title: 'NOMP', about: 'Greedy picks, each refined off the grid' },
  omp: { title: 'OMP', about: 'The paper’s baseline, on a fixed grid', isOnGrid: true },
  'turbo-vbi': { title: 'Turbo-VBI', about: 'Keeps the full posterior covariance; slow', inverts: true },
  'cluster-vbi': {
    title: 'Cluster-VBI',
    about: 'Ours, for channels made of clusters of rays',
    modelsClusters: true,
    searchesFurther: true,
  },
} satisfies Record<string, Entry>;

/** An estimator in a sweep, where the published joint stage has a name of its own. */
export type EstimatorId = keyof typeof ENTRIES;
/** In `estimate` and `createEstimator`, where the joint stage is an option. */
export type EstimatorName = Exclude<EstimatorId, 'gw-sc-vbi-published'>;
export type BandEstimatorId = {
  [Id in EstimatorId]: (typeof ENTRIES)[Id] extends { overBand: string } ? Id : never;
}[EstimatorId];

export const ESTIMATORS: Record<EstimatorId, Entry> = ENTRIES;
export const ESTIMATOR_IDS = Object.keys(ESTIMATORS) as EstimatorId[];
export const ESTIMATOR_NAMES = ESTIMATOR_IDS.filter((id) => id !== 'gw-sc-vbi-published');

/** The ones that we recommend. */
export const FOR_PATHS = 'gw-sc-vbi' satisfies EstimatorId;
export const FOR_CLUSTERS = 'cluster-vbi' satisfies EstimatorId;

export const isQuick = (id: EstimatorId): boolean => !ESTIMATORS[id].inverts;

export const takesPilots = (id: EstimatorId, pilots: number): boolean =>
  pilots === 1 || ESTIMATORS[id].overBand !== undefined;

/** Only the group-wise beam has groups. */
export const estimatorThatRuns = (id: EstimatorId, beam: BeamName): EstimatorId =>
  ESTIMATORS[id].usesGroups && beam !== 'group-wise' ? 'sc-vbi' : id;

/** From y to ĥ, which is all that a trial asks of an estimator. */
export type ChannelEstimator = (observation: ComplexVector) => { channel: ComplexVector };

/** One of the user's own. A result file holds only its name. */
export interface OwnContender {
  name: string;
  create?: (design: Design, sounding: Sounding) => ChannelEstimator;
}

/** An estimator that a sweep measures. */
export type Contender = EstimatorId | OwnContender;

export const isOwnContender = (contender: Contender): contender is OwnContender =>
  typeof contender !== 'string';
export const contenderName = (contender: Contender): string =>
  isOwnContender(contender) ? contender.name : contender;
export const contenderTitle = (contender: Contender): string =>
  isOwnContender(contender) ? contender.name : ESTIMATORS[contender].title;
