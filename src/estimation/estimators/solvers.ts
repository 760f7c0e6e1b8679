// The code of each estimator in the registry.

import { sinDeg } from '../../numerics/scalars.ts';
import type { Band } from '../../design/band.ts';
import type { Combiner } from '../../design/combiner.ts';
import type { Design } from '../../design/design.ts';
import type { SearchGrid } from '../operator/search-grid.ts';
import type { BandEstimatorId, EstimatorId } from '../registry.ts';
import { type BandSolver, createBandEstimator } from '../wideband/band-estimator.ts';
import type { SearchedElevations } from '../wideband/path-space.ts';
import { createClusterVbi } from './cluster-vbi.ts';
import { createGwScVbi } from './gw-sc-vbi.ts';
import { createPublishedGwScVbi } from './gw-sc-vbi-published.ts';
import { createNomp } from './nomp.ts';
import { createOmp } from './omp.ts';
import { createScVbi } from './sc-vbi.ts';
import type { Solver } from './solver.ts';
import { createTurboVbi } from './turbo-vbi.ts';

interface Solvers {
  onePilot: (grid: SearchGrid, design: Design, combiner: Combiner) => Solver;
  overBand?: (
    design: Design,
    combiner: Combiner,
    band: Band,
    ports: number,
    searched: SearchedElevations,
  ) => BandSolver;
}

const innerEdges = ({ beams }: Design): number[] => beams.elevationEdgesDeg.slice(1, -1).map(sinDeg);

export const SOLVERS: Record<EstimatorId, Solvers> & Record<BandEstimatorId, Required<Solvers>> = {
  'gw-sc-vbi': {
    onePilot: createGwScVbi,
    overBand: (design, combiner, band, ports, searched) =>
      createBandEstimator(combiner, band, ports, searched, innerEdges(design)),
  },
  'gw-sc-vbi-published': { onePilot: createPublishedGwScVbi },
  'sc-vbi': {
    onePilot: createScVbi,
    overBand: (_, combiner, band, ports, searched) =>
      createBandEstimator(combiner, band, ports, searched, []),
  },
  nomp: { onePilot: createNomp },
  omp: { onePilot: createOmp },
  'turbo-vbi': { onePilot: createTurboVbi },
  'cluster-vbi': { onePilot: createClusterVbi },
};
