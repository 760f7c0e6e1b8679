import type { SavedDesign } from '../scenario/scenario.ts';
import { DesignSearch } from './design-search.ts';
import { perform } from './jobs.ts';
import type { DesignSearchOptions } from './request.ts';
import type { DesignSearchResult } from './result.ts';

/** Runs a whole search in this thread. */
export function optimizeDesign(design: SavedDesign, options: DesignSearchOptions = {}): DesignSearchResult {
  const search = new DesignSearch(design, options);
  for (let next = search.claim(); next; next = search.claim()) next.record(perform(next.job));
  return search.result;
}
