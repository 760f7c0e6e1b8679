// What the user is told when an opened design changes more than the design's beams.

import { lockedColumnsWhere } from '../../design/locks.ts';
import { counted } from '../../design/wording.ts';
import { type SavedDesign, scenarioFingerprint } from '../../scenario/scenario.ts';
import { describeScenario } from './titles.ts';
import type { Work } from './work.ts';

/** Null if the scenario gives the same trials as before. */
export function scenarioMessage(before: Work, after: Work, opened: SavedDesign): string | null {
  if (scenarioFingerprint(after.scenario) === scenarioFingerprint(before.scenario)) return null;
  const cause = opened.scenario
    ? 'The design brings its scenario'
    : 'The design names no scenario, so the users fill its own sector';
  return `${cause}: ${describeScenario(after.scenario)}.`;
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
