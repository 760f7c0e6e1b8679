// The background trials with which the page measures a design in a scenario.

import QuickLRU from 'quick-lru';
import { trialSeed } from '../../numerics/random.ts';
import { clamp } from '../../numerics/scalars.ts';
import type { Rival } from '../../design/beams.ts';
import type { Design } from '../../design/design.ts';
import { withGrouping } from '../../design/edits.ts';
import { attempt, InputError, type Outcome } from '../../design/input-error.ts';
import { randomAroundLocks } from '../../design/patterns.ts';
import { withCommas } from '../../design/wording.ts';
import { modelOf } from '../../scenario/channel-models.ts';
import { checkChannelIsOpen } from '../../scenario/channel.ts';
import { hasUnequalUsers, type Scenario } from '../../scenario/scenario.ts';
import { trialCost } from '../../experiments/cost.ts';
import { MOST_ORACLE_PATHS, oracleTrials } from '../../experiments/limits.ts';
import { FIGURES, MEASURES } from '../../experiments/measures.ts';
import { usualSettings } from '../../experiments/plan.ts';
import { type PairedDifference, pairedDifference } from '../../experiments/statistics.ts';
import { summarise, type SweepPoint, valuesOf } from '../../experiments/summary.ts';
import { createSweep, isPartial, type Scope, type Sweep } from '../../experiments/sweep.ts';
import { planSweep } from '../../experiments/sweep-request.ts';
import { Tally } from '../../experiments/tally.ts';
import { OBJECTIVE_ROWS } from '../../optimization/objectives.ts';
import { type Goal, measuredObjectiveOf } from '../workspace/optimizer-settings.ts';

/** What is measured: the design as it is, or something to hold it against. */
export type Probe = 'design' | 'random grouping' | 'oracle' | 'wide' | 'random' | Rival;

/** The figure by which designs are ranked. */
export type HeadlineKey = 'nmseDb' | 'lossDb';

export const headlineOf = (goal: Goal, scenario: Scenario): HeadlineKey =>
  OBJECTIVE_ROWS[measuredObjectiveOf(goal, scenario)].figure;

/** The oracle LMMSE bounds the error alone. */
export const isProbed = (probe: Probe, headline: HeadlineKey): boolean =>
  probe !== 'oracle' || headline === 'nmseDb';

/** Only a cell and an imported site have individual users to show on a map. */
export function hasCoverage({ channel }: Scenario): boolean {
  const { isCell = false, file } = modelOf(channel);
  return isCell || file !== undefined;
}

/** A design's figures in a scenario, as far as they are known. */
export interface Measurement {
  /** Null until there are enough trials to show. */
  figures: SweepPoint | null;
  /** The sweep that holds the trials. Null if it cannot be planned. */
  sweep: Sweep | null;
  headline: HeadlineKey;
  /** Each trial's value of the headline's measure, or NaN for a user who does not count in it. */
  values: Float32Array;
  /** The share of the trials that are done. */
  share: number;
  isRunning: boolean;
  failure: string | null;
}

/** A setup whose trial has a cost of 1 gets the most trials. */
const TRIALS = { min: 10, max: 2000 };
/** Where users differ in their gain, fewer than this say little. */
const FEWEST_USERS = 200;
/** Enough trials for the NMSE of the other beams, which differs from a design's by several decibels. */
export const BEAM_TRIALS = 200;
export const FEWEST_SHOWN = 5;

/**
 * The number of trials falls as their cost rises, and is rounded down to one significant digit. A design that was
 * optimized for the loss gets at least the trials of the optimizer's test, so that the same gain shows here.
 */
function liveTrials(design: Design, scenario: Scenario, headline: HeadlineKey): number {
  const fewest = headline === 'lossDb' || hasUnequalUsers(scenario) ? FEWEST_USERS : TRIALS.min;
  const trials = clamp(TRIALS.max / trialCost(design, scenario), fewest, TRIALS.max);
  const step = 10 ** (String(Math.floor(trials)).length - 1);
  const { optimization } = design;
  const testTrials = optimization?.objective === 'loss' ? (optimization.settings.trials ?? 0) : 0;
  return clamp(Math.floor(testTrials), step * Math.floor(trials / step), TRIALS.max);
}

/** Which of the live trials has this seed, from 1. Null if none has. */
export function liveTrialOf({ channel }: Scenario, seed: number): number | null {
  const trial = (seed - trialSeed(usualSettings(channel).seed, 0)) >>> 0;
  return trial < TRIALS.max ? trial + 1 : null;
}

