import { type ComplexVector, multiply, polar } from '../numerics/complex.ts';
import { createCombiner, restrictToColumns } from '../design/combiner.ts';
import { coveredInterval, type Design, groupNumbers, subInterval } from '../design/design.ts';
import type { PlaneWave } from '../design/steering.ts';
import type { Posterior } from './posterior.ts';
import { scVbi } from './sc-vbi.ts';
import { SearchGrid } from './search-grid.ts';
import { SensingOperator } from './sensing-operator.ts';

export interface Solution {
  waves: PlaneWave[];
  noiseVariance: number;
  /** What each group found on its own, by group − 1. */
  groupWaves: PlaneWave[][];
}

/** The group stage only proposes: more sweeps would go to fitting what leaks in from other sub-intervals. */
const GROUP_SWEEPS = 3;
const JOINT_SWEEPS = 30;

function wavesOf({ entries, grid }: Posterior): PlaneWave[] {
  return entries.map(({ atom, gain }) => ({
    u: atom.u,
    v: atom.v,
    gain: multiply(gain, polar(1, grid.operator.cornerPhase(atom))),
  }));
}

/** SC-VBI for each group on its own rows and sub-interval, then on all rows with their findings. */
export function createGwScVbi(design: Design): (observation: ComplexVector) => Solution {
  const combiner = createCombiner(design);
  const jointGrid = new SearchGrid(new SensingOperator(combiner), coveredInterval(design));
  const groupGrids = groupNumbers(design).map((group) => {
    const ownRows = restrictToColumns(combiner, (column) => design.grouping[column] === group);
    return new SearchGrid(new SensingOperator(ownRows), subInterval(design, group));
  });
  return (observation) => {
    const groupWaves = groupGrids.map((grid) =>
      wavesOf(scVbi(grid, grid.operator.gather(observation), { mostSweeps: GROUP_SWEEPS, suggestions: [] })),
    );
    const settings = { mostSweeps: JOINT_SWEEPS, suggestions: groupWaves.flat() };
    const joint = scVbi(jointGrid, jointGrid.operator.gather(observation), settings);
    return { waves: wavesOf(joint), noiseVariance: 1 / joint.noisePrecision, groupWaves };
  };
}
