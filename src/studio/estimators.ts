import { INVERTING, withDefaults } from '../estimation/options.ts';
import { type ContenderId, contenderOptions } from '../experiments/plan.ts';

interface Contender {
  name: string;
  about: string;
}

/** The estimators as the page offers them, the quick ones first. */
export const CONTENDERS: Record<ContenderId, Contender> = {
  'gw-sc-vbi': {
    name: 'GW-SC-VBI',
    about: 'The paper’s method, with our search of the joint residual',
  },
  'gw-sc-vbi-published': {
    name: 'GW-SC-VBI, as published',
    about: 'The joint stage sees the groups’ candidates alone',
  },
  'sc-vbi': {
    name: 'SC-VBI',
    about: 'The same inference, with no group stage',
  },
  nomp: { name: 'NOMP', about: 'Greedy picks, each refined off the grid' },
  omp: { name: 'OMP', about: 'The paper’s baseline, on a fixed grid' },
  'turbo-vbi': {
    name: 'Turbo-VBI',
    about: 'Keeps the full posterior covariance; slow',
  },
  'cluster-vbi': {
    name: 'Cluster-VBI',
    about: 'Ours, for channels made of clusters of rays; slow',
  },
};

export type { ContenderId };
export const CONTENDER_IDS = Object.keys(CONTENDERS) as ContenderId[];

export const isQuick = (id: ContenderId): boolean =>
  !INVERTING.includes(withDefaults(contenderOptions(id)).estimator);
