// What a reader must know of the loss, the rates and the rivals.

import { counted, listed, signed } from '../design/wording.ts';
import { LEAST_COVERED_SNR_DB } from '../channels/link-budget.ts';
import { modelOf } from '../scenario/channel-models.ts';
import { leadsWithLoss, type SweepPlan } from './plan.ts';
import { type SweepPoint, valuesOf } from './summary.ts';
import type { Sweep } from './sweep.ts';

/** These hold from a sweep's start. */
export function servingNotes(plan: SweepPlan): string[] {
  const { isCell, file } = modelOf(plan.channel);
  const isTrained = plan.beams.some((beam) => beam === 'fixed' || beam === 'swept');
  return [
    leadsWithLoss(plan) &&
      'The loss and the rates, in bit/s/Hz, are those of one user at a time, without interference. Serving several at once lowers the gain over a fixed tilt.',
    isCell === true && 'They are scored on the pilots, which stand in for a dense comb.',
    file?.outages !== undefined &&
      `The file also has ${counted(file.outages, 'user')} in outage, without paths. Each counts in the rates with 0, and in no other figure.`,
    file !== undefined &&
      isTrained &&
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

/** A note that differs from point to point gives way to one that says where to look. */
function tiltNotes(summaries: readonly SweepPoint[]): string[] {
  const notes = [...new Set(summaries.flatMap(tiltNote))];
  const rivals = new Set(summaries.filter(({ tiltsDeg }) => tiltsDeg?.length).map(({ beam }) => beam));
  return notes.length > rivals.size
    ? ['The rivals’ tilts differ between the points. The result has them as tiltsDeg.']
    : notes;
}

function coverageNote(sweep: Sweep): string | [] {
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
  return `The loss leaves out ${[...percents].join(' to ')}% of the users, whose SNR is below ${signed(LEAST_COVERED_SNR_DB, 0)} dB even with perfect knowledge. They count in the rates.`;
}

export const servingNotesOnFigures = (sweep: Sweep, summaries: readonly SweepPoint[]): string[] =>
  [tiltNotes(summaries), coverageNote(sweep)].flat();
