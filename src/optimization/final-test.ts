// The trials that chose the race's winner flatter it, so the winner is tested against the given design on fresh trials.
// The test is sequential: it looks at its trials several times, and ends once it has a verdict. This is our addition.

import type { Design, MeasuredObjective } from '../design/design.ts';
import { DECIBELS, meanOf } from '../experiments/statistics.ts';
import { changeBetween, verdictBetween } from './comparison.ts';
import { measureScaleOf } from './objectives.ts';
import type { PairedTrials } from './paired-trials.ts';
import type { Measuring } from './racing.ts';
import type { JobRounds } from './rounds.ts';

/** Before its budget is spent, a test of the NMSE ends only if the winner's 95% interval is no wider than this each way. */
const PRECISE_DB = 0.3;

interface Test extends Measuring {
  given: Design;
  winner: Design;
  /** Called after each look, with whether the winner measures better so far. */
  onLook: (isAhead: boolean) => void;
}

interface TestPlan {
  /** The test looks at its trials after each of these multiples of its budget, and ends once it has a verdict. */
  looks: number[];
  /** The looks before this one are early. They can end the test only if its figures are clear enough to show. */
  full: number;
  isClear: (given: Design, winner: Design, trials: PairedTrials) => boolean;
}

const TEST_PLANS: Record<MeasuredObjective, TestPlan> = {
  nmse: {
    looks: [1 / 4, 1 / 2, 1, 2, 4],
    full: 1,
    isClear(_, winner, trials) {
      const [lowDb, highDb] = DECIBELS.interval(trials.valuesOf(winner).toSorted());
      return !(highDb - lowDb > 2 * PRECISE_DB);
    },
  },
  // The loss has no look at a part of its budget, because fewer users would miss the rare ones who are lost.
  loss: {
    looks: [1, 2, 4],
    full: 2,
    isClear: (given, winner, trials) => (changeBetween(given, winner, trials)?.ci95[1] ?? 0) <= 0,
  },
};

/** What the test trials gave. */
export interface TestFigures {
  /** The objective's figure with the given design, and with the winner. Both are NaN if no trial counts. */
  beforeDb: number;
  afterDb: number;
  /** Half the 95% interval of their difference. */
  marginDb: number;
  trials: number;
}

/** If the given design won the race, it is measured alone, for its figure. */
export function* testWinner({
  given,
  winner,
  trials,
  budget,
  onRound,
  onLook,
}: Test): JobRounds<{ isBetter: boolean; figures: TestFigures }> {
  const designs = winner === given ? [given] : [given, winner];
  const levelDb = (design: Design): number =>
    measureScaleOf(trials.objective).express(meanOf(trials.valuesOf(design)));
  let isBetter = false;
  const { looks, full, isClear } = TEST_PLANS[trials.objective];
  for (const multiple of looks) {
    onRound(multiple === 1 ? 0.8 : 0.3);
    yield* trials.extend(designs, Math.max(budget.firstRound, Math.ceil(multiple * budget.test)));
    const isAhead = levelDb(winner) < levelDb(given);
    onLook(isAhead);
    const isEarly = multiple < full;
    if (isEarly && !isClear(given, winner, trials)) continue;
    const verdict = verdictBetween(given, winner, trials);
    isBetter = isAhead && verdict === 'better';
    if (isBetter || (verdict === 'no better' && (!isEarly || winner === given))) break;
  }
  const beforeDb = levelDb(given);
  const afterDb = levelDb(winner);
  // Where a site's users are repeated, the margin comes from each one's mean, and the figures from all trials.
  const paired = changeBetween(given, winner, trials);
  const marginDb = paired ? paired.ci95[1] - paired.difference : NaN;
  return { isBetter, figures: { beforeDb, afterDb, marginDb, trials: trials.trialsOf(given) } };
}
