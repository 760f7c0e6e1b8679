// The library's two searches.

import * as z from 'zod';
import { type Design, MEASURED_OBJECTIVES } from '../design/design.ts';
import { listed } from '../design/wording.ts';
import { type OptimizationProgress, optimizeGrouping as searchGrouping } from '../grouping/optimize.ts';
import { OBJECTIVES } from '../grouping/problem.ts';
import { METHODS, type OptimizeOptions } from '../grouping/settings.ts';
import type { SavedDesign } from '../scenario/scenario.ts';
import { DesignSearch } from '../optimization/design-search.ts';
import { performJob } from '../optimization/jobs.ts';
import { VARIABLES } from '../optimization/variables.ts';
import type { DesignSearchOptions } from '../optimization/request.ts';
import type { DesignSearchResult } from '../optimization/result.ts';
import { oneOf } from '../documents/scenario-schema.ts';
import { number } from '../documents/schema-parts.ts';
import { keyedArgument, namingOptions } from './argument.ts';
import { designArgument, options, SCENARIO } from './schemas.ts';

const searchOptions = options({
  ...SCENARIO,
  objective: oneOf(MEASURED_OBJECTIVES),
  vary: z.array(oneOf(VARIABLES), `a list, of ${listed(VARIABLES, 'and')}`),
  effort: number,
  seed: number,
});

/** Searches in this thread for the design with the lowest measured NMSE or loss. It is the design that `optimize` prints. */
export function optimizeDesign(design: SavedDesign, options: DesignSearchOptions = {}): DesignSearchResult {
  const saved = designArgument(design);
  const request = keyedArgument('options', searchOptions, options);
  const search = namingOptions(() => new DesignSearch(saved, request));
  for (let next = search.claim(); next; next = search.claim()) next.record(performJob(next.job));
  return search.result;
}

const groupingOptions = options({
  method: oneOf(METHODS),
  objective: oneOf(OBJECTIVES),
  effort: number,
  seed: number,
  population: number,
  selected: number,
  generations: number,
});

/**
 * Searches for the grouping with the lowest side lobes in its worst group, within the SRL limits. Each item is a
 * complete result, so leaving the loop stops the search and keeps the best so far.
 */
export function optimizeGrouping(
  design: Design,
  options: OptimizeOptions = {},
): Generator<OptimizationProgress, void> {
  const search = searchGrouping(designArgument(design), keyedArgument('options', groupingOptions, options));
  function* results(): Generator<OptimizationProgress, void> {
    // Unless it is improved, the caller gets the very object back, and not the checked copy.
    for (const progress of search) yield progress.outcome === 'improved' ? progress : { ...progress, design };
  }
  return results();
}
