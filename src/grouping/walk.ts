// A Metropolis walk over groupings of N_y columns into G groups. A step swaps two columns or moves one.
//   E = ln(Σ_g cost_g) / 16 + penalty · Σ_g violation_g
//   A step is kept with the probability min(1, exp(−ΔE / temperature)).
// A cost is the 16th power of a group's ISL, or the sum of those of its samples of |χ|², so the first term is
// nearly the logarithm of the worst group's level. A violation is 0 within the group's SRL limit.
// The walk is our addition. Annealing and the EDA's descents both use it.

import type { Random } from '../numerics/random.ts';
import { COST_EXPONENT, type GroupCost, NO_COLUMN } from './group-cost.ts';
import { type Candidate, type GroupingProblem, membersOf } from './problem.ts';
import type { SrlConstraint } from './srl-constraint.ts';

/** The other steps move one column. */
const SWAP_SHARE = 0.75;

/** In energy. It affects only the order in which terms are computed, and so the speed. */
const LOOSE_BUDGET = 0.03;

class GroupState {
  readonly lobes: GroupCost;
  readonly constraint: SrlConstraint;
  level = 1;
  cost: number;
  violation: number;

  constructor(lobes: GroupCost, constraint: SrlConstraint, columns: readonly number[]) {
    this.lobes = lobes;
    this.constraint = constraint;
    lobes.clear();
    for (const column of columns) this.level = lobes.exchange(column, NO_COLUMN);
    this.cost = lobes.costAfter(NO_COLUMN, NO_COLUMN, Infinity);
    this.violation = constraint.track(columns);
  }

  exchange(joining: number, leaving: number, cost: number, violation: number): void {
    this.level = this.lobes.exchange(joining, leaving);
    this.constraint.exchange(joining, leaving);
    this.cost = cost;
    this.violation = violation;
  }
}

export class Walk {
  /** The best grouping that it has passed through. */
  best: Candidate;
  private readonly random: Random;
  private readonly free: Int32Array;
  private readonly grouping: Uint8Array;
  private readonly groups: readonly GroupState[];
  private cost = 0;
  private violation = 0;

  constructor({ freeColumns, costs, constraints }: GroupingProblem, start: Uint8Array, random: Random) {
    this.random = random;
    this.free = Int32Array.from(freeColumns);
    this.grouping = start.slice();
    this.groups = membersOf(start, costs.length).map(
      (columns, index) => new GroupState(costs[index], constraints[index], columns),
    );
    this.best = { grouping: start, level: Infinity, violation: Infinity };
    this.takeStock();
  }

  /** Returns the share of the steps that were spent within the SRL limits. */
  advance(steps: number, temperature: number, penalty: number): number {
    const { random, free, grouping, groups } = this;
    let feasible = 0;
    for (let step = 0; step < steps && free.length > 0; step++) {
      if (this.violation === 0) feasible++;
      const column = free[Math.floor(random.fraction() * free.length)];
      const partner =
        random.fraction() < SWAP_SHARE ? free[Math.floor(random.fraction() * free.length)] : NO_COLUMN;
      const target =
        partner === NO_COLUMN ? 1 + Math.floor(random.fraction() * groups.length) : grouping[partner];
      if (target === grouping[column]) continue;
      this.attempt(column, partner, target, -temperature * Math.log(1 - random.fraction()), penalty);
    }
    return feasible / steps;
  }

  /**
   * Sends the column to the target group, and its partner back, if the energy rises by no more than the
   * allowance. With that drawn first, most steps are refused before all their terms are known.
   */
  private attempt(column: number, partner: number, target: number, allowance: number, penalty: number): void {
    const source = this.grouping[column];
    const from = this.groups[source - 1];
    const to = this.groups[target - 1];
    const violation = from.violation + to.violation;
    const budget = allowance + penalty * violation;
    // Far beyond the limits, the budget refuses nothing until the new violation is taken from it.
    const known =
      penalty * violation > LOOSE_BUDGET
        ? from.constraint.violationAfter(partner, column) + to.constraint.violationAfter(column, partner)
        : 0;
    const others = Math.max(0, this.cost - from.cost - to.cost);
    const ceiling = this.cost * Math.exp(COST_EXPONENT * (budget - penalty * known)) - others;
    const fromCost = from.lobes.costAfter(partner, column, ceiling);
    if (fromCost > ceiling) return;
    const toCost = to.lobes.costAfter(column, partner, ceiling - fromCost);
    if (fromCost + toCost > ceiling) return;

    const tolerated = (budget - Math.log((others + fromCost + toCost) / this.cost) / COST_EXPONENT) / penalty;
    const fromViolation = from.constraint.violationAfter(partner, column);
    if (fromViolation > tolerated) return;
    const toViolation = to.constraint.violationAfter(column, partner);
    if (fromViolation + toViolation > tolerated) return;

    from.exchange(partner, column, fromCost, fromViolation);
    to.exchange(column, partner, toCost, toViolation);
    this.grouping[column] = target;
    if (partner !== NO_COLUMN) this.grouping[partner] = source;
    this.takeStock();
  }

  private takeStock(): void {
    let cost = 0;
    let violation = 0;
    let level = 0;
    for (const group of this.groups) {
      cost += group.cost;
      violation += group.violation;
      level = Math.max(level, group.level);
    }
    this.cost = cost;
    this.violation = violation;
    if ((violation - this.best.violation || level - this.best.level) < 0) {
      this.best = { grouping: this.grouping.slice(), level, violation };
    }
  }
}
