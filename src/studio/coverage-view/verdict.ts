// The paired figures in words. A side wins only where the 95% interval of the paired difference excludes 0.

import { fixed } from '../../design/wording.ts';
import { LEAST_COVERED_SNR_DB } from '../../channels/link-budget.ts';
import { modelOf } from '../../scenario/channel-models.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { MOST_RATE } from '../../experiments/serving.ts';
import { type PairedDifference, percentileOfSorted } from '../../experiments/statistics.ts';
import type { Measurement } from '../measuring/live-sweep.ts';
import {
  bestRivalOf,
  type OneSymbolRival,
  pairedIn,
  rateSideOf,
  RIVAL_WORDS,
  type Scores,
  sideOf,
  winnerOf,
} from '../measuring/same-users.ts';
import { decibels, decimalsFor, LEAST_SHOWN_DB, valueText } from '../workspace/titles.ts';
import { describeAssumptions, describeBasis } from './basis.ts';
import { isMeasuring, type Schemes } from './coverage.ts';
import { usersAtHand } from './users.ts';

/** `gains` is more beamforming gain without a higher rate, and `unserved` a scenario in which at most one user can be served. */
export type Standing = 'wins' | 'gains' | 'ties' | 'loses' | 'unserved';

export interface Verdict {
  standing: Standing;
  headline: string;
  sentences: string[];
  /** Who was measured. */
  basis: string;
  assumptions: string;
}

const HEADLINES: Record<Standing, string> = {
  wins: 'this design beats the best fixed tilt.',
  gains: 'this design beamforms better than the best fixed tilt, but the rate shows no gain.',
  ties: 'this design ties with the best fixed tilt.',
  loses: 'this design loses to the best fixed tilt.',
  unserved: 'the signal is too weak to serve the users.',
};

const clearSideOf = (gain: PairedDifference): number => sideOf(gain, LEAST_SHOWN_DB);

/** The rival's loss minus the design's. */
const gainOver = (rival: Measurement, design: Measurement): PairedDifference | null =>
  pairedIn('lossesDb', design, rival);

function describeTilt({ figures }: Measurement, { tiltDeg: mastTiltDeg }: Scenario): string {
  const tiltDeg = Number((figures?.tiltsDeg?.[0] ?? 0).toFixed(1));
  if (tiltDeg === 0) return 'along the boresight';
  const way = tiltDeg < 0 ? 'down' : 'up';
  return `${fixed(Math.abs(tiltDeg), 1)}° ${way}${mastTiltDeg === 0 ? '' : ' from the boresight'}`;
}

/** The fewest users for which "one in ten" means anything. */
const FEWEST_FOR_SHARES = 10;

/**
 * How the change is spread over the users, as the end of a sentence. `side` is 1 if they gain on average, and −1 if
 * they lose.
 */
function describeShares({ design, fixed: rival }: Schemes, side: number, scenario: Scenario): string {
  const changes = design.values.map((loss, user) => side * (rival.values[user] - loss));
  const distinct = changes.subarray(0, modelOf(scenario.channel).file?.count);
  if (Math.min(distinct.filter(Number.isFinite).length, usersAtHand(scenario.channel)) < FEWEST_FOR_SHARES)
    return '';
  const sorted = changes.filter(Number.isFinite).sort();
  const [median, percentile90] = [50, 90].map((percent) => percentileOfSorted(sorted, percent));
  if (median >= LEAST_SHOWN_DB)
    return `: half of them under ${decibels(median)}, and one in ten over ${decibels(percentile90)}`;
  const verb = side > 0 ? 'gain' : 'lose';
  const opposite = side > 0 ? 'lose' : 'gain';
  const most =
    median > -LEAST_SHOWN_DB
      ? `most ${verb} nothing`
      : `half of them ${opposite} ${decibels(-median)} or more`;
  const few =
    percentile90 >= LEAST_SHOWN_DB
      ? `one in ten ${verb}s over ${decibels(percentile90)}`
      : `a few ${verb} much`;
  return `: ${most}, but ${few}`;
}

function againstFixedTilt(schemes: Schemes, gain: PairedDifference, scenario: Scenario): string {
  const isOneUser = usersAtHand(scenario.channel) === 1;
  const against = `Against the best fixed tilt (${describeTilt(schemes.fixed, scenario)})`;
  const side = clearSideOf(gain);
  const ends = gain.ci95.map((end) => (side || 1) * end).sort((a, b) => a - b);
  const digits = Math.max(decimalsFor(ends[1] - ends[0]), ...ends.map(decimalsFor));
  const interval = `95% interval ${ends.map((end) => fixed(end, digits)).join(' to ')}`;
  if (side === 0)
    return `${against}, ${isOneUser ? 'the user neither gains nor loses' : 'users neither gain nor lose'} measurably on average (${interval}\u00a0dB).`;
  const verb = side > 0 ? 'gain' : 'lose';
  const mean = `${decibels(side * gain.difference)} on average (${interval})`;
  return `${against}, ${isOneUser ? `the user ${verb}s` : `users ${verb}`} ${mean}${describeShares(schemes, side, scenario)}.`;
}

