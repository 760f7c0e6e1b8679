// The result of a search: the design, the record of what was measured, and one sentence for the user. Every figure
// comes from the test trials, because the validation trials that chose the winner would flatter it.

import { coveredElevationDeg, type Design, groupCount } from '../design/design.ts';
import { counted, signed } from '../design/wording.ts';
import { delayAliasWarning } from '../scenario/over-band.ts';
import type { SavedDesign } from '../scenario/scenario.ts';
import { toSavedParts } from '../scenario/settle.ts';
import type { TestFigures } from './final-test.ts';
import { describeGain, OBJECTIVE_ROWS } from './objectives.ts';
import type { SearchRequest } from './request.ts';
import { fewUsersWarning } from './training.ts';
import { freeVariablesOf, G_NEEDS_BOTH, VARIABLES } from './variables.ts';

/** What the search for the lowest error or the lowest loss gives. */
export interface DesignSearchResult {
  /**
   * A design that measures better (`improved`), or the one that was passed in, because none did (`kept`) or because
   * there was nothing to search (`idle`).
   */
  outcome: 'improved' | 'kept' | 'idle';
  /** With the scenario, and with the record of what was measured. */
  design: SavedDesign;
  /** In plain words. */
  summary: string;
  /** Fit to show to a user. */
  warnings: string[];
}

const NO_GROUPING = 'In this scenario one beam does as well as several';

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

/** A search that was stopped before its test has no figures to record. */
function withRecord(design: Design, request: SearchRequest, figures: TestFigures | null): SavedDesign {
  const { objective, seed, effort, vary } = request;
  const { recordKeys, decimals } = OBJECTIVE_ROWS[objective];
  // Adding 0 turns −0 into 0, as a file does.
  const rounded = (levelDb: number): number => Number(levelDb.toFixed(decimals + 1)) + 0;
  const varied = Object.fromEntries(VARIABLES.map((part) => [part, Number(vary.includes(part))]));
  const optimization = {
    method: 'predict-and-measure',
    objective,
    seed,
    settings: { effort, ...varied, trials: figures?.trials ?? 0 },
    ...(figures &&
      Number.isFinite(figures.beforeDb) && {
        [recordKeys.before]: rounded(figures.beforeDb),
        [recordKeys.after]: rounded(figures.afterDb),
      }),
  };
  return withScenario({ ...design, optimization }, request);
}

function describeBeams(design: Design): string {
  const ends = coveredElevationDeg(design);
  const [low, high] = ends.map((degrees) => signed(degrees, ends[1] - ends[0] < 5 ? 1 : 0));
  return `${groupCount(design) === 1 ? 'one beam' : `${groupCount(design)} groups`}, from ${low}° to ${high}°`;
}

const needsNoGrouping = (best: Design, { design, vary }: Pick<SearchRequest, 'design' | 'vary'>): boolean =>
  groupCount(best) === 1 && freeVariablesOf(design, vary).groups;

/** As in “2.1 dB better: 3 groups, from −30° to 0°.” */
export function describeFound(
  lead: string,
  best: Design,
  request: Pick<SearchRequest, 'design' | 'vary'>,
): string {
  return `${needsNoGrouping(best, request) ? `${NO_GROUPING}. ` : ''}${lead}: ${describeBeams(best)}.`;
}

export const idleResult = (request: SearchRequest, why: string): DesignSearchResult => ({
  outcome: 'idle',
  design: withScenario(request.design, request),
  summary: why,
  warnings: [],
});

/** `best` is the race's winner, which may be the given design. */
export function keptResult(request: SearchRequest, best: Design, figures: TestFigures): DesignSearchResult {
  const { beforeDb, afterDb } = figures;
  const isOneBeamAsGood =
    needsNoGrouping(best, request) && afterDb - beforeDb < OBJECTIVE_ROWS[request.objective].leastGainDb;
  return {
    outcome: 'kept',
    design: withRecord(request.design, request, { ...figures, afterDb: beforeDb }),
    summary: `${isOneBeamAsGood ? `${NO_GROUPING}. ` : ''}Nothing measurably better was found.`,
    warnings: warningsOf(request),
  };
}

export function improvedResult(
  request: SearchRequest,
  best: Design,
  figures: TestFigures,
): DesignSearchResult {
  const { beforeDb, afterDb, marginDb } = figures;
  const gainDb = beforeDb - afterDb;
  const { gain, interval } = describeGain(request.objective, gainDb, [gainDb - marginDb, gainDb + marginDb]);
  const trials = counted(figures.trials, 'paired trial');
  return {
    outcome: 'improved',
    design: withRecord(best, request, figures),
    summary: `${describeFound(gain, best, request)} The gain’s 95% interval is ${interval}, from ${trials} that played no part in the choice.`,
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
