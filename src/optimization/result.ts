// The result of a search: the design, the record of what was measured, and one sentence for the user. Every figure
// comes from the test trials, because the validation trials that chose the winner would flatter it.

import { toDb } from '../numerics/scalars.ts';
import { coveredElevationDeg, type Design, groupCount } from '../design/design.ts';
import { fixed, signed } from '../design/wording.ts';
import { delayAliasWarning } from '../scenario/over-band.ts';
import type { SavedDesign } from '../scenario/scenario.ts';
import { toSavedParts } from '../scenario/settle.ts';
import { meanOf } from '../experiments/statistics.ts';
import type { SearchRequest } from './request.ts';
import { fewUsersWarning } from './training.ts';
import { freeVariablesOf, G_NEEDS_BOTH, VARIABLES } from './variables.ts';

/** What the search for the lowest error gives. */
export interface DesignSearchResult {
  /**
   * A design that measures better (`improved`), or the one that was passed in, because none did (`kept`) or because
   * there was nothing to search (`idle`).
   */
  outcome: 'improved' | 'kept' | 'idle';
  /** With the scenario, and with the record of what was measured. */
  design: SavedDesign;
  /** One plain sentence. */
  summary: string;
  /** Fit to show to a user. */
  warnings: string[];
}

/** The NMSE of each test trial, with the given design and with the winner. */
export type TestErrors = Record<'before' | 'after', Float32Array>;

const NO_GROUPING = 'This panel needs no grouping';
/** One beam measures as well as the given design if it is worse by less than this. */
const AS_GOOD_DB = 0.05;

const withScenario = (design: Design, { scenario }: SearchRequest): SavedDesign => ({
  ...design,
  scenario: toSavedParts(scenario),
});

function warningsOf({ scenario, vary }: SearchRequest): string[] {
  const isGroupsIdle = vary.includes('groups') && !VARIABLES.every((part) => vary.includes(part));
  return [
    fewUsersWarning(scenario.channel),
    delayAliasWarning(scenario),
    isGroupsIdle ? G_NEEDS_BOTH : null,
  ].filter((text) => text !== null);
}

const levelDb = (errors: Float32Array): number => Math.round(100 * toDb(meanOf(errors))) / 100;

/** A search that was stopped before its test has no errors to record. */
function withRecord(design: Design, request: SearchRequest, errors: TestErrors | null): SavedDesign {
  const { seed, effort, vary } = request;
  const varied = Object.fromEntries(VARIABLES.map((part) => [part, Number(vary.includes(part))]));
  const optimization = {
    method: 'predict-and-measure',
    objective: 'nmse',
    seed,
    settings: { effort, ...varied, trials: errors?.after.length ?? 0 },
    ...(errors && { nmseBeforeDb: levelDb(errors.before), nmseAfterDb: levelDb(errors.after) }),
  };
  return withScenario({ ...design, optimization }, request);
}

function describeBeams(design: Design): string {
  const ends = coveredElevationDeg(design);
  const [low, high] = ends.map((degrees) => signed(degrees, ends[1] - ends[0] < 5 ? 1 : 0));
  return `${groupCount(design) === 1 ? 'one beam' : `${groupCount(design)} groups`}, from ${low}° to ${high}°`;
}

const needsNoGrouping = (best: Design, { design, vary }: SearchRequest): boolean =>
  groupCount(best) === 1 && freeVariablesOf(design, vary).groups;

export const idleResult = (request: SearchRequest, why: string): DesignSearchResult => ({
  outcome: 'idle',
  design: withScenario(request.design, request),
  summary: why,
  warnings: [],
});

/** `best` is the race's winner, which may be the given design. */
export function keptResult(
  request: SearchRequest,
  best: Design,
  { before, after }: TestErrors,
): DesignSearchResult {
  const isOneBeamAsGood = needsNoGrouping(best, request) && levelDb(after) - levelDb(before) < AS_GOOD_DB;
  const reason = groupCount(request.design) > 1 ? ': one beam measures as well' : '';
  return {
    outcome: 'kept',
    design: withRecord(request.design, request, { before, after: before }),
    summary: `${isOneBeamAsGood ? `${NO_GROUPING}${reason}. ` : ''}Nothing measurably better was found.`,
    warnings: warningsOf(request),
  };
}

export function improvedResult(request: SearchRequest, best: Design, errors: TestErrors): DesignSearchResult {
  const gain = `${fixed(levelDb(errors.before) - levelDb(errors.after), 1)} dB better: ${describeBeams(best)}.`;
  return {
    outcome: 'improved',
    design: withRecord(best, request, errors),
    summary: needsNoGrouping(best, request) ? `${NO_GROUPING}. ${gain}` : gain,
    warnings: warningsOf(request),
  };
}

/** `best` is the race's leader so far, or null unless the leader measures better than the given design. */
export function stoppedResult(request: SearchRequest, best: Design | null): DesignSearchResult {
  if (!best)
    return { ...idleResult(request, 'Stopped before a better design was measured.'), outcome: 'kept' };
  return {
    outcome: 'improved',
    design: withRecord(best, request, null),
    summary: `Stopped early, with the best design so far: ${describeBeams(best)}.`,
    warnings: warningsOf(request),
  };
}