function aboutRate(schemes: Schemes, { shifterLossDb, userPowerDbm }: Scenario): string {
  const side = rateSideOf(schemes);
  if (side === 0) return 'The rate does not change measurably.';
  const [before, after] = [schemes.fixed, schemes.design].map(({ figures }) => figures?.rate ?? 0);
  if (before === 0) return `The rate rises from 0 to ${fixed(after, 2)}\u00a0bit/s/Hz.`;
  const percent = 100 * Math.abs(after / before - 1);
  const cause =
    side < 0 && userPowerDbm !== null && shifterLossDb > 0
      ? `, with the ${valueText(shifterLossDb)}\u00a0dB that the phase shifters lose`
      : '';
  return `The rate ${side > 0 ? 'rises' : 'falls'} by ${fixed(percent, percent < 10 ? 1 : 0)}%${cause}.`;
}

/** Why a gain may not show in the rate. */
function aboutCap({ fixed: rival }: Schemes): string | null {
  return (rival.figures?.medianRate ?? 0) > 0.99 * MOST_RATE
    ? `Under the fixed tilt, the median rate is already at its cap of ${MOST_RATE}\u00a0bit/s/Hz, where more gain adds nothing.`
    : null;
}

/** Two schemes are called level only if the interval of their difference stays this close to 0. */
const LEVEL_DB = 0.3;

function describeTie({ ci95 }: PairedDifference): string {
  const reachDb = Math.max(0.01, ...ci95.map(Math.abs));
  return reachDb <= LEVEL_DB ? 'level with' : `within ${decibels(reachDb)} of`;
}

function againstSweep({ design, swept }: Schemes): string | null {
  const gain = gainOver(swept, design);
  if (!gain) return null;
  const side = clearSideOf(gain);
  const amount = decibels(Math.abs(gain.difference));
  if (side === 0) return `One symbol is ${describeTie(gain)} a sweep of four.`;
  return side > 0
    ? `One symbol is ${amount} better than a sweep of four.`
    : `A sweep of four symbols is ${amount} better than this design’s one symbol.`;
}

function againstTracking({ design, tracked }: Schemes): string | null {
  const gain = gainOver(tracked, design);
  if (!gain) return null;
  const side = clearSideOf(gain);
  const amount = decibels(Math.abs(gain.difference));
  const clear = side < 0 ? `${amount} better, but` : `${amount} worse, and`;
  return `Tracking each user is ${side === 0 ? `${describeTie(gain)} this design, but` : clear} needs a symbol for each tilt in use.`;
}

/**
 * Compares the design with random phases or the wide beam, if either beats the fixed tilt. Null while any is being
 * measured.
 */
export function againstOtherBeams(measured: Pick<Scores, OneSymbolRival | 'design'>): string | null {
  const rival = Object.values(measured).some(({ isRunning }) => isRunning) ? null : bestRivalOf(measured);
  const gain = rival && rival !== 'fixed' && gainOver(measured[rival], measured.design);
  if (!gain) return null;
  const side = clearSideOf(gain);
  const clear = `${decibels(Math.abs(gain.difference))} ${side > 0 ? 'better' : 'worse'} than`;
  return `This design is ${side === 0 ? describeTie(gain) : clear} ${RIVAL_WORDS[rival]}, the best other way to sound all users in one symbol.`;
}

function standingOf(schemes: Schemes, gain: PairedDifference | null): Standing {
  if (!gain) return 'unserved';
  const winner = winnerOf(schemes);
  if (winner) return winner === 'design' ? 'wins' : 'loses';
  return clearSideOf(gain) > 0 ? 'gains' : 'ties';
}

/** The schemes must have the same users. */
export function verdictOf(schemes: Schemes, scenario: Scenario): Verdict {
  const gain = gainOver(schemes.fixed, schemes.design);
  const standing = standingOf(schemes, gain);
  const headline = `${isMeasuring(schemes) ? 'so far, ' : ''}${HEADLINES[standing]}`;
  const sentences = gain
    ? [
        againstFixedTilt(schemes, gain, scenario),
        aboutRate(schemes, scenario),
        aboutCap(schemes),
        againstSweep(schemes),
        againstTracking(schemes),
      ]
    : [
        `${schemes.design.values.some(Number.isFinite) ? 'Only one user' : 'No user'} reaches an SNR of ${fixed(LEAST_COVERED_SNR_DB, 0)}\u00a0dB, even with perfect knowledge of its channel, so no way of sounding can help.`,
        'Raise the user power in the scenario, or narrow its bandwidth.',
      ];
  return {
    standing,
    headline: headline[0].toUpperCase() + headline.slice(1),
    sentences: sentences.filter((sentence) => sentence !== null),
    basis: describeBasis(schemes, scenario),
    assumptions: describeAssumptions(scenario),
  };
}
