// Apart from the registry, so that the page names the estimators without loading their code.

import type { Combiner } from '../../design/combiner.ts';
import type { Design } from '../../design/design.ts';
import type { SearchGrid } from '../operator/search-grid.ts';
import type { EstimatorId } from '../registry.ts';
import { createClusterVbi } from './cluster-vbi.ts';
import { createGwScVbi } from './gw-sc-vbi.ts';
import { createPublishedGwScVbi } from './gw-sc-vbi-published.ts';
import { createNomp } from './nomp.ts';
import { createOmp } from './omp.ts';
import { createScVbi } from './sc-vbi.ts';
import type { Solver } from './solver.ts';
import { createTurboVbi } from './turbo-vbi.ts';

/** For one pilot. */
export const SOLVERS: Record<EstimatorId, (grid: SearchGrid, design: Design, combiner: Combiner) => Solver> =
  {
    'gw-sc-vbi': createGwScVbi,
    'gw-sc-vbi-published': createPublishedGwScVbi,
    'sc-vbi': createScVbi,
    nomp: createNomp,
    omp: createOmp,
    'turbo-vbi': createTurboVbi,
    'cluster-vbi': createClusterVbi,
  };