/** Keeps recent trials, so that undoing an edit or pinning a design measures nothing twice. */
const measured = new QuickLRU<string, Tally>({ maxSize: 60 });

/** Keeps only tallies that have trials, because a drag passes through many designs that are never measured. */
export function keepTrials({ tallies }: Sweep): void {
  for (const [key, tally] of tallies)
    if (tally.count > (measured.get(key)?.count ?? 0)) measured.set(key, tally);
}

/** The tallies that may have no trial yet, so that two panels which ask at once fill the same one. */
const begun = new QuickLRU<string, Tally>({ maxSize: 24 });

/** Where the scorecard and the Coverage view may share a trial, that trial measures the loss too. */
function scopeOf(scenario: Scenario, probe: Probe, headline: HeadlineKey): Scope {
  if (probe === 'oracle') return probe;
  return headline === 'lossDb' || hasCoverage(scenario) ? 'losses' : 'errors';
}

const isGroupWise = (probe: Probe): probe is 'design' | 'random grouping' | 'oracle' =>
  probe === 'design' || probe === 'random grouping' || probe === 'oracle';

function mostTrials(scenario: Scenario, probe: Probe, headline: HeadlineKey): number {
  if (probe === 'oracle') return oracleTrials(scenario);
  return isGroupWise(probe) || headline === 'lossDb' ? Infinity : BEAM_TRIALS;
}

function sweepOf(design: Design, scenario: Scenario, probe: Probe, headline: HeadlineKey): Sweep {
  checkChannelIsOpen(scenario.channel);
  const most = mostTrials(scenario, probe, headline);
  if (most === 0)
    throw new InputError(
      `The oracle LMMSE needs the channel’s paths, and takes at most ${withCommas(MOST_ORACLE_PATHS)} of them.`,
    );
  const judged = probe === 'random grouping' ? withGrouping(design, randomAroundLocks(design)) : design;
  const plan = planSweep([judged], {
    ...scenario,
    beams: [isGroupWise(probe) ? 'group-wise' : probe],
    trials: Math.min(most, liveTrials(design, scenario, headline)),
  });
  const tallies = { get: (key: string) => measured.get(key) ?? begun.get(key) };
  const sweep = createSweep(plan, { tallies }, scopeOf(scenario, probe, headline));
  for (const [key, tally] of sweep.tallies) begun.set(key, tally);
  return sweep;
}

/** A sweep of one point, with whatever is already known of it. */
export const liveSweep = (
  design: Design,
  scenario: Scenario,
  probe: Probe,
  headline: HeadlineKey,
): Outcome<Sweep> => attempt(() => sweepOf(design, scenario, probe, headline));

/** Without a sweep there is nothing to measure, which is no failure. */
export function measurementOf(
  laidOut: Outcome<Sweep> | null,
  headline: HeadlineKey,
  failure: string | null = null,
): Measurement {
  const nothing = { headline, sweep: null, figures: null, values: new Float32Array() };
  if (!laidOut?.ok) return { ...nothing, share: 0, isRunning: false, failure: laidOut && laidOut.message };
  const sweep = laidOut.value;
  const values = valuesOf(sweep, sweep.points[0], FIGURES[headline].measure);
  return {
    ...nothing,
    sweep,
    ...(values.length >= FEWEST_SHOWN && { figures: summarise(sweep, sweep.points[0]), values }),
    share: values.length / sweep.plan.trials,
    isRunning: !failure && isPartial(sweep),
    failure,
  };
}

export const levelDbOf = ({ figures, headline }: Measurement, probe: Probe): number | null =>
  figures?.[probe === 'oracle' ? 'oracleDb' : headline] ?? null;

/** The longer side of the mean's interval. */
export function marginDbOf(figures: SweepPoint, key: HeadlineKey): number | null {
  const mean = figures[key];
  const ends = figures[key === 'lossDb' ? 'lossCi95Db' : 'ci95Db'];
  return mean === null || ends === null ? null : Math.max(ends[1] - mean, mean - ends[0]);
}

/** The second's headline minus the first's, over the trials that count in both. */
export function differenceOf(first: Measurement, second: Measurement): PairedDifference | null {
  const counts = (_: number, trial: number): boolean =>
    Number.isFinite(first.values[trial] + second.values[trial]);
  const { scale } = MEASURES[FIGURES[second.headline].measure];
  return pairedDifference(first.values.filter(counts), second.values.filter(counts), scale);
}
