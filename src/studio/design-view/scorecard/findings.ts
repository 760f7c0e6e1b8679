// What the measurements say in words. A proxy never raises one of these.

import { fromDb } from '../../../numerics/scalars.ts';
import type { Design } from '../../../design/design.ts';
import { counted, fixed } from '../../../design/wording.ts';
import { isMeasuredBest } from '../../../metrics/warnings.ts';
import { NOTABLE_SHARE } from '../../../channels/elevation-profile.ts';
import { FOR_CLUSTERS } from '../../../estimation/registry.ts';
import { modelOf } from '../../../scenario/channel-models.ts';
import { estimatorOf, type Scenario } from '../../../scenario/scenario.ts';
import { differenceOf, type Headline, type Measurement, type Probe } from '../../measuring/live-sweep.ts';

export interface Finding {
  kind: 'outside' | 'behind random' | 'dominated' | 'failed' | 'unserved' | 'clusters';
  message: string;
  /** Otherwise it is advice. */
  isWarning: boolean;
}

const NOTABLE_LEAD_DB: Record<Headline, number> = { nmseDb: 1, lossDb: 0.2 };

function outside(share: number, { figures, headline }: Measurement): Finding | false {
  // On clusters, whose error is large anyway, a few per cent are no cause for alarm. The loss shows their cost itself.
  const isWarning = headline === 'nmseDb' && figures !== null && share > fromDb(figures.nmseDb ?? 0) / 4;
  const message = `${fixed(100 * share, 0)}% of the power arrives outside the sub-intervals.`;
  return share > NOTABLE_SHARE && { kind: 'outside', message, isWarning };
}

function behindRandom(own: Measurement, random: Measurement): Finding | false {
  const paired = own.isRunning || random.isRunning ? null : differenceOf(random, own);
  if (!paired || paired.difference < NOTABLE_LEAD_DB[own.headline] || paired.ci95[0] < 0) return false;
  const message = `A random grouping measures ${fixed(paired.difference, 1)}\u00a0dB better.`;
  return { kind: 'behind random', message, isWarning: true };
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
  measured: Record<Probe, Measurement>,
): Finding[] {
  if (measured.design.failure) return [];
  return [
    !isMeasuredBest(design) && outside(shareOutside, measured.design),
    behindRandom(measured.design, measured['random grouping']),
    ...ofTrials(measured.design),
    clusters(scenario),
  ].filter((finding) => finding !== false);
}
