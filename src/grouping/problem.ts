// The grouping problem: minimise max_g ISL_g, subject to SRL_g ≤ ρ_g for each of the G groups.
// A grouping has N_y entries, each a column's group or `OFF`, so no column can be in two groups.
// This is problem P in the paper, section IV-B, eqs. (17) to (19), but here only a locked column may be off.
// The limits ρ_g are our reconstruction. The PSL as an objective and the locks are our additions.

import { range, sum } from '../numerics/scalars.ts';
import { type Design, groupCount, type Grouping, groupNumbers, OFF } from '../design/design.ts';
import { deadColumns, liveGrouping } from '../design/failures.ts';
import { InputError } from '../design/input-error.ts';
import { counted, numbered } from '../design/wording.ts';
import { groupWavenumber } from '../metrics/horizontal-ambiguity.ts';
import { FEWEST_COLUMNS, srlLimit } from '../metrics/resolution.ts';
import {
  integratedSideLobeLevel,
  peakSideLobe,
  sideLobeKernel,
  sideLobeRegion,
} from '../metrics/side-lobes.ts';
import type { GroupCost } from './group-cost.ts';
import { IslCost } from './isl-cost.ts';
import { PhaseGrid } from './phase-grid.ts';
import { PslCost } from './psl-cost.ts';
import { SrlConstraint } from './srl-constraint.ts';

export const OBJECTIVES = ['isl', 'psl'] as const;
export type Objective = (typeof OBJECTIVES)[number];

/**
 * Lists are by group − 1. Costs and constraints track one search's columns, so each search needs a problem
 * of its own.
 */
export interface GroupingProblem {
  objective: Objective;
  /** Only its locked columns matter. A column in which every element has failed counts as off and locked. */
  grouping: Grouping;
  /** The columns that may change group. */
  freeColumns: readonly number[];
  costs: readonly GroupCost[];
  constraints: readonly SrlConstraint[];
  /** As the scorecard gives them, as power ratios. */
  worstIsl: (grouping: Uint8Array) => number;
  worstPsl: (grouping: Uint8Array) => number;
}

export interface Candidate {
  grouping: Uint8Array;
  /** The worst group's ISL or PSL, as a power ratio. */
  level: number;
  /** 0 when every group meets its SRL limit. */
  violation: number;
  /** Only in the EDA: the grouping comes from a descent, and was not sampled as it is. */
  isRepaired?: true;
}

function checkEnoughColumns(design: Design, locked: ReadonlySet<number>): void {
  const { columns } = design.array;
  const groups = groupCount(design);
  if (columns < FEWEST_COLUMNS * groups) {
    throw new InputError(
      `The SRL limit needs ${FEWEST_COLUMNS} columns in each group, and ${counted(columns, 'column')} cannot fill ` +
        `${counted(groups, 'group')}. Use ${FEWEST_COLUMNS * groups} columns or more${groups > 1 ? ', or fewer groups' : ''}.`,
    );
  }
  const lockedIn = (group: number): number => [...locked].filter((n) => design.grouping[n] === group).length;
  const short = groupNumbers(design).filter((group) => lockedIn(group) < FEWEST_COLUMNS);
  const lacking = sum(short.map((group) => FEWEST_COLUMNS - lockedIn(group)));
  if (lacking > columns - locked.size) {
    const held = deadColumns(design.array).length > 0 ? 'locked and the failed' : 'locked';
    throw new InputError(
      `${numbered('Group', short, 'needs', 'need')} ${lacking} more to have the ${FEWEST_COLUMNS} columns of an SRL, ` +
        `but the ${held} columns leave ${columns - locked.size} free. Unlock ${lacking - columns + locked.size} or more that are off or in larger groups.`,
      'constraints.lockedColumns',
    );
  }
}

export function groupingProblem(design: Design, objective: Objective): GroupingProblem {
  const { columns } = design.array;
  const grouping = liveGrouping(design);
  const locked = new Set([...design.constraints.lockedColumns, ...deadColumns(design.array)]);
  checkEnoughColumns({ ...design, grouping }, locked);
  const region = sideLobeRegion(design);
  if (!region) {
    throw new InputError(
      'The main lobe fills the azimuth range, so there are no side lobes to lower. ' +
        'Widen the range, or use more columns.',
    );
  }
  const groups = groupNumbers(design);
  const wavenumbers = groups.map((group) => groupWavenumber(design, group));
  const kernels = wavenumbers.map((wavenumber) => sideLobeKernel(columns, wavenumber, region));
  const grid = new PhaseGrid(columns);
  const worst = (grouping: Uint8Array, levelOf: (members: number[], index: number) => number): number =>
    Math.max(
      ...membersOf(grouping, groups.length).map((members, index) =>
        members.length > 0 ? levelOf(members, index) : 1,
      ),
    );
  return {
    objective,
    grouping,
    freeColumns: range(columns).filter((column) => !locked.has(column)),
    costs:
      objective === 'isl'
        ? kernels.map((kernel) => new IslCost(kernel))
        : wavenumbers.map((wavenumber) => new PslCost(grid, wavenumber, region)),
    worstIsl: (grouping) =>
      worst(grouping, (members, index) => integratedSideLobeLevel(members, kernels[index])),
    worstPsl: (grouping) =>
      worst(grouping, (members, index) => peakSideLobe(members, wavenumbers[index], region)),
    constraints: groups.map((group) => {
      const limit = srlLimit(design, group);
      if (limit === null) throw new InputError(`Group ${group} cannot resolve two paths. Use more columns.`);
      return new SrlConstraint(design, group, limit);
    }),
  };
}

/** Each group's columns, rising. */
export function membersOf(grouping: Uint8Array, groups: number): number[][] {
  const members: number[][] = [];
  while (members.length < groups) members.push([]);
  for (let column = 0; column < grouping.length; column++) {
    if (grouping[column] !== OFF) members[grouping[column] - 1].push(column);
  }
  return members;
}

export function evaluate({ costs, constraints }: GroupingProblem, grouping: Uint8Array): Candidate {
  let level = 0;
  let violation = 0;
  membersOf(grouping, costs.length).forEach((columns, index) => {
    level = Math.max(level, costs[index].levelOf(columns));
    violation += constraints[index].track(columns);
  });
  return { grouping, level, violation };
}

/** Sorts the better first: meeting the SRL limits ranks before the objective. */
export function compareCandidates(a: Candidate, b: Candidate): number {
  return a.violation - b.violation || a.level - b.level;
}

/** What a search yields from time to time. */
export interface Stage {
  step: number;
  best: Candidate;
  /** The EDA's generation, best first, and p(n, g) among its selected, as [group − 1][column]. */
  population?: { members: readonly Candidate[]; probabilities: number[][] };
}
