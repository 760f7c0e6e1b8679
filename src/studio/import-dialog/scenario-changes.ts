// What an import changes in the scenario, so that the file can serve as its channel, and what the dialog says of that.

import { attempt } from '../../design/input-error.ts';
import { counted } from '../../design/wording.ts';
import type { ChannelLabel } from '../../channels/imported.ts';
import { ESTIMATORS, takesPilots } from '../../estimation/registry.ts';
import { levelDoubts } from '../../scenario/channel.ts';
import { checkScenario } from '../../scenario/checks.ts';
import { checkOverBand } from '../../scenario/over-band.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { withChannel } from '../../scenario/settle.ts';
import { type Doubt, doubtsIn } from '../../imports/doubt.ts';
import type { FileOutline } from '../../imports/outline.ts';
import type { Work } from '../workspace/work.ts';

export function changesFor(scenario: Scenario, channel: ChannelLabel, tiltDeg: number): Partial<Scenario> {
  const moved = withChannel(scenario, channel);
  const pilots = attempt(() => checkOverBand(moved)).ok ? moved.pilots : 1;
  const { estimator } = scenario;
  return {
    channel,
    pilots,
    estimator: estimator && takesPilots(estimator, pilots) ? estimator : null,
    ...(!channel.panel && { tiltDeg }),
  };
}

export const scenarioWith = (scenario: Scenario, channel: ChannelLabel): Scenario => ({
  ...withChannel(scenario, channel),
  ...changesFor(scenario, channel, scenario.tiltDeg),
});

const hasIdleFields = ({ fields, columns }: FileOutline): boolean =>
  fields.length > new Set(Object.values(columns).flat()).size;

export function scenarioDoubts(
  { scenario: before, design }: Pick<Work, 'scenario' | 'design'>,
  channel: ChannelLabel,
  outline: FileOutline,
): Doubt[] {
  const after = scenarioWith(before, channel);
  const pilots = counted(before.pilots, 'pilot subcarrier');
  const lacksDelays = before.pilots > 1 && !channel.panel && !channel.delays;
  const mayHaveDelays = outline.columns.delay?.length === 0 && hasIdleFields(outline);
  const checked = attempt(() => checkScenario(after));
  const ofChanges = doubtsIn({
    'no-delays': lacksDelays && [
      `Not every path has a delay, which the scenario’s ${pilots} need, so the import sets 1.`,
      ...(mayHaveDelays ? [['columns', 'delay=NAME'] as const] : []),
    ],
    'other-pilots':
      !lacksDelays &&
      before.pilots > 1 &&
      after.pilots !== before.pilots &&
      `The scenario has ${pilots}, and the import sets ${after.pilots}${channel.panel ? ', to suit the file' : ''}.`,
    'other-estimator':
      before.estimator !== null &&
      after.estimator === null &&
      `${ESTIMATORS[before.estimator].title} takes one pilot subcarrier only, so the import makes the estimator automatic.`,
    'budget-ends':
      before.userPowerDbm !== null &&
      after.userPowerDbm === null &&
      (channel.isNormalized
        ? 'The file’s powers are normalized, and a link budget needs true gains, so the import turns the link budget off.'
        : 'The link budget belongs to the cell, so the import turns it off.'),
    'not-the-channel':
      !checked.ok &&
      `The file can be imported, but will not become the scenario’s channel. ${checked.message}`,
  });
  return [...levelDoubts(channel, [design], after.userPowerDbm !== null), ...ofChanges];
}
