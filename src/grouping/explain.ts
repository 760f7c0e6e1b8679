import { groupCount, groupNumbers } from '../design/design.ts';
import { counted, fixed, shownChange } from '../design/wording.ts';
import type { Analysis } from '../metrics/analysis.ts';
import { groupMetrics, worstSrlRatio } from '../metrics/group-metrics.ts';
import type { OptimizationProgress } from './optimize.ts';

export const REPAIRED = 'The winner came from a descent that we add to the paper’s sampling.';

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

/** "fell by 31%, from 0.0507 to 0.0350", or for a PSL "fell by 3.10 dB, from −5.00 to −8.10 dB" */
function describeChange(from: number, to: number, isPsl: boolean): string {
  const [start, end] = [from, to].map((level) => fixed(level, isPsl ? 2 : 4));
  const unit = isPsl ? ' dB' : '';
  if (start === end) return `stayed at ${end}${unit}`;
  const percent = 100 * Math.abs(to / from - 1);
  const size = isPsl
    ? `${fixed(Math.abs(shownChange(from, to, 2)), 2)} dB`
    : `${fixed(percent, percent < 1 ? 2 : 0)}%`;
  return `${to < from ? 'fell' : 'rose'} by ${size}, from ${start} to ${end}${unit}`;
}

/** For a search whose outcome is `improved`, and whose best grouping is therefore within the limits. */
export function describeImprovement(
  before: Pick<Analysis, 'maxIsl' | 'maxPslDb'>,
  { best }: OptimizationProgress,
): string {
  const isPsl = best.maxPslDb !== undefined;
  const from = isPsl ? before.maxPslDb : before.maxIsl;
  const to = best.maxPslDb ?? best.maxIsl;
  if (from === null) return `Every group now meets its SRL limit, with the ${describeLevel(best)}.`;
  const change = `The worst ${isPsl ? 'PSL' : 'ISL'} ${describeChange(from, to, isPsl)}`;
  return to > from
    ? `${change}, because the SRL limits rank first. Every group now meets its limit.`
    : `${change}. Every group meets its SRL limit.`;
}

/** The mean of the objective over the EDA's population: an ISL, or a PSL in dB. Null for annealing. */
export const populationMean = ({ population }: OptimizationProgress): number | null =>
  population?.meanPslDb ?? population?.meanIsl ?? null;

/** How far the EDA's population has come since generation 0. Null for annealing, and in generation 0. */
export function describeLearning(firstMean: number | null, last: OptimizationProgress): string | null {
  const lastMean = populationMean(last);
  if (firstMean === null || lastMean === null || last.step === 0) return null;
  const isPsl = last.best.maxPslDb !== undefined;
  const change = describeChange(firstMean, lastMean, isPsl);
  return `In ${counted(last.step, 'generation')}, the population’s mean ${isPsl ? 'PSL' : 'ISL'} ${change}.`;
}

function explainKept({ design, best, population }: OptimizationProgress): string {
  if (groupCount(design) === 1) return 'With one group there is only one grouping. Use two groups or more.';
  if (new Set(design.constraints.lockedColumns).size === design.array.columns) {
    return 'Every column is locked, so there is nothing to search. Unlock some.';
  }
  return (
    `The best grouping found (${best.meetsSrlLimits ? describeLevel(best) : 'outside the SRL limits'}) is no better ` +
    `than the current one, which stays and meets every SRL limit. Try ${population ? 'annealing, ' : ''}more effort or another seed.`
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
    `The design is unchanged. Raise the SRL slack from ${srlSlack} to ${miss.slack}${unlock}.`
  );
}

/** Why a search changed nothing, and what to try. */
export function explainUnchanged(last: OptimizationProgress): string {
  return last.outcome === 'kept' ? explainKept(last) : explainInfeasible(last);
}
