// Which of the outlines become candidates, and so get trials. This is our addition.

import { range, toDb } from '../numerics/scalars.ts';
import { groupCount } from '../design/design.ts';
import { withGrouping } from '../design/edits.ts';
import { designFingerprint } from '../design/fingerprint.ts';
import { patternLike } from '../design/patterns.ts';
import { predictNmse } from './surrogate/nmse.ts';
import type { Brief, Candidate } from './candidates.ts';
import { groupsCostDb } from './racing.ts';
import type { Outline } from './surrogate-search.ts';
import { forEach, type Rounds } from './rounds.ts';
import { startsFor } from './starts.ts';

const FINALISTS = { least: 2, most: 3 };
/** Of the best outline, as predicted. */
const NEAR_DB = 0.3;
/** On distinct paths, a first look lies nearer to the prediction than this. */
const TRUSTED_MISFIT_DB = 1.5;
const MOST_OUTSIDERS = 6;
/** Above this error, the prediction may give up on users whom the estimator still finds. */
const HARD_DB = -10;

/** In columns. */
const SMALL_GROUP = 6;

const scoreDb = ({ predicted, edgesDeg }: Outline): number =>
  toDb(predicted) + groupsCostDb(edgesDeg.length - 1);

/** The best of each G comes before any second best, as those of one G are often alike. */
function ranked(outlines: readonly Outline[]): Outline[] {
  const best = outlines.toSorted((a, b) => scoreDb(a) - scoreDb(b));
  const isFirstOfItsG = ({ edgesDeg }: Outline, index: number): boolean =>
    best.findIndex((other) => other.edgesDeg.length === edgesDeg.length) === index;
  return [...best.filter(isFirstOfItsG), ...best.filter((outline, index) => !isFirstOfItsG(outline, index))];
}

/** The same beams with a random grouping. The prediction tends to gather small groups into blocks, which measure worse. */
function regrouped({ freedom, histogram, conditions }: Brief, { design }: Candidate): Candidate[] {
  const isFree = freedom.grouping && design.constraints.lockedColumns.length === 0;
  if (!isFree || design.array.columns > SMALL_GROUP * groupCount(design)) return [];
  const random = withGrouping(design, patternLike('random', design));
  return [{ design: random, predictedDb: toDb(predictNmse(random, histogram, conditions)) }];
}

function* candidatesOf(
  brief: Brief,
  outlines: readonly Outline[],
  known: readonly Candidate[],
): Rounds<Candidate[]> {
  const made = yield* forEach('candidateFrom', outlines, (outline, index) => ({
    brief,
    outline,
    nth: known.length + index,
  }));
  const taken = new Set(known.map(({ design }) => designFingerprint(design)));
  return [...made, ...made.flatMap((each) => regrouped(brief, each))].filter(
    ({ design }) => taken.size < taken.add(designFingerprint(design)).size,
  );
}

/** The best first. */
export function* outlinesOf(brief: Brief): Rounds<Outline[]> {
  const starts = startsFor(brief.design, brief.freedom, brief.histogram);
  return ranked(yield* forEach('outlineFrom', starts, (start) => ({ brief, start })));
}

const nearBest = (outlines: readonly Outline[], withinDb: number): Outline[] =>
  outlines.filter((outline) => scoreDb(outline) - scoreDb(outlines[0]) < withinDb);

const leading = (outlines: readonly Outline[]): Outline[] =>
  nearBest(outlines, NEAR_DB).slice(0, FINALISTS.most);

/** The design that needs no prediction: the most groups, even and equal, over nearly all the power. */
function* plainCandidate(brief: Brief, known: readonly Candidate[]): Rounds<Candidate[]> {
  const unsearched = { ...brief, effort: 0 };
  const starts = startsFor(brief.design, brief.freedom, brief.histogram).slice(0, 1);
  const outlines = yield* forEach('outlineFrom', starts, (start) => ({ brief: unsearched, start }));
  return yield* candidatesOf(unsearched, outlines, known);
}

/** With few good outlines, they differ in their columns. None equals the given design. */
export function* finalists(
  brief: Brief,
  outlines: readonly Outline[],
  given: Candidate,
): Rounds<Candidate[]> {
  const near = leading(outlines);
  const chosen = range(Math.max(near.length, FINALISTS.least)).map((index) => near[index % near.length]);
  const best = yield* candidatesOf(brief, chosen, [given]);
  const isHard = toDb(outlines[0].predicted) > HARD_DB;
  return isHard ? [...best, ...(yield* plainCandidate(brief, [...best, given]))] : best;
}

/** Where trials lie far from the prediction, so may the outlines that it put behind by less. */
export function outsiders(
  brief: Brief,
  outlines: readonly Outline[],
  misfitDb: number,
  field: readonly Candidate[],
): Rounds<Candidate[]> {
  const tried = leading(outlines);
  const others = nearBest(outlines, misfitDb > TRUSTED_MISFIT_DB ? misfitDb : 0).filter(
    (each) => !tried.includes(each),
  );
  return candidatesOf(brief, others.slice(0, MOST_OUTSIDERS), field);
}
