// What the estimators are given: one draw of the scenario, or a measured y.

import type { Input } from '../../../workers/estimator.ts';
import { trialCost } from '../../experiments/cost.ts';
import type { Observations } from '../../imports/understood-file.ts';
import { vectorAt } from '../../numerics/vectors.ts';
import { type Band, bandOf } from '../../design/band.ts';
import type { BeamKind } from '../../design/beams.ts';
import { chainCount, type Design, polarizationsOf } from '../../design/design.ts';
import { designFingerprint } from '../../design/fingerprint.ts';
import { attempt, InputError, type Outcome } from '../../design/input-error.ts';
import { counted } from '../../design/wording.ts';
import { checkMemory, trialBytes } from '../../estimation/memory.ts';
import { type EstimatorId, isQuick } from '../../estimation/registry.ts';
import { modelOf } from '../../scenario/channel-models.ts';
import { checkChannelFits, lacksContent, withoutContent } from '../../scenario/channel.ts';
import { checkOverBand } from '../../scenario/over-band.ts';
import { type Scenario, scenarioFingerprint } from '../../scenario/scenario.ts';

/** What the Estimate view adds to the scenario. */
export interface DrawSettings {
  seed: number;
  beam: BeamKind;
  /** Which vector of a file of observations is shown. */
  observationIndex: number;
}

export interface Situation extends DrawSettings {
  design: Design;
  scenario: Scenario;
  /** Measured vectors y, which take the place of the scenario's channel. */
  observations: Observations | null;
}

export const shownObservation = ({ observations, observationIndex }: Situation): number =>
  observationIndex < (observations?.vectors.count ?? 0) ? observationIndex : 0;

/** A measured y brings its own number of pilots. */
export const bandIn = ({ scenario, observations }: Situation): Band =>
  bandOf({ ...scenario, pilots: observations?.pilots ?? scenario.pilots });

/** A little over 64 pilots on the paper's array. */
const MOST_QUICK_BYTES = 24e6;
/**
 * On the paper's array, clustered channels cost less than this unless the beams squint. On a macro panel they always
 * do.
 */
const MOST_QUICK_COST = 150;

/** Long work does not follow edits. It waits for the Estimate button, shows its progress, and can be stopped. */
export function isLongWork(situation: Situation): boolean {
  const { design, scenario, observations } = situation;
  const { pilots } = bandIn(situation);
  const cost = trialCost(design, { ...scenario, pilots }, observations === null);
  return pilots > 1 && (trialBytes(design.array, pilots) > MOST_QUICK_BYTES || cost > MOST_QUICK_COST);
}

export const followsEdits = (situation: Situation, id: EstimatorId): boolean =>
  isQuick(id) && !isLongWork(situation);

/** Refuses a file that is not open, or that was made for another panel. */
export function inputOf(situation: Situation): Outcome<Input> {
  const { design, scenario, observations, seed, beam } = situation;
  const sounded = {
    beam,
    scenario: { ...scenario, ...bandIn(situation), channel: withoutContent(scenario.channel) },
  };
  return attempt(() => {
    if (observations) {
      const { name, vectors, pilots, polarizations } = observations;
      if (polarizations !== polarizationsOf(design.array))
        throw new InputError(
          `${name} was read for ${counted(polarizations, 'polarization')}, and this design has ${polarizationsOf(design.array)}. Use the design that it was measured with.`,
        );
      const chains = polarizations * chainCount(design.array);
      if (vectors.length === pilots * chains)
        return { ...sounded, observation: vectorAt(vectors, shownObservation(situation)) };
      throw new InputError(
        `${name} has ${counted(vectors.length / pilots, 'RF chain')}, and this design has ${chains}. Use the design that it was measured with.`,
      );
    }
    checkChannelFits(scenario.channel, design.array);
    checkOverBand(scenario);
    checkMemory(design.array, scenario.pilots);
    return { ...sounded, seed, user: modelOf(scenario.channel).draw(scenario, seed) };
  });
}

/** A key that is equal for equal estimates. The scenario's estimator plays no part, as this view chooses its own. */
export function questionOf(situation: Situation): string {
  const { design, scenario, observations, seed, beam } = situation;
  return [
    designFingerprint(design),
    scenarioFingerprint({ ...scenario, estimator: null }),
    lacksContent(scenario.channel),
    seed,
    beam,
    observations && [observations.digest, shownObservation(situation), JSON.stringify(bandIn(situation))],
  ].join();
}
