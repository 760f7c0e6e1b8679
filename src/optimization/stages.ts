// The search for the design with the lowest error, which is our addition. It searches on the prediction, lets
// paired trials of the scenario's estimator choose among the best few and the given design, and then measures the
// winner against the given design on draws that have played no part.

import { trialSeed } from '../numerics/random.ts';
import { range, toDb } from '../numerics/scalars.ts';
import type { Design } from '../design/design.ts';
import { meanInterval } from '../experiments/statistics.ts';
import { type Cautions, predictNmse } from './surrogate/nmse.ts';
import type { Brief, Candidate } from './candidates.ts';
import { Draws } from './paired-trials.ts';
import { freedomOf, whyNothingVaries } from './variables.ts';
import { contenders, misfitDb, standings, verdictOn } from './racing.ts';
import type { Budget, Request } from './request.ts';
import { type DesignSearchResult, idle, improved, improvedSoFar, kept, stoppedEmpty } from './result.ts';
import type { Rounds } from './rounds.ts';
import { finalists, outlinesOf, outsiders } from './shortlist.ts';
import { surveySite, whyNoUsers } from './training.ts';

/** The share of the work that is done when each ends, on the paper's array. */
export const STAGES = {
  survey: { ends: 0.03, text: 'Surveying the paths' },
  outline: { ends: 0.22, text: 'Searching G, the edges and the groups’ sizes' },
  place: { ends: 0.3, text: 'Placing the columns' },
  decide: { ends: 0.65, text: 'Measuring the best candidates' },
  check: { ends: 1, text: 'Checking the winner on fresh draws' },
};
export type Stage = keyof typeof STAGES;

/** Told as the search goes. */
export interface Observer {
  /** The next round belongs to this stage, and takes about so large a part of what is left of it. */
  enter: (stage: Stage, part?: number) => void;
  /** What stopping now would give. */
  offer: (result: DesignSearchResult) => void;
}

/** From trials on six sites. Half as much of either does nearly as well, and far more crosstalk gives up on users. */
const CAUTIONS: Cautions = { crosstalk: 2.5, ghosts: 2 };
/** How many candidates go on to each later look. */
const FIELDS = [3, 2];
/** Of the budget's trials. A check ends at the first of these that settles it. */
const CHECKS = [1 / 4, 1 / 2, 1, 2, 4];
/** Before the budget is spent, a check ends only if the 95% interval of its figure is no wider each way. */
const PRECISE_DB = 0.3;

/** The design that leads after the last look, which may be the given one. */
function* decide(
  request: Request,
  brief: Brief,
  draws: Draws,
  budget: Budget,
  observer: Observer,
): Rounds<Design> {
  const { design, histogram, conditions } = brief;
  const given: Candidate = { design, predictedDb: toDb(predictNmse(design, histogram, conditions)) };
  observer.enter('outline');
  const outlines = yield* outlinesOf(brief);
  observer.enter('place');
  let field = [...(yield* finalists(brief, outlines, given)), given];

  let trials = budget.firstLook;
  function* look(part: number): Rounds<void> {
    observer.enter('decide', part);
    yield* draws.extend(
      field.map((each) => each.design),
      trials,
    );
    const [{ candidate: leader }] = standings(field, draws);
    const [before, after] = [design, leader.design].map((each) => draws.samplesOf(each));
    observer.offer(
      verdictOn(before, after) === 'better' ? improvedSoFar(request, leader.design) : stoppedEmpty(request),
    );
  }
  yield* look(0.35);

  observer.enter('decide', 0.05);
  const late = yield* outsiders(brief, outlines, misfitDb(field[0], draws), field);
  field = [...field, ...late];
  if (late.length > 0) yield* look(0.35);
  for (const [index, most] of FIELDS.entries()) {
    field = contenders(standings(field, draws), most);
    if (field.length === 1) break;
    trials *= 2;
    yield* look(1 / (FIELDS.length - index));
  }
  return standings(field, draws)[0].candidate.design;
}

function* check(
  request: Request,
  best: Design,
  draws: Draws,
  budget: Budget,
  observer: Observer,
): Rounds<DesignSearchResult> {
  const { design } = request;
  for (const share of CHECKS) {
    observer.enter('check', share === 1 ? 0.8 : 0.3);
    yield* draws.extend(
      [...new Set([design, best])],
      Math.max(budget.firstLook, Math.ceil(share * budget.check)),
    );
    const after = draws.errorsOf(best);
    const [low, high] = meanInterval(after.toSorted()) ?? [-Infinity, Infinity];
    const isEarly = share < 1;
    if (isEarly && high - low > 2 * PRECISE_DB) continue;
    const verdict = verdictOn(draws.samplesOf(design), draws.samplesOf(best));
    if (verdict === 'better') return improved(request, best, { before: draws.errorsOf(design), after });
    if (verdict === 'no better' && (!isEarly || best === design)) break;
  }
  return kept(request, best, { before: draws.errorsOf(design), after: draws.errorsOf(best) });
}

export function* searchStages(request: Request, observer: Observer): Rounds<DesignSearchResult> {
  const { design, scenario, vary, effort } = request;
  const why = whyNothingVaries(design, vary) ?? whyNoUsers(scenario.channel);
  if (why) return idle(request, why);
  // Seeds of their own, so that no sweep of a small seed repeats these draws.
  const [surveySeed, searchSeed, decidingSeed, checkingSeed] = range(4).map((nth) =>
    trialSeed(request.seed, nth),
  );
  observer.enter('survey');
  const { histogram, links, budget } = yield* surveySite(request, surveySeed);
  if (histogram.length === 0)
    return idle(
      request,
      'No path stands out from the noise, so there is nothing to design for. Raise the SNR.',
    );

  const { snrDb, phaseErrorDeg, gainErrorDb, marginDeg, pilots } = scenario;
  // The prediction knows one pilot, which gets the energy of all.
  const conditions = { snrDb: snrDb + toDb(pilots), phaseErrorDeg, gainErrorDb, marginDeg, ...CAUTIONS };
  const brief = { design, freedom: freedomOf(design, vary), histogram, conditions, effort, seed: searchSeed };
  const drawsOf = (seed: number, own: readonly number[]): Draws =>
    new Draws({ scenario, seed, links: own, areSample: links.areHeldOut, perBatch: budget.perBatch });
  const best = yield* decide(request, brief, drawsOf(decidingSeed, links.deciding), budget, observer);
  return yield* check(request, best, drawsOf(checkingSeed, links.checking), budget, observer);
}
