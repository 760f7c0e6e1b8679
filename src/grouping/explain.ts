import { groupCount, groupNumbers } from '../design/design.ts';
import { counted, fixed } from '../design/wording.ts';
import { groupMetrics, worstSrlRatio } from '../metrics/group-metrics.ts';
import type { OptimizationProgress } from './optimize.ts';

export const REPAIRED = 'The winner came from our repair of a sample, not from the paper’s sampling.';

function describeLevel({ maxIsl, maxPslDb }: OptimizationProgress['best']): string {
  return maxPslDb === undefined ? `worst ISL ${fixed(maxIsl, 4)}` : `worst PSL ${fixed(maxPslDb, 2)} dB`;
}

/** "Generation 5 of 50: worst ISL 0.0412" */
export function describeProgress({ step, steps, best, population }: OptimizationProgress): string {
  const done = population
    ? `Generation ${step} of ${steps}`
    : `${Math.round((100 * step) / steps)}% of ${counted(steps, 'step')}`;
  return `${done}: ${best.meetsSrlLimits ? describeLevel(best) : 'none within the SRL limits yet'}`;
}

function explainKept({ design, best, population }: OptimizationProgress): string {
  if (groupCount(design) === 1) return 'With one group there is only one grouping. Use two groups or more.';
  if (new Set(design.constraints.lockedColumns).size === design.array.columns) {
    return 'Every column is locked, so there is nothing to search. Unlock some.';
  }
  return (
    `The best grouping found (${best.meetsSrlLimits ? describeLevel(best) : 'outside the SRL limits'}) is no better ` +
    `than the current one, which stays. Try ${population ? 'annealing, ' : ''}more effort or another seed.`
  );
}

/** For a search that met no limits: how near it came, and a slack that leaves the next one a little room. */
export function nearestMiss({ design, best }: OptimizationProgress): { ratio: number; slack: number } | null {
  const ratios = [best.grouping, design.grouping].map((grouping) =>
    worstSrlRatio(groupNumbers(design).map((group) => groupMetrics({ ...design, grouping }, group))),
  );
  const ratio = Math.min(...ratios.map((each) => each ?? Infinity));
  return ratio === Infinity
    ? null
    : { ratio, slack: Math.ceil(101 * ratio * design.constraints.srlSlack) / 100 };
}

function explainInfeasible(last: OptimizationProgress): string {
  const { srlSlack, lockedColumns } = last.design.constraints;
  const unlock = lockedColumns.length > 0 ? ', or unlock columns' : '';
  const miss = nearestMiss(last);
  if (!miss) {
    return `No grouping found gives every group an SRL. The design is unchanged. Use more effort or fewer groups${unlock}.`;
  }
  return (
    `No grouping found meets every SRL limit: the nearest was ${miss.ratio.toFixed(3)} times its limit. ` +
    `The design is unchanged. Raise the SRL slack (constraints.srlSlack) from ${srlSlack} to ${miss.slack}${unlock}.`
  );
}

/** Why a search changed nothing, and what to try. */
export function explainUnchanged(last: OptimizationProgress): string {
  return last.outcome === 'kept' ? explainKept(last) : explainInfeasible(last);
}
