// The paired figures in words. A side wins only where the 95% interval of the paired difference excludes 0.

import { counted, fixed, withCommas } from '../../design/wording.ts';
import { LEAST_COVERED_SNR_DB } from '../../channels/link-budget.ts';
import { modelOf } from '../../scenario/channel-models.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { type PairedDifference, percentileOfSorted } from '../../experiments/statistics.ts';
import type { Measurement } from '../measuring/live-sweep.ts';
import { pairedIn, winnerOf } from '../measuring/same-users.ts';
import { decibels, decimalsFor, LEAST_SHOWN_DB, valueText } from '../workspace/titles.ts';
import { isMeasuring, type Schemes } from './coverage.ts';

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
  unserved: 'the users are too weak to be served.',
};

/** 1 or −1 if the interval lies on that side of 0, and otherwise 0. */
const sideOf = ({ ci95: [low, high] }: PairedDifference): number => Number(low > 0) - Number(high < 0);
const clearSideOf = (gain: PairedDifference): number =>
  Math.abs(gain.difference) < LEAST_SHOWN_DB ? 0 : sideOf(gain);

/** The rival's loss minus the design's. */
const gainOver = (rival: Measurement, design: Measurement): PairedDifference | null =>
  pairedIn('lossesDb', design, rival);

function describeTilt({ figures }: Measurement, { tiltDeg: mastTiltDeg }: Scenario): string {
  const tiltDeg = Number((figures?.tiltsDeg?.[0] ?? 0).toFixed(1));
  if (tiltDeg === 0) return 'along the boresight';
  const way = tiltDeg < 0 ? 'down' : 'up';
  return `${fixed(Math.abs(tiltDeg), 1)}° ${way}${mastTiltDeg === 0 ? '' : ' from the boresight'}`;
}

/** How the change is shared out. It counts in the direction of its mean. */
function describeSpread({ design, fixed: rival }: Schemes, side: number): string {
  const changes = design.values.map((loss, user) => side * (rival.values[user] - loss));
  const sorted = changes.filter(Number.isFinite).sort();
  const [median, ninth] = [50, 90].map((percent) => percentileOfSorted(sorted, percent));
  const verb = side > 0 ? 'gain' : 'lose';
  if (median >= LEAST_SHOWN_DB)
    return `half of them under ${decibels(median)}, and one in ten over ${decibels(ninth)}`;
  return ninth >= LEAST_SHOWN_DB
    ? `most ${verb} nothing, but one in ten ${verb}s over ${decibels(ninth)}`
    : `fewer than one in ten ${verb} anything`;
}

function againstFixedTilt(schemes: Schemes, gain: PairedDifference, scenario: Scenario): string {
  const isOneUser = modelOf(scenario.channel).file?.count === 1;
  const against = `Against the best fixed tilt (${describeTilt(schemes.fixed, scenario)})`;
  const side = clearSideOf(gain);
  const digits = decimalsFor(side ? gain.difference : gain.ci95[1] - gain.ci95[0]);
  const ends = gain.ci95.map((end) => (side || 1) * end).sort((a, b) => a - b);
  const interval = `95% interval ${ends.map((end) => fixed(end, digits)).join(' to ')}`;
  if (side === 0)
    return `${against}, ${isOneUser ? 'the user neither gains nor loses' : 'users neither gain nor lose'} on average (${interval}\u00a0dB).`;
  const verb = side > 0 ? 'gain' : 'lose';
  const mean = `${decibels(side * gain.difference)} on average (${interval})`;
  return isOneUser
    ? `${against}, the user ${verb}s ${mean}.`
    : `${against}, users ${verb} ${mean}: ${describeSpread(schemes, side)}.`;
}

function aboutRate({ design, fixed: rival }: Schemes, { shifterLossDb, userPowerDbm }: Scenario): string {
  const change = pairedIn('rates', rival, design);
  const side = change ? sideOf(change) : 0;
  if (!change || side === 0) return 'The rate does not change measurably.';
  const percent = (100 * Math.abs(change.difference)) / (rival.figures?.rate ?? 0);
  const amount = percent < 0.05 ? 'less than 0.1' : fixed(percent, percent < 10 ? 1 : 0);
  const cause =
    side < 0 && userPowerDbm !== null && shifterLossDb > 0
      ? `, with the ${valueText(shifterLossDb)}\u00a0dB that the phase shifters lose`
      : '';
  return `The rate ${side > 0 ? 'rises' : 'falls'} by ${amount}%${cause}.`;
}

/** A wider interval than this on either side does not show that two are level. */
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
    : `A sweep of four symbols is ${amount} better than this design’s one.`;
}

function againstTracking({ design, tracked }: Schemes): string | null {
  const gain = gainOver(tracked, design);
  if (!gain) return null;
  const side = clearSideOf(gain);
  const amount = decibels(Math.abs(gain.difference));
  const clear = side < 0 ? `${amount} better, but` : `${amount} worse, and`;
  return `Tracking each user is ${side === 0 ? `${describeTie(gain)} this design, but` : clear} needs a symbol for each tilt in use.`;
}

function describeBasis(schemes: Schemes, { channel }: Scenario): string {
  const { values } = schemes.design;
  const { count, outages } = modelOf(channel).file ?? { count: null, outages: 0 };
  const trials = values.length;
  const repeats = count !== null && trials > count;
  const users = Math.min(trials, count ?? Infinity);
  const unserved = values.subarray(0, users).filter(Number.isNaN).length;
  let who = counted(trials, 'user');
  if (count !== null && trials < count) who = `${withCommas(trials)} of the site’s ${counted(count, 'user')}`;
  else if (count !== null) who = `the site’s ${count === 1 ? 'one user' : counted(count, 'user')}`;
  return [
    `Measured on ${who}${repeats ? `, in ${counted(trials, 'trial')} with different noise` : ''}${isMeasuring(schemes) ? ' so far' : ''}.`,
    unserved > 0 &&
      unserved < users &&
      `Of these, ${withCommas(unserved)} cannot be served even with perfect knowledge, and ${unserved === 1 ? 'counts' : 'count'} only in the rates.`,
    outages &&
      `The file’s ${counted(outages, 'user')} in outage ${outages === 1 ? 'counts' : 'count'} in the rates with 0.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function describeAssumptions({ userPowerDbm, shifterLossDb, snrDb, channel }: Scenario): string {
  const { file, whyNoTrueGains } = modelOf(channel);
  const common =
    'It assumes one user served at a time (serving several at once lowers the gain), no interference';
  const shifters =
    userPowerDbm === null || shifterLossDb === 0
      ? 'no loss in the phase shifters'
      : `${valueText(shifterLossDb)}\u00a0dB of loss in the phase shifters, which the fixed tilt does not pay`;
  const cure = whyNoTrueGains ? '' : ', until you give the scenario a user power';
  return [
    `${common}, and ${shifters}.`,
    userPowerDbm === null && `Every user has an SNR of ${valueText(snrDb)}\u00a0dB${cure}.`,
    file && 'The rivals’ tilts are trained on the site’s own users, which favours them.',
  ]
    .filter(Boolean)
    .join(' ');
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
        againstSweep(schemes),
        againstTracking(schemes),
      ]
    : [
        `${schemes.design.values.some(Number.isFinite) ? 'Only one' : 'None'} reaches an SNR of ${fixed(LEAST_COVERED_SNR_DB, 0)}\u00a0dB, even with perfect knowledge of its channel, so no way of sounding can help.`,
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
