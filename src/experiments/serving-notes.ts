// What a reader must know of the loss, the rates and the rivals.

import { isRival } from '../design/beams.ts';
import { counted, listed, signed } from '../design/wording.ts';
import { LEAST_COVERED_SNR_DB } from '../channels/link-budget.ts';
import { modelOf } from '../scenario/channel-models.ts';
import { hasUnequalUsers, matters } from '../scenario/scenario.ts';
import { NUMBER_KEYS, type SettingKey, SETTINGS } from '../scenario/settings.ts';
import { differenceOfPoints } from './pairing.ts';
import { circumstancesOf, leadsWithLoss, type SweepPlan } from './plan.ts';
import { isTrained } from './rival-tilts.ts';
import type { PairedDifference } from './statistics.ts';
import { type SweepPoint, valuesOf } from './summary.ts';
import type { Sweep } from './sweep.ts';

const SHIFTER_LOSS_NOTE =
  'The beamforming loss leaves out the phase shifters’ insertion loss, which the fixed tilt does not pay. The rates hold both.';

/** A table shows these settings wherever they count, and the margin belongs to the estimator. */
const LEFT_OUT_OF_NOTE: readonly SettingKey[] = [
  'snrDb',
  'pilots',
  'phaseErrorDeg',
  'gainErrorDb',
  'marginDeg',
];

/** A table leaves out the settings that are the same at every point, and a cell or a link budget has many. */
export function scenarioNote(plan: SweepPlan): string | false {
  const circumstances = circumstancesOf(plan);
  const keys = NUMBER_KEYS.filter(
    (key) => hasUnequalUsers(circumstances) || (key === 'tiltDeg' && plan.tiltDeg !== 0),
  );
  const parts = keys.flatMap((key) => {
    const values = [plan[key] ?? []].flat();
    const isStated = values.length === 1 && matters(circumstances, key) && !LEFT_OUT_OF_NOTE.includes(key);
    return isStated ? SETTINGS[key].describe(String(values[0]).replace('-', '−')) : [];
  });
  return parts.length > 0 && `The scenario has ${listed(parts, 'and')}.`;
}

/** The notes on serving that are known from a sweep's start. */
export function servingNotes(plan: SweepPlan): string[] {
  const { isCell, file } = modelOf(plan.channel);
  return [
    leadsWithLoss(plan) &&
      'The loss and the rates, in bit/s/Hz, are those of one user at a time, without interference. Serving several at once lowers the gain over a fixed tilt.',
    isCell === true &&
      Math.max(...plan.pilots) > 1 &&
      'The loss and the rates are scored on the pilot subcarriers, which stand in for a dense comb.',
    plan.shifterLossDb.some((lossDb) => lossDb > 0) && SHIFTER_LOSS_NOTE,
    file?.outages !== undefined &&
      `The file also has ${counted(file.outages, 'user')} in outage, without paths. Each counts in the rates with 0, and in no other figure.`,
    file !== undefined &&
      plan.beams.some(isTrained) &&
      'The rivals’ tilts are trained on the file’s own users, which favours them.',
  ].filter((note) => note !== false);
}

const inDegrees = (tiltsDeg: readonly number[]): string =>
  listed(
    tiltsDeg.toSorted((a, b) => a - b).map((tiltDeg) => `${signed(tiltDeg, 1)}°`),
    'and',
  );

function tiltNote({ beam, tiltsDeg }: SweepPoint): string | [] {
  if (!tiltsDeg?.length) return [];
  if (beam === 'fixed') return `The best fixed tilt is ${inDegrees(tiltsDeg)} from the boresight.`;
  if (beam === 'swept') return `The sweep takes ${tiltsDeg.length} symbols, at ${inDegrees(tiltsDeg)}.`;
  return `Tracking used ${counted(tiltsDeg.length, 'tilt')}, and users on different tilts cannot share a symbol.`;
}

/** If a rival's tilts differ between the points, one note says where to find them. */
function tiltNotes(summaries: readonly SweepPoint[]): string[] {
  const notes = [...new Set(summaries.flatMap(tiltNote))];
  const rivals = new Set(summaries.filter(({ tiltsDeg }) => tiltsDeg?.length).map(({ beam }) => beam));
  return notes.length > rivals.size
    ? ['The rivals’ tilts differ between the points. The result has them as tiltsDeg.']
    : notes;
}

function unservedNote(sweep: Sweep): string | [] {
  const shares = sweep.points.flatMap((point) => {
    const measured = valuesOf(sweep, point, 'rates').filter(Number.isFinite).length;
    return measured > 0
      ? 1 - valuesOf(sweep, point, 'lossesDb').filter(Number.isFinite).length / measured
      : [];
  });
  if (!shares.some((share) => share > 0)) return [];
  const percents = new Set(
    [Math.min(...shares), Math.max(...shares)].map((share) => Number((100 * share).toPrecision(2))),
  );
  const advice =
    percents.size > 1 ? ' Points that leave out different users are best compared by their rates.' : '';
  return `The loss leaves out ${[...percents].join(' to ')}% of the users, whose SNR is below ${signed(LEAST_COVERED_SNR_DB, 0)} dB even with perfect knowledge. They count in the rates.${advice}`;
}

const RIVAL_NAMES = { fixed: 'the fixed tilt', swept: 'the sweep', tracked: 'tracking' };

const withInterval = ({ difference, ci95 }: PairedDifference, unit: string): string =>
  `${signed(difference, 2)} ${unit} (${ci95.map((end) => signed(end, 2)).join(' to ')})`;

/**
 * The design's paired gains over its rivals, if the design has just one point. Pairing resolves far smaller gaps than
 * the table's intervals do.
 */
function pairedNotes(sweep: Sweep): string[] {
  const ours = sweep.points.filter(({ at }) => at.beam === 'group-wise');
  if (ours.length !== 1) return [];
  const design = { sweep, point: ours[0] };
  return sweep.points.flatMap((point) => {
    const { beam } = point.at;
    if (!isRival(beam)) return [];
    const gain = differenceOfPoints(design, { sweep, point }, 'lossesDb');
    const rate = differenceOfPoints({ sweep, point }, design, 'rates');
    if (!gain || !rate) return [];
    return `Against ${RIVAL_NAMES[beam]}, on the same users, the design gains ${withInterval(gain, 'dB')} in beamforming and ${withInterval(rate, 'bit/s/Hz')} in rate.`;
  });
}

export const servingNotesOnFigures = (sweep: Sweep, summaries: readonly SweepPoint[]): string[] =>
  [pairedNotes(sweep), tiltNotes(summaries), unservedNote(sweep)].flat();
