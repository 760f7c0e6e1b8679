// What one trial costs, in units of a trial of the sparse channel on the paper's array with one pilot. The factors are
// rounded from measured times. Numbers of trials follow from this and never from the clock, so that they repeat on any
// machine.

import { squints } from '../design/band.ts';
import { PAPER_SIZE } from '../design/create-design.ts';
import { type Design, elementCount, polarizationsOf } from '../design/design.ts';
import { ESTIMATORS } from '../estimation/registry.ts';
import { modelOf } from '../scenario/channel-models.ts';
import { estimatorOf, type Scenario } from '../scenario/scenario.ts';

/** A small panel saves no more than this, because part of the work does not grow with the panel. */
const LEAST_SIZE = 0.25;
const ON_ONE_PILOT = { inverting: 250, modellingClusters: 16, manyPaths: 4 };
const OVER_BAND = { base: 9, manyPaths: 9, squint: 3 };
/** Beyond this many pilots, a trial's time grows in proportion to their number. */
const CHEAP_PILOTS = 64;

/** The panel's number of elements, as a multiple of the paper's array. */
export const relativeSize = ({ array }: Design): number =>
  elementCount(array) / (PAPER_SIZE.columns * PAPER_SIZE.rows);

function costOfWork(scenario: Scenario, hasManyPaths: boolean): number {
  if (scenario.pilots > 1) {
    return (
      OVER_BAND.base *
      Math.max(1, scenario.pilots / CHEAP_PILOTS) *
      (hasManyPaths ? OVER_BAND.manyPaths : 1) *
      (squints(scenario) ? OVER_BAND.squint : 1)
    );
  }
  const { inverts, modelsClusters } = ESTIMATORS[estimatorOf(scenario)];
  if (inverts) return ON_ONE_PILOT.inverting;
  if (modelsClusters) return ON_ONE_PILOT.modellingClusters;
  return hasManyPaths ? ON_ONE_PILOT.manyPaths : 1;
}

/** A channel that is not known, as that of a measured y, is taken to have many paths. So is a matrix. */
export function trialCost(design: Design, scenario: Scenario, isChannelKnown = true): number {
  const { isClustered, isMatrix = false } = modelOf(scenario.channel);
  const hasManyPaths = !isChannelKnown || isClustered || isMatrix;
  return (
    Math.max(LEAST_SIZE, relativeSize(design)) *
    polarizationsOf(design.array) *
    costOfWork(scenario, hasManyPaths)
  );
}
