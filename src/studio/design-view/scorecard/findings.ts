// What the measurements say in words. A proxy never raises one of these.

import { fromDb } from '../../../numerics/scalars.ts';
import { counted, fixed } from '../../../design/wording.ts';
import { NOTABLE_SHARE } from '../../../channels/elevation-profile.ts';
import { FOR_CLUSTERS } from '../../../estimation/registry.ts';
import { modelOf } from '../../../scenario/channel-models.ts';
import { estimatorOf, type Scenario } from '../../../scenario/scenario.ts';
import { DECIBELS, pairedDifference } from '../../../experiments/statistics.ts';
import type { Measurement, Probe } from '../../measuring/live-sweep.ts';

export interface Finding {
  kind: 'outside' | 'behind random' | 'dominated' | 'failed' | 'clusters';
  message: string;
  /** Otherwise it is advice. */
  isWarning: boolean;
}

const NOTABLE_LOSS_DB = 1;

function outside(share: number, { figures }: Measurement): Finding | false {
  // On clusters, whose error is large anyway, a few per cent are no cause for alarm.
  const isWarning = figures !== null && share > fromDb(figures.nmseDb ?? 0) / 4;
  const message = `${fixed(100 * share, 0)}% of the power arrives outside the sub-intervals.`;
  return share > NOTABLE_SHARE && { kind: 'outside', message, isWarning };
}

function behindRandom(own: Measurement, random: Measurement): Finding | false {
  const paired =
    own.isRunning || random.isRunning ? null : pairedDifference(random.errors, own.errors, DECIBELS);
  if (!paired || paired.difference < NOTABLE_LOSS_DB || paired.ci95[0] < 0) return false;
  const message = `A random grouping measures ${fixed(paired.difference, 1)}\u00a0dB better.`;
  return { kind: 'behind random', message, isWarning: true };
}

function ofTrials({ figures, isRunning }: Measurement): (Finding | false)[] {
  if (!figures) return [];
  const { dominated, medianDb, failedTrials } = figures;
  return [
    // Early on it would come and go, and move the buttons below from under the pointer.
    dominated &&
      !isRunning && {
        kind: 'dominated',
        message: `A few trials dominate the mean, so its interval is unsure. Median: ${fixed(medianDb, 1)}\u00a0dB.`,
        isWarning: true,
      },
    failedTrials > 0 && {
      kind: 'failed',
      message: `${counted(failedTrials, 'trial')} failed, and each counts as 0\u00a0dB.`,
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
  scenario: Scenario,
  shareOutside: number,
  measured: Record<Probe, Measurement>,
): Finding[] {
  if (measured.design.failure) return [];
  return [
    outside(shareOutside, measured.design),
    behindRandom(measured.design, measured['random grouping']),
    ...ofTrials(measured.design),
    clusters(scenario),
  ].filter((finding) => finding !== false);
}
