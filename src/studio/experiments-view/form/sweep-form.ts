// The settings of the next sweep, as the user has typed and ticked them. All other settings come from the scenario.

import { deepEqual } from 'fast-equals';
import { recordOf } from '../../../numerics/collections.ts';
import { BEAM_KINDS, isOwnBeam, RIVALS } from '../../../design/beams.ts';
import { type Design, nameOf } from '../../../design/design.ts';
import { isSameDesign } from '../../../design/fingerprint.ts';
import { attempt, InputError } from '../../../design/input-error.ts';
import { type EstimatorId, isOwnContender } from '../../../estimation/registry.ts';
import { modelOf } from '../../../scenario/channel-models.ts';
import { appliesTo, checkChannelIsOpen } from '../../../scenario/channel.ts';
import { automaticEstimators, type Scenario } from '../../../scenario/scenario.ts';
import { SETTINGS } from '../../../scenario/settings.ts';
import { AXES, type Axis, AXIS_ROWS, isDesignAxis } from '../../../experiments/axes.ts';
import type { SweepPlan, SweepSettings } from '../../../experiments/plan.ts';
import { createSweep, scenarioAt, type Sweep } from '../../../experiments/sweep.ts';
import { planSweep } from '../../../experiments/sweep-request.ts';
import { orElse } from '../../../experiments/variants.ts';
import { formatNumberList, parseNumberList } from '../../../flags/number-list.ts';
import type { Pin } from '../../../documents/pins-file.ts';

export const OFFERED_BEAMS = [...BEAM_KINDS, ...RIVALS] as const;

export interface SweepForm extends Pick<SweepSettings, 'symbols' | 'trials' | 'seed'> {
  beams: readonly (typeof OFFERED_BEAMS)[number][];
  /** The plot's x axis. Each value in any other list gives a curve of its own. */
  axis: Axis;
  /** The typed values of the axis, and of every other setting that is varied. */
  lists: Partial<Record<Axis, string>>;
  /** Null stands for the scenario's estimator. */
  estimators: readonly EstimatorId[] | null;
  /** The keys of the designs that are ticked, in their order. */
  chosen: readonly string[];
  /** Designs that came with one of the paper's results, or with a file. */
  guests: readonly Design[];
}

export interface Offer {
  key: string;
  design: Design;
}

export const OWN = 'own';

/** A list of values along the axis that all work for this design. */
export function suggestedList(axis: Axis, { array }: Design): string {
  if (!isDesignAxis(axis)) return SETTINGS[axis].axis.suggested;
  const sizes = [2, 3, 4, 6, 8, 12, 16, 18, 24].filter((size) => array.rows % size === 0);
  return {
    groups: `1:${Math.min(8, Math.ceil(array.columns / 4))}`,
    subarraySize: (sizes.length > 1 ? sizes : [1, array.subarraySize]).join(','),
    phaseBits: '1:4,ideal',
  }[axis];
}

export function offersOf(own: Design, pins: readonly Pin[], guests: readonly Design[]): Offer[] {
  return [
    { key: OWN, design: own },
    ...pins.map(({ label, design }) => ({ key: `pin ${label}`, design: { ...design, name: label } })),
    ...guests.map((design, index) => ({ key: `guest ${index}`, design })),
  ];
}

export const variedAxes = ({ axis, lists }: SweepForm): Axis[] =>
  AXES.filter((each) => each === axis || each in lists);

export const hasBudget = (form: SweepForm, { userPowerDbm }: Scenario): boolean =>
  userPowerDbm !== null || variedAxes(form).includes('userPowerDbm');

/** What the scenario lacks for the axis to change anything, or null. */
export function lackFor(axis: Axis, form: SweepForm, scenario: Scenario): string | null {
  if (isDesignAxis(axis)) return null;
  const { channel } = scenario;
  if (!appliesTo(channel, axis)) return axis === 'paths' ? 'the sparse channel' : 'a cell';
  if (axis === 'userPowerDbm' && modelOf(channel).whyNoTrueGains) return 'a cell, or a file with true gains';
  return SETTINGS[axis].isOfBudget && !hasBudget(form, scenario) ? 'a user power' : null;
}

