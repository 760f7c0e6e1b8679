import { range, sum } from '../numerics/scalars.ts';
import { type Design, groupCount, type Grouping, groupNumbers, OFF } from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import { counted } from '../design/wording.ts';
import { groupWavenumber } from '../metrics/horizontal-ambiguity.ts';
import { FEWEST_COLUMNS, srlLimit } from '../metrics/resolution.ts';
import { integratedSideLobeLevel, sideLobeKernel, sideLobeRegion } from '../metrics/side-lobes.ts';
import { SrlConstraint } from './srl-constraint.ts';

/** The paper's problem P: minimise the worst group's ISL, subject to SRL_g ≤ ρ_g. Lists are by group − 1. */
export interface GroupingProblem {
  /** The columns that may change group. */
  freeColumns: readonly number[];
  kernels: readonly Float64Array[];
  constraints: readonly SrlConstraint[];
}

export interface Candidate {
  grouping: Grouping;
  worstIsl: number;
  /** 0 when every group meets its SRL limit. */
  violation: number;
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
  const lacking = sum(groupNumbers(design).map((group) => Math.max(0, FEWEST_COLUMNS - lockedIn(group))));
  if (lacking > columns - locked.size) {
    throw new InputError(
      `The locked columns leave too few free to give each group ${FEWEST_COLUMNS}. Unlock some.`,
      'constraints.lockedColumns',
    );
  }
}

export function groupingProblem(design: Design): GroupingProblem {
  const { columns } = design.array;
  const locked = new Set(design.constraints.lockedColumns);
  checkEnoughColumns(design, locked);
  const region = sideLobeRegion(design);
  if (!region) {
    throw new InputError(
      'The main lobe fills the azimuth range, so there are no side lobes to lower. ' +
        'Widen the range, or use more columns.',
    );
  }
  const groups = groupNumbers(design);
  return {
    freeColumns: range(columns).filter((column) => !locked.has(column)),
    kernels: groups.map((group) => sideLobeKernel(columns, groupWavenumber(design, group), region)),
    constraints: groups.map((group) => {
      const limit = srlLimit(design, group);
      if (limit === null) throw new InputError(`Group ${group} cannot resolve two paths. Use more columns.`);
      return new SrlConstraint(design, group, limit);
    }),
  };
}

export function evaluate({ kernels, constraints }: GroupingProblem, grouping: Grouping): Candidate {
  const members = kernels.map((): number[] => []);
  for (let column = 0; column < grouping.length; column++) {
    if (grouping[column] !== OFF) members[grouping[column] - 1].push(column);
  }
  const levels = members.map((columns, index) =>
    columns.length > 0 ? integratedSideLobeLevel(columns, kernels[index]) : 1,
  );
  const violations = members.map((columns, index) => constraints[index].violation(columns));
  return { grouping, worstIsl: Math.max(...levels), violation: sum(violations) };
}

/** Sorts the better first: meeting the SRL limits ranks before the ISL. */
export function compareCandidates(a: Candidate, b: Candidate): number {
  return a.violation - b.violation || a.worstIsl - b.worstIsl;
}
