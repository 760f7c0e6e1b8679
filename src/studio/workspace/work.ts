// What the undo history holds, and how it changes.

import { deepEqual } from 'fast-equals';
import { recordOf } from '../../numerics/collections.ts';
import { type Design, groupCount, polarizationsOf } from '../../design/design.ts';
import { withBeams, withElevations } from '../../design/edits.ts';
import { listed } from '../../design/wording.ts';
import type { DelayedPath } from '../../channels/paths.ts';
import { modelOf } from '../../scenario/channel-models.ts';
import { appliesTo, isSameChannel, withoutContent } from '../../scenario/channel.ts';
import { checkScenarioSettings } from '../../scenario/checks.ts';
import {
  movedBetween,
  type SavedDesign,
  type Scenario,
  type ScenarioParts,
  splitSaved,
} from '../../scenario/scenario.ts';
import { settleScenario, withChannel } from '../../scenario/settle.ts';
import { checkSettings } from '../../scenario/setting-checks.ts';
import { RANGE_KEYS, SETTING_KEYS, SETTINGS } from '../../scenario/settings.ts';
import { valueText } from './titles.ts';
import type { View } from './view-store.ts';

export interface Work {
  design: Design;
  /** A file's channels are here by their label. `useScenario` adds their content. */
  scenario: Scenario;
  /** The hand-made paths, which are kept while another channel is chosen. */
  ownPaths: readonly DelayedPath[];
}

function withScenario(work: Work, scenario: Scenario): Work {
  const channel = withoutContent(scenario.channel);
  return {
    ...work,
    scenario: { ...scenario, channel },
    ownPaths: modelOf(channel).ownPaths ?? work.ownPaths,
  };
}

/** Throws an InputError if a setting cannot work. */
export function withScenarioReplaced(work: Work, scenario: Scenario): Work {
  checkScenarioSettings(scenario);
  return withScenario({ ...work, design: movedBetween(work.design, work.scenario, scenario) }, scenario);
}

/** A file without a scenario keeps the one in force, with its own sector, as the command line would give it. */
export function withSaved(work: Work, saved: SavedDesign): Work {
  const { design, scenario } = splitSaved(saved);
  const inForce = scenario ? {} : { ...work.scenario, ...recordOf(RANGE_KEYS, () => null) };
  return withScenario({ ...work, design }, settleScenario([saved], inForce));
}

/** The design, with its sub-intervals stretched to those of the ranges that are given. */
export function stretchedTo(design: Design, { elevationRangeDeg, azimuthRangeDeg }: ScenarioParts): Design {
  const stretched = elevationRangeDeg ? withElevations(design, elevationRangeDeg) : design;
  return azimuthRangeDeg ? withBeams(stretched, { azimuthRangeDeg }) : stretched;
}

/** Throws an InputError if a setting cannot work. */
export function withScenarioChanged(work: Work, changes: Partial<Scenario>): Work {
  const scenario = { ...withChannel(work.scenario, changes.channel ?? work.scenario.channel), ...changes };
  // Before the design is stretched, so that a bad sector is refused as the users'.
  checkSettings(changes, modelOf(scenario.channel));
  return withScenarioReplaced({ ...work, design: stretchedTo(work.design, changes) }, scenario);
}

type MastKey = 'mastHeightM' | 'tiltDeg';

/** An earlier release's mast changed no trial, so the scenario takes only what alters no figure. The message names the rest. */
export function withFormerMast(
  work: Work,
  mast: Partial<Record<MastKey, number>>,
): { work: Work; message: string | null } {
  checkSettings(mast);
  const { scenario } = work;
  const differing = (Object.keys(mast) as MastKey[]).filter((key) => mast[key] !== scenario[key]);
  const taken = differing.filter((key) => !appliesTo(scenario.channel, key));
  const dropped = differing
    .filter((key) => !taken.includes(key))
    .map((key) => SETTINGS[key].describe(valueText(mast[key] ?? null)));
  return {
    work: { ...work, scenario: { ...scenario, ...recordOf(taken, (key) => mast[key] as number) } },
    message:
      dropped.length > 0
        ? `The mast is now part of the scenario. The Antenna view’s ${listed(dropped, 'and')} was left out, because it would change your figures on this channel. To use it, type it there again.`
        : null,
  };
}

export interface HistoryStep {
  /** As in "Undo …". */
  what: string;
  /** The view that shows it. Null if all do. */
  view: View | null;
}

/** The first that differs names the step: a new G also changes the edges and the grouping. */
const DESIGN_PARTS: Record<string, (design: Design) => unknown> = {
  'the panel': ({ array: { columns, rows, subarraySize, spacing } }) => [
    columns,
    rows,
    subarraySize,
    spacing,
  ],
  'the polarizations': ({ array }) => polarizationsOf(array),
  'the hardware': ({ array }) => array,
  G: groupCount,
  'the sub-intervals': ({ beams }) => beams,
  'the grouping': ({ grouping }) => grouping,
  'the locks': ({ constraints }) => constraints.lockedColumns,
  'the SRL slack': ({ constraints }) => constraints,
};

const changeOf = (part: string, view: View | null): HistoryStep => ({ what: `the change of ${part}`, view });

/** Names a step by the part that it changed. */
export function stepBetween(first: Work, second: Work): HistoryStep {
  const differs = (partOf: (work: Work) => unknown): boolean => !deepEqual(partOf(first), partOf(second));
  const part = Object.keys(DESIGN_PARTS).find((name) => differs(({ design }) => DESIGN_PARTS[name](design)));
  const isRenamed = differs(({ design }) => design.name);
  // Another design brings its name, and perhaps a scenario too.
  if (isRenamed && part) return changeOf(part, 'design');
  const setting = SETTING_KEYS.find((key) => differs(({ scenario }) => scenario[key]));
  // A channel brings settings of its own.
  const cameWithChannel = !isSameChannel(first.scenario.channel, second.scenario.channel);
  if (setting && !cameWithChannel) return changeOf(`the ${SETTINGS[setting].name}`, null);
  if (part) return changeOf(part, 'design');
  if (isRenamed) return changeOf('the name', null);
  const areOwn = [first, second].every(({ scenario }) => modelOf(scenario.channel).ownPaths);
  if (differs(({ ownPaths }) => ownPaths)) return changeOf('your paths', areOwn ? 'estimate' : null);
  return changeOf(differs(({ scenario }) => scenario.estimator) ? 'the estimator' : 'the channel', null);
}
