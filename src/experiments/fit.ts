// Fits the sub-intervals to a set of channels. This is our addition to the paper.

import { clamp } from '../numerics/scalars.ts';
import { activeCount, antennaCount, type Design, groupCount, type Interval } from '../design/design.ts';
import { withBeams, withGroupCount } from '../design/edits.ts';
import { GROUPS } from '../design/validation.ts';
import { aliasPeriod } from '../metrics/aliases.ts';
import { FEWEST_COLUMNS } from '../metrics/resolution.ts';
import { edgesFor, intervalHolding } from '../channels/sub-intervals.ts';
import { powerProfile } from '../scenario/power-profile.ts';
import { type Scenario, sectorOf } from '../scenario/scenario.ts';
import { planSweep } from './plan.ts';
import { sweepSettingsOf } from './saved-scenarios.ts';
import { summariseAll } from './summary.ts';
import { createSweep, type Sweep } from './sweep.ts';

/** Clusters do best with the first and distinct paths with the last, so trials decide. */
const SHARES = [0.9, 0.97, 0.995, 0.9995];
/** Beyond the fewest groups that are free of aliases. */
const EXTRA_GROUPS = [0, 1, 3];
/** Fewer groups have more columns each, so they win unless more gain this much. */
const WORTH_MORE_GROUPS_DB = 0.2;
/** Not the live NMSE's seed, so that the result is judged on other draws than chose it. */
const PILOT_SEED = 2;
const PILOT_ANTENNA_TRIALS = 110_000;

export function fitCandidates(design: Design, scenario: Scenario): Design[] {
  const profile = powerProfile(design, scenario).toSorted((a, b) => a.v - b.v);
  const mostGroups = clamp(Math.floor(activeCount(design.grouping) / FEWEST_COLUMNS), 1, GROUPS.max);
  const fewestFor = ({ low, high }: Interval): number => Math.ceil((high - low) / aliasPeriod(design) - 1e-9);
  const candidates = SHARES.flatMap((share) => {
    let interval = intervalHolding(design, profile, share);
    while (fewestFor(interval) > mostGroups) interval = intervalHolding(design, profile, (share *= 0.95));
    return EXTRA_GROUPS.map((extra) => {
      const groups = Math.min(mostGroups, fewestFor(interval) + extra);
      return withBeams(withGroupCount(design, groups), {
        elevationEdgesDeg: edgesFor(design, profile, interval, groups),
      });
    });
  });
  return [...new Map(candidates.map((each) => [each.beams.elevationEdgesDeg.join(), each])).values()];
}

/** A few common trials of the default estimator for the design as it is, and then for each candidate. */
export function pilotSweep(design: Design, scenario: Scenario): Sweep {
  const trials = clamp(Math.round(PILOT_ANTENNA_TRIALS / antennaCount(design.array)), 8, 100);
  const judged = { ...scenario, ...sectorOf(design, scenario), estimator: null };
  const settings = { ...sweepSettingsOf(judged), trials, seed: PILOT_SEED };
  return createSweep(planSweep([design, ...fitCandidates(design, judged)], settings), {}, 'errors');
}

/** The design with the sub-intervals that did best in a finished pilot sweep, or as it is if that beat them all. */
export function bestFit(design: Design, pilot: Sweep): Design {
  const [asItIs, ...scored] = summariseAll(pilot).map(({ nmseDb }, index) => ({
    fit: pilot.plan.designs[index],
    nmseDb: nmseDb ?? 0,
  }));
  const bestDb = Math.min(...scored.map(({ nmseDb }) => nmseDb));
  if (asItIs.nmseDb <= bestDb) return design;
  const [{ fit }] = scored
    .filter(({ nmseDb }) => nmseDb <= Math.min(bestDb + WORTH_MORE_GROUPS_DB, asItIs.nmseDb))
    .sort((a, b) => groupCount(a.fit) - groupCount(b.fit) || a.nmseDb - b.nmseDb);
  return { ...fit, name: design.name };
}
