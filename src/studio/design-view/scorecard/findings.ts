// Warnings and advice that follow from the trials. Those that follow from the proxies are in proxy-notes.ts.

import { fromDb } from '../../../numerics/scalars.ts';
import type { Design } from '../../../design/design.ts';
import { counted, fixed } from '../../../design/wording.ts';
import { isMeasuredBest } from '../../../metrics/warnings.ts';
import { NOTABLE_SHARE } from '../../../channels/elevation-profile.ts';
import { FOR_CLUSTERS } from '../../../estimation/registry.ts';
import { modelOf } from '../../../scenario/channel-models.ts';
import { estimatorOf, type Scenario } from '../../../scenario/scenario.ts';
import { differenceOf, type HeadlineKey, type Measurement } from '../../measuring/live-sweep.ts';
import {
  bestRivalOf,
  ONE_SYMBOL_RIVALS,
  RIVAL_WORDS,
  type Scores,
  sideOf,
} from '../../measuring/same-users.ts';
import { decibels, LEAST_SHOWN_DB } from '../../workspace/titles.ts';

export interface Finding {
  kind:
    | 'beaten'
    | 'behind sweep'
    | 'outside'
    | 'behind random'
    | 'dominated'
    | 'failed'
    | 'unserved'
    | 'clusters';
  message: string;
  /** Otherwise it is advice. */
  isWarning: boolean;
}

const NOTABLE_LEAD_DB: Record<HeadlineKey, number> = { nmseDb: 1, lossDb: 0.2 };

function outside(share: number, { figures, headline }: Measurement): Finding | false {
  // The share is a warning only above a quarter of the NMSE. The beamforming loss already includes its cost.
  const isWarning = headline === 'nmseDb' && figures !== null && share > fromDb(figures.nmseDb ?? 0) / 4;
  const message = `${fixed(100 * share, 0)}% of the power arrives outside the sub-intervals.`;
  return share > NOTABLE_SHARE && { kind: 'outside', message, isWarning };
}

/** How far `other` leads `own`. The lead is 0 until the last trial, and also if its 95% interval includes 0. */
function leadDbOf(other: Measurement, own: Measurement): number {
  const paired = own.isRunning || other.isRunning ? null : differenceOf(other, own);
  return paired && sideOf(paired, LEAST_SHOWN_DB) > 0 ? paired.difference : 0;
}

/** Where the fixed tilt wins by its loss, the note on the rates says so. */
function beaten(measured: Scores): Finding | false {
  const rival = bestRivalOf(measured);
  if (!rival || ONE_SYMBOL_RIVALS.some((each) => measured[each].isRunning)) return false;
  if (rival === 'fixed' && measured.design.headline === 'lossDb') return false;
  const leadDb = leadDbOf(measured[rival], measured.design);
  const message = `This design loses to ${RIVAL_WORDS[rival]}, by ${decibels(leadDb)}.`;
  return leadDb > 0 && { kind: 'beaten', message, isWarning: true };
}

function behindSweep({ design, swept }: Scores): Finding | false {
  const leadDb = leadDbOf(swept, design);
  const message = `The sweep measures ${decibels(leadDb)} better, but takes four symbols.`;
  return leadDb > 0 && { kind: 'behind sweep', message, isWarning: false };
}

function behindRandom({ design, 'random grouping': random }: Scores): Finding | false {
  const leadDb = leadDbOf(random, design);
  const message = `A random grouping measures ${decibels(leadDb)} better.`;
  return (
    leadDb > 0 && { kind: 'behind random', message, isWarning: leadDb >= NOTABLE_LEAD_DB[design.headline] }
  );
}

function ofTrials({ figures, headline, isRunning }: Measurement): (Finding | false)[] {
  if (!figures) return [];
  const { dominated, medianDb, failedTrials } = figures;
  return [
    // Early on it would come and go, and move the buttons below from under the pointer.
    dominated &&
      headline === 'nmseDb' &&
      !isRunning && {
        kind: 'dominated',
        message: `A few trials dominate the mean, so its interval is unsure. Median: ${fixed(medianDb, 1)}\u00a0dB.`,
        isWarning: true,
      },
    failedTrials > 0 && {
      kind: 'failed',
      message: `${counted(failedTrials, 'trial')} failed, and each counts as ${headline === 'nmseDb' ? '0\u00a0dB' : 'a user who is lost'}.`,
      isWarning: true,
    },
    headline === 'lossDb' &&
      figures.lossDb === null && {
        kind: 'unserved',
        message:
          'Every user is too weak to be served, even with perfect knowledge. Raise the user power in the scenario.',
        isWarning: true,
      },
  ];
}

function clusters(scenario: Scenario): Finding | false {
  const isIllSuited =
    scenario.pilots === 1 && modelOf(scenario.channel).isClustered && estimatorOf(scenario) !== FOR_CLUSTERS;
  const message = 'Cluster-VBI suits dense paths better: try it in the scenario.';
  return isIllSuited && { kind: 'clusters', message, isWarning: false };
}

export function findingsOf(
  design: Design,
  scenario: Scenario,
  shareOutside: number,
  measured: Scores,
): Finding[] {
  if (measured.design.failure) return [];
  return [
    beaten(measured),
    !isMeasuredBest(design) && outside(shareOutside, measured.design),
    behindRandom(measured),
    behindSweep(measured),
    ...ofTrials(measured.design),
    clusters(scenario),
  ].filter((finding) => finding !== false);
}
