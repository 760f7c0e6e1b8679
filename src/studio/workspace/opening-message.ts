// What the user is told when an opened design or a chosen channel changes more than they asked for.

import { lockedColumnsWhere } from '../../design/locks.ts';
import { counted } from '../../design/wording.ts';
import { modelOf } from '../../scenario/channel-models.ts';
import { defaultFor } from '../../scenario/channel.ts';
import { type SavedDesign, type Scenario, scenarioFingerprint } from '../../scenario/scenario.ts';
import { channelTitle } from './titles.ts';
import type { Work } from './work.ts';

/** Null if the scenario gives the same trials as before. */
export function scenarioMessage(before: Work, after: Work, opened: SavedDesign): string | null {
  if (scenarioFingerprint(after.scenario) === scenarioFingerprint(before.scenario)) return null;
  return opened.scenario
    ? 'The design brings its scenario.'
    : 'The design names no scenario, so the users fill its own sector.';
}

/** Null if every column that was locked still is, and in the same group. */
export function locksMessage({ design: before }: Work, { design: after }: Work): string | null {
  const held = new Set(after.constraints.lockedColumns);
  const lost = lockedColumnsWhere(
    before,
    (column) => !held.has(column) || after.grouping[column] !== before.grouping[column],
  );
  if (lost.length === 0) return null;
  return `This design has its own grouping and locks, in place of your ${counted(lost.length, 'locked column')}. Undo brings yours back.`;
}

/** Null unless the new channel has ended the link budget. A cell that is left for a model just takes its own power along. */
export function budgetMessage(before: Scenario, after: Scenario): string | null {
  if (before.userPowerDbm === null || after.userPowerDbm !== null) return null;
  const { whyNoTrueGains, file } = modelOf(after.channel);
  const title = channelTitle(after.channel);
  if (!whyNoTrueGains) {
    const pilots = after.pilots === before.pilots ? '' : `, and ${counted(after.pilots, 'pilot subcarrier')}`;
    return `With ${title} the scenario has no link budget${pilots}. To compare with the best fixed tilt again, type a User power there.`;
  }
  if (!file && before.userPowerDbm === defaultFor(before.channel, 'userPowerDbm')) return null;
  return `The user power is gone, because it cannot work on ${title}: ${whyNoTrueGains}. To type it again, choose a Channel with true gains, such as a cell.`;
}
