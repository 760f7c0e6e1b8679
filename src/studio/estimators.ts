import { type EstimatorOptions, INVERTING, withDefaults } from '../estimation/options.ts';

interface Contender {
  name: string;
  about: string;
  options: EstimatorOptions;
}

/** The estimators as the page offers them, the quick ones first. */
export const CONTENDERS = {
  'gw-sc-vbi': {
    name: 'GW-SC-VBI',
    about: 'The paper’s method, with our search of the joint residual',
    options: { estimator: 'gw-sc-vbi' },
  },
  published: {
    name: 'GW-SC-VBI, as published',
    about: 'The joint stage sees the groups’ candidates alone',
    options: { estimator: 'gw-sc-vbi', jointStage: 'published' },
  },
  'sc-vbi': {
    name: 'SC-VBI',
    about: 'The same inference, with no group stage',
    options: { estimator: 'sc-vbi' },
  },
  nomp: { name: 'NOMP', about: 'Greedy picks, each refined off the grid', options: { estimator: 'nomp' } },
  omp: { name: 'OMP', about: 'The paper’s baseline, on a fixed grid', options: { estimator: 'omp' } },
  'turbo-vbi': {
    name: 'Turbo-VBI',
    about: 'Keeps the full posterior covariance; slow',
    options: { estimator: 'turbo-vbi' },
  },
  'cluster-vbi': {
    name: 'Cluster-VBI',
    about: 'Ours, for channels made of clusters of rays; slow',
    options: { estimator: 'cluster-vbi' },
  },
} satisfies Record<string, Contender>;

export type ContenderId = keyof typeof CONTENDERS;
export const CONTENDER_IDS = Object.keys(CONTENDERS) as ContenderId[];

export const isQuick = (id: ContenderId): boolean =>
  !INVERTING.includes(withDefaults(CONTENDERS[id].options).estimator);
