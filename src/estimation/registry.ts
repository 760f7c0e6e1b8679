// Every estimator. Flags, sweeps, result files and the page all take them from here.

interface Entry {
  title: string;
  about: string;
  /** It inverts a matrix with a row for each RF chain, which makes it slow and limits the panel's size. */
  inverts: boolean;
  /** What it does with several pilots, if it takes them. That code is in wideband/. */
  overBand?: string;
}

const ENTRIES = {
  'gw-sc-vbi': {
    title: 'GW-SC-VBI',
    about: 'The paper’s method, but each group uses all RF chains',
    inverts: false,
    overBand: 'In blocks by delay and by sub-interval',
  },
  'gw-sc-vbi-published': {
    title: 'GW-SC-VBI, as published',
    about: 'The joint stage sees the groups’ candidates alone',
    inverts: false,
  },
  'sc-vbi': {
    title: 'SC-VBI',
    about: 'The same inference, with no group stage',
    inverts: false,
    overBand: 'The same inference, in blocks by delay alone',
  },
  nomp: {
    title: 'NOMP',
    about: 'Greedy picks, each refined off the grid',
    inverts: false,
  },
  omp: { title: 'OMP', about: 'The paper’s baseline, on a fixed grid', inverts: false },
  'turbo-vbi': {
    title: 'Turbo-VBI',
    about: 'Keeps the full posterior covariance; slow',
    inverts: true,
  },
  'cluster-vbi': {
    title: 'Cluster-VBI',
    about: 'Ours, for channels made of clusters of rays',
    inverts: false,
  },
} satisfies Record<string, Entry>;

/** An estimator in a sweep, where the published joint stage has a name of its own. */
export type EstimatorId = keyof typeof ENTRIES;

export const ESTIMATORS: Record<EstimatorId, Entry> = ENTRIES;
export const ESTIMATOR_IDS = Object.keys(ESTIMATORS) as EstimatorId[];

export const isQuick = (id: EstimatorId): boolean => !ESTIMATORS[id].inverts;

export const takesPilots = (id: EstimatorId, pilots: number): boolean =>
  pilots === 1 || ESTIMATORS[id].overBand !== undefined;
