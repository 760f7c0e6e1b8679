// The settings of the next sweep, as the user has typed and ticked them.

import { create } from 'zustand';
import { type Design, nameOf } from '../../design/design.ts';
import { attempt, InputError } from '../../design/input-error.ts';
import { channelsOf } from '../../channels/imported.ts';
import {
  AXES,
  type Axis,
  planSweep,
  SWEEP_DEFAULTS,
  type SweepPlan,
  type SweepSettings,
} from '../../experiments/plan.ts';
import { createSweep, type Sweep } from '../../experiments/sweep.ts';
import { formatNumberList, parseNumberList } from '../../formats/command-line/number-list.ts';
import type { Pin } from '../../formats/documents/pins-file.ts';
import { AXIS_TITLES } from '../titles.ts';
import { agreeIn, currentDesign } from './design-store.ts';
import { withContent } from './file-store.ts';
import { usePins } from './pin-store.ts';

export interface SweepForm extends Omit<SweepSettings, Axis> {
  /** What goes along the plot. Several values in another list give a curve each. */
  axis: Axis;
  lists: Record<Axis, string>;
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

const RESTING: Record<Axis, string> = {
  snrDb: '5',
  paths: '10',
  groups: '',
  subarraySize: '',
  phaseBits: '',
  phaseErrorDeg: '0',
  gainErrorDb: '0',
};

/** Values that work for the design. */
function suggestedList(axis: Axis, { array }: Design): string {
  const sizes = [2, 3, 4, 6, 8, 12, 16, 18, 24].filter((size) => array.rows % size === 0);
  return {
    snrDb: '-10:5:25',
    paths: '6:4:22',
    groups: `1:${Math.min(8, Math.ceil(array.columns / 4))}`,
    subarraySize: (sizes.length > 1 ? sizes : [1, array.subarraySize]).join(','),
    phaseBits: '1:4,ideal',
    phaseErrorDeg: '0:5:30',
    gainErrorDb: '0:0.5:3',
  }[axis];
}

export const useSweepForm = create<SweepForm>(() => ({
  ...SWEEP_DEFAULTS,
  axis: 'snrDb',
  lists: { ...RESTING, snrDb: suggestedList('snrDb', currentDesign()) },
  chosen: [OWN],
  guests: [],
}));

/** A list that is already typed for it stays. */
export function chooseAxis(axis: Axis): void {
  useSweepForm.setState(({ axis: before, lists, channel }) => ({
    axis,
    channel: axis === 'paths' ? 'sparse' : channel,
    lists: {
      ...lists,
      [before]: RESTING[before],
      [axis]: /[,:]/.test(lists[axis]) ? lists[axis] : suggestedList(axis, currentDesign()),
    },
  }));
}

export function offersOf(own: Design, pins: readonly Pin[], guests: readonly Design[]): Offer[] {
  return [
    { key: OWN, design: own },
    ...pins.map(({ label, design }) => ({ key: `pin ${label}`, design: { ...design, name: label } })),
    ...guests.map((design, index) => ({ key: `guest ${index}`, design })),
  ];
}

function valuesOf({ lists, axis: swept, channel }: SweepForm, axis: Axis): readonly number[] {
  if (axis === 'paths' && axis !== swept && channel !== 'sparse') return [];
  const outcome = attempt(() => parseNumberList(lists[axis]));
  if (!outcome.ok) throw new InputError(`${AXIS_TITLES[axis].full}: ${outcome.message}`);
  if (outcome.value.length === 0 && (axis === swept || RESTING[axis] !== '')) {
    throw new InputError(`${AXIS_TITLES[axis].full}: Give a value, or a list such as 0,5,10 or 0:5:20.`);
  }
  return outcome.value;
}

/** The sweep that the form describes, before any regrouping. Throws an InputError if it cannot work. */
export function draftOf(form: SweepForm, offers: readonly Offer[]): Sweep {
  // A result's record of its channels is not enough to run on.
  if (typeof form.channel !== 'string') channelsOf(form.channel);
  const designs = form.chosen.flatMap((key) => offers.find((offer) => offer.key === key)?.design ?? []);
  return createSweep(
    planSweep(designs, { ...form, ...Object.fromEntries(AXES.map((axis) => [axis, valuesOf(form, axis)])) }),
  );
}

/** Sets the form to repeat a plan. Its designs that are neither the user's own nor pinned become guests. */
export function fillForm({ designs, ...settings }: SweepPlan, axis: Axis): void {
  const own = currentDesign();
  const { pins } = usePins.getState();
  const keyAmong = (guests: readonly Design[], design: Design): string | undefined =>
    offersOf({ ...own, name: nameOf(own) }, pins, guests).find((offer) =>
      agreeIn(['name', 'array', 'beams', 'grouping'], offer.design, design),
    )?.key;
  const guests = designs.filter((design) => !keyAmong([], design));
  const lists = Object.fromEntries(
    AXES.map((each) => [each, formatNumberList(settings[each]) || RESTING[each]]),
  );
  useSweepForm.setState({
    ...settings,
    channel: withContent(settings.channel),
    axis,
    lists: { ...RESTING, ...lists },
    guests,
    chosen: designs.flatMap((design) => keyAmong(guests, design) ?? []),
  });
}
