import { randomStream, shuffled } from '../numerics/random.ts';
import { range } from '../numerics/scalars.ts';
import { type Design, groupCount, groupNumbers, OFF } from '../design/design.ts';
import { withGrouping } from '../design/edits.ts';
import { attempt } from '../design/input-error.ts';
import { analyzeGrouping } from '../metrics/analysis.ts';
import type { DesignWarning } from '../metrics/warnings.ts';

const TRIES = 4;

function faultsOf(design: Design): DesignWarning['code'][] {
  return analyzeGrouping(design).warnings.flatMap(({ code }) => (code === 'elevation-alias' ? [] : code));
}

/**
 * Each run of G free columns gets every group once, in a random order. All groups then span the panel alike,
 * which keeps their SRLs low, and none repeats, which would give grating lobes.
 */
function dealt(design: Design, seed: number): Design {
  const { grouping, constraints } = design;
  const random = randomStream(seed, 'pattern');
  const groups = groupNumbers(design);
  const deck = range(Math.ceil(grouping.length / groups.length)).flatMap(() => shuffled(groups, random));
  const locked = new Set(constraints.lockedColumns);
  let next = 0;
  return withGrouping(
    design,
    grouping.map((group, column) => (group === OFF || locked.has(column) ? group : deck[next++])),
  );
}

/**
 * A new G or width keeps what it can of the grouping, and that may have faults which the design did not have
 * before. Then it is dealt afresh, if that leaves fewer. A small change of the width alone is left as it is.
 */
export function withoutNewFaults(before: Design, after: Design): Design {
  const from = before.array.columns;
  const to = after.array.columns;
  if (groupCount(before) === groupCount(after) && Math.abs(to - from) < from / 8) return after;
  let best = { design: after, faults: faultsOf(after) };
  const known = best.faults.length > 0 ? faultsOf(before) : [];
  if (best.faults.every((fault) => known.includes(fault))) return after;
  for (let seed = 1; seed <= TRIES && best.faults.length > 0; seed++) {
    const deal = attempt(() => dealt(after, seed));
    if (!deal.ok) continue;
    const faults = faultsOf(deal.value);
    if (faults.length < best.faults.length) best = { design: deal.value, faults };
  }
  return best.design;
}
