// The scenario in which the scorecard measures designs. It is not in the undo history.

import { create } from 'zustand';
import { clamp } from '../../numerics/scalars.ts';
import type { BeamKind } from '../../design/beams.ts';
import { antennaCount, type Design } from '../../design/design.ts';
import { refusalOf } from '../../design/input-error.ts';
import { SPARSE_DEFAULTS } from '../../channels/sparse.ts';
import { type EstimatorId, isQuick } from '../../estimation/registry.ts';
import { type Channel, planSweep } from '../../experiments/plan.ts';
import { createSweep, type Sweep, withoutBounds } from '../../experiments/sweep.ts';
import { Tally } from '../../experiments/tally.ts';
import { PRESETS } from '../presets.ts';

export interface LiveScenario {
  estimator: EstimatorId;
  channel: Channel;
  snrDb: number;
  paths: number;
  phaseErrorDeg: number;
  gainErrorDb: number;
}

export const useLiveScenario = create<LiveScenario>(() => ({
  estimator: 'gw-sc-vbi',
  channel: 'sparse',
  snrDb: 5,
  paths: SPARSE_DEFAULTS.pathCount,
  phaseErrorDeg: 0,
  gainErrorDb: 0,
}));

const MOST_TRIALS = 2000;
/** For the wide and the random beam, which differ from a design by several decibels. */
export const BASELINE_TRIALS = 200;
const PAPER_ANTENNAS = antennaCount(PRESETS[0].array);

/** Fewer where each takes longer, but never by the clock, so that the figure repeats on any machine. */
function liveTrials(design: Design, { estimator, channel }: LiveScenario): number {
  if (!isQuick(estimator)) return 20;
  const cost = (antennaCount(design.array) / PAPER_ANTENNAS) * (channel === 'sparse' ? 1 : 5);
  return clamp(100 * Math.round(MOST_TRIALS / cost / 100), 200, MOST_TRIALS);
}

const MOST_REMEMBERED = 200;
/** So that undoing an edit, or pinning a design, measures nothing twice. */
const tallies = new Map<string, Tally>();

/** A drag passes through many designs that are never measured, and those go first. */
function forgetSome(): void {
  for (const [key, { count }] of tallies) if (count === 0) tallies.delete(key);
  for (const key of [...tallies.keys()].slice(0, -MOST_REMEMBERED / 2)) tallies.delete(key);
}

/** A sweep of one point, with whatever is already known of it. */
export function liveSweep(design: Design, scenario: LiveScenario, beam: BeamKind = 'group-wise'): Sweep {
  if (tallies.size > MOST_REMEMBERED) forgetSome();
  const { estimator, channel, snrDb, paths, phaseErrorDeg, gainErrorDb } = scenario;
  const plan = planSweep([design], {
    beams: [beam],
    estimators: [estimator],
    channel,
    snrDb: [snrDb],
    paths: channel === 'sparse' ? [paths] : [],
    phaseErrorDeg: [phaseErrorDeg],
    gainErrorDb: [gainErrorDb],
    trials: Math.min(liveTrials(design, scenario), beam === 'group-wise' ? Infinity : BASELINE_TRIALS),
  });
  return withoutBounds(createSweep(plan, { tallies }));
}

/** Puts the changes in force, or returns why not. What depends on the design is refused in the scorecard. */
export function changeLiveScenario(changes: Partial<LiveScenario>): string | null {
  return refusalOf(() => {
    liveSweep(PRESETS[0], { ...useLiveScenario.getState(), ...changes, channel: 'sparse' });
    useLiveScenario.setState(changes);
  });
}
