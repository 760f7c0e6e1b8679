import { randomStream } from '../numerics/random.ts';
import { type Design, groupCount, type Grouping, groupNumbers } from '../design/design.ts';
import { requireSeed } from '../design/input-error.ts';
import { checked } from '../design/validation.ts';
import { groupMetrics, worstSrlRatio } from '../metrics/group-metrics.ts';
import { eda, EDA_SETTINGS } from './eda.ts';
import { compareCandidates, evaluate, groupingProblem } from './problem.ts';

export interface OptimizeOptions {
  /** The same seed gives the same grouping. Default 1. */
  seed?: number;
}

export interface OptimizationProgress {
  /** From 0 to `steps`: for the EDA, the generation. */
  step: number;
  steps: number;
  /**
   * What stopping here would give: a better design (`improved`), or the one that was passed in, because
   * it is at least as good (`kept`) or because nothing met the SRL limits (`infeasible`).
   */
  outcome: 'improved' | 'kept' | 'infeasible';
  design: Design;
  /** The best grouping found so far, whether or not it beats the one passed in. */
  best: { grouping: Grouping; maxIsl: number; meetsSrlLimits: boolean };
  /** The EDA's mean of the worst ISL, and its p(n, g) as [group − 1][column]. */
  population?: { meanIsl: number; probabilities: number[][] };
}

/**
 * Searches for the grouping with the lowest worst ISL within the SRL limits. Each item is a complete
 * result, so leaving the loop stops the search and keeps the best so far.
 */
export function* optimizeGrouping(
  design: Design,
  { seed = 1 }: OptimizeOptions = {},
): Generator<OptimizationProgress, void> {
  requireSeed(seed);
  const problem = groupingProblem(checked(design));
  const current = evaluate(problem, design.grouping);
  const generations = eda(problem, design.grouping, randomStream(seed, 'optimizer'));
  for (const { index, best, meanIsl, probabilities } of generations) {
    const isImproved = best.violation === 0 && compareCandidates(best, current) < 0;
    const settings = { ...EDA_SETTINGS, generations: index };
    const optimization = { method: 'eda', objective: 'isl', seed, settings };
    yield {
      step: index,
      steps: EDA_SETTINGS.generations,
      outcome: isImproved ? 'improved' : current.violation === 0 ? 'kept' : 'infeasible',
      design: isImproved ? { ...design, grouping: best.grouping, optimization } : design,
      best: { grouping: best.grouping, maxIsl: best.worstIsl, meetsSrlLimits: best.violation === 0 },
      population: { meanIsl, probabilities },
    };
  }
}

/** Why a search changed nothing, and what to try. */
export function explainUnchanged({ outcome, design, best }: OptimizationProgress): string {
  if (outcome === 'kept') {
    if (groupCount(design) === 1) return 'With one group there is only one grouping. Use two groups or more.';
    const found = best.meetsSrlLimits ? `worst ISL ${best.maxIsl.toFixed(4)}` : 'outside the SRL limits';
    return `The best grouping found (${found}) is no better than the current one, which stays. Try another seed.`;
  }
  const nearest = { ...design, grouping: best.grouping };
  const ratio = worstSrlRatio(groupNumbers(design).map((group) => groupMetrics(nearest, group)));
  const reached = ratio === null ? '' : `: the nearest was ${ratio.toFixed(3)} times its limit`;
  return (
    `No grouping found meets every SRL limit${reached}. The design is unchanged. ` +
    'Use fewer groups or more columns, or raise constraints.srlSlack in the design file.'
  );
}