function valuesOf(axis: Axis, list = ''): readonly number[] {
  const outcome = attempt(() => parseNumberList(list));
  if (outcome.ok && outcome.value.length > 0) return outcome.value;
  const message = outcome.ok ? 'Give a value, or a list such as 0,5,10 or 0:5:20.' : outcome.message;
  throw new InputError(`${AXIS_ROWS[axis].label}: ${message}`);
}

const estimatorsAt = (pilots: readonly number[], { estimator, channel }: Scenario): EstimatorId[] =>
  estimator ? [estimator] : automaticEstimators(channel, pilots);

/** The estimators that the scenario would use, for the numbers of pilots in the form. */
export function usualEstimators({ lists }: SweepForm, scenario: Scenario): EstimatorId[] {
  const swept = attempt(() => parseNumberList(lists.pilots ?? ''));
  return estimatorsAt(orElse(swept.ok ? swept.value : [], scenario.pilots), scenario);
}

/** The sweep that the form describes, before any regrouping. Throws an InputError if it cannot work. */
export function draftOf(form: SweepForm, offers: readonly Offer[], scenario: Scenario): Sweep {
  const { beams, trials, seed, lists } = form;
  // A scenario may name a file whose channels are not loaded.
  checkChannelIsOpen(scenario.channel);
  for (const axis of variedAxes(form)) {
    const lack = lackFor(axis, form, scenario);
    if (lack)
      throw new InputError(
        `To vary the ${AXIS_ROWS[axis].name}, the scenario needs ${lack}. Change the scenario, or vary something else.`,
      );
  }
  const designs = form.chosen.flatMap((key) => offers.find((offer) => offer.key === key)?.design ?? []);
  return createSweep(
    planSweep(designs, {
      ...scenario,
      ...recordOf(variedAxes(form), (axis) => valuesOf(axis, lists[axis])),
      estimators: form.estimators ?? undefined,
      beams,
      symbols: beams.includes('swept') ? form.symbols : undefined,
      trials,
      seed,
    }),
  );
}

/** The scenario of a plan's first point. */
export const scenarioOfRun = (sweep: Sweep): Scenario => scenarioAt(sweep, sweep.points[0]);

/** The axes that a plan varies, or sets apart from its scenario and its designs. */
export const axesOfRun = (plan: SweepPlan, axis: Axis): Axis[] =>
  AXES.filter((each) => each === axis || plan[each].length > (isDesignAxis(each) ? 0 : 1));

/** The form that repeats a plan. Its designs that are neither the user's own nor pinned become guests. */
export function formOf(
  plan: SweepPlan,
  axis: Axis,
  own: Design,
  pins: readonly Pin[],
  scenario: Scenario,
): SweepForm {
  const { designs, symbols, trials, seed } = plan;
  // The page can run neither the user's own weights nor their own estimator.
  const beams = plan.beams.flatMap((beam) => (isOwnBeam(beam) ? [] : beam));
  const estimators = plan.estimators?.flatMap((each) => (isOwnContender(each) ? [] : each)) ?? [];
  const keyAmong = (guests: readonly Design[], design: Design): string | undefined =>
    offersOf({ ...own, name: nameOf(own) }, pins, guests).find(
      (offer) => offer.design.name === design.name && isSameDesign(offer.design, design),
    )?.key;
  const guests = designs.filter((design) => !keyAmong([], design));
  const listOf = (each: Axis): string =>
    formatNumberList(
      isDesignAxis(each) || plan[each].length > 0 ? plan[each] : [SETTINGS[each].byDefault ?? []].flat(),
    );
  return {
    axis,
    lists: recordOf(axesOfRun(plan, axis), listOf),
    beams: orElse(beams, 'group-wise'),
    symbols,
    estimators:
      estimators.length === 0 || deepEqual(estimators, estimatorsAt(plan.pilots, scenario))
        ? null
        : estimators,
    trials,
    seed,
    guests,
    chosen: designs.flatMap((design) => keyAmong(guests, design) ?? []),
  };
}
