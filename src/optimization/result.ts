// What a search comes to, and its one sentence.

import { toDb } from '../numerics/scalars.ts';
import { coveredElevationDeg, type Design, groupCount } from '../design/design.ts';
import { fixed, signed } from '../design/wording.ts';
import { withoutContent } from '../scenario/channel.ts';
import { delayAliasWarning } from '../scenario/over-band.ts';
import type { SavedDesign } from '../scenario/scenario.ts';
import { meanOf } from '../experiments/statistics.ts';
import { freedomOf, G_NEEDS_BOTH, VARIABLES } from './variables.ts';
import type { Request } from './request.ts';
import { fewUsersWarning } from './training.ts';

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

/** Each trial's NMSE, on the same draws. */
export type Check = Record<'before' | 'after', Float32Array>;

const NO_GROUPING = 'This panel needs no grouping';
const AS_GOOD_DB = 0.05;

const withScenario = (design: Design, { scenario }: Request): SavedDesign => ({
  ...design,
  scenario: { ...scenario, channel: withoutContent(scenario.channel) },
});

function warningsOf({ scenario, vary }: Request): string[] {
  const isGroupsIdle = vary.includes('groups') && !VARIABLES.every((part) => vary.includes(part));
  return [
    fewUsersWarning(scenario.channel),
    delayAliasWarning(scenario),
    isGroupsIdle ? G_NEEDS_BOTH : null,
  ].filter((text) => text !== null);
}

const levelDb = (errors: Float32Array): number => Math.round(100 * toDb(meanOf(errors))) / 100;

/** A search that was stopped before its check has no figures, as those that it has chose the design. */
function recorded(design: Design, request: Request, check: Check | null): SavedDesign {
  const { seed, effort, vary } = request;
  const varied = Object.fromEntries(VARIABLES.map((part) => [part, Number(vary.includes(part))]));
  const optimization = {
    method: 'predict-and-measure',
    objective: 'nmse',
    seed,
    settings: { effort, ...varied, trials: check?.after.length ?? 0 },
    ...(check && { nmseBeforeDb: levelDb(check.before), nmseAfterDb: levelDb(check.after) }),
  };
  return withScenario({ ...design, optimization }, request);
}

function describeBeams(design: Design): string {
  const ends = coveredElevationDeg(design);
  const [low, high] = ends.map((degrees) => signed(degrees, ends[1] - ends[0] < 5 ? 1 : 0));
  return `${groupCount(design) === 1 ? 'one beam' : `${groupCount(design)} groups`}, from ${low}° to ${high}°`;
}

const needsNoGrouping = (best: Design, { design, vary }: Request): boolean =>
  groupCount(best) === 1 && freedomOf(design, vary).groups;

export const idle = (request: Request, why: string): DesignSearchResult => ({
  outcome: 'idle',
  design: withScenario(request.design, request),
  summary: why,
  warnings: [],
});

export const stoppedEmpty = (request: Request): DesignSearchResult => ({
  ...idle(request, 'Stopped before a better design was measured.'),
  outcome: 'kept',
});

/** `best` is the design that led, which may be the one given. */
export function kept(request: Request, best: Design, { before, after }: Check): DesignSearchResult {
  const isOneBeamAsGood = needsNoGrouping(best, request) && levelDb(after) - levelDb(before) < AS_GOOD_DB;
  const reason = groupCount(request.design) > 1 ? ': one beam measures as well' : '';
  return {
    outcome: 'kept',
    design: recorded(request.design, request, { before, after: before }),
    summary: `${isOneBeamAsGood ? `${NO_GROUPING}${reason}. ` : ''}Nothing measurably better was found.`,
    warnings: warningsOf(request),
  };
}

export function improved(request: Request, best: Design, check: Check): DesignSearchResult {
  const gain = `${fixed(levelDb(check.before) - levelDb(check.after), 1)} dB better: ${describeBeams(best)}.`;
  return {
    outcome: 'improved',
    design: recorded(best, request, check),
    summary: needsNoGrouping(best, request) ? `${NO_GROUPING}. ${gain}` : gain,
    warnings: warningsOf(request),
  };
}

/** The leader of a search that was stopped. The trials that chose it flatter it, so it gets no figure. */
export function improvedSoFar(request: Request, best: Design): DesignSearchResult {
  return {
    outcome: 'improved',
    design: recorded(best, request, null),
    summary: `Stopped early, with the best design so far: ${describeBeams(best)}.`,
    warnings: warningsOf(request),
  };
}
