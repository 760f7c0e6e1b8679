// What stands under each group of the scenario's fields.

import { delayRangeNs, resolutionNs } from '../../design/band.ts';
import { modelOf } from '../../scenario/channel-models.ts';
import { appliesTo } from '../../scenario/channel.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import type { SettingGroup } from '../../scenario/settings.ts';
import { aboutPilotEnergy } from '../workspace/explanations.ts';
import { valueText } from '../workspace/titles.ts';

type Sentences = (string | false)[];

const inNs = (delayNs: number): string => `${valueText(Number(delayNs.toPrecision(3)))}\u00a0ns`;

function ofUsers({ channel }: Scenario): Sentences {
  if (modelOf(channel).isCell)
    return ['The users fill one sector of a TR 38.901 network. Both shares run from 0 to 1.'];
  return [
    appliesTo(channel, 'elevationRangeDeg') &&
      'Typing the users’ elevations stretches the sub-intervals to cover them. Moving an edge does not move the users, and users outside the edges still count in the error.',
  ];
}

function ofPilots(scenario: Scenario): Sentences {
  const { channel, pilots, userPowerDbm } = scenario;
  const { isCell } = modelOf(channel);
  if (pilots === 1)
    return [
      'A real symbol has many pilot subcarriers. With 32 of them, clusters can be resolved by their delays.',
    ];
  return [
    isCell
      ? 'The pilot subcarriers stand in for a dense comb.'
      : `The pilot subcarriers resolve delays that differ by ${inNs(resolutionNs(scenario))}, up to a delay of ${inNs(delayRangeNs(scenario))}. Setting a carrier adds beam squint.`,
    aboutPilotEnergy(userPowerDbm !== null),
  ];
}

function ofBudget({ channel, userPowerDbm }: Scenario): string {
  const { whyNoTrueGains, file } = modelOf(channel);
  if (whyNoTrueGains)
    return file
      ? `This file takes no user power: ${whyNoTrueGains}.`
      : 'A user power needs true gains, which this channel lacks.';
  return userPowerDbm === null
    ? 'Without a user power there is no link budget, and every user has the same SNR.'
    : 'Each user aims for the target SNR, within the user power. Clear that field to turn the link budget off.';
}

const NOTES: Record<SettingGroup, (scenario: Scenario) => Sentences> = {
  users: ofUsers,
  sounding: (scenario) => [
    ofBudget(scenario),
    ...ofPilots(scenario),
    'The estimators expect paths in the sub-intervals and the search margin.',
  ],
  hardware: ({ userPowerDbm }) => [
    'No estimator knows the phase and gain errors.',
    userPowerDbm !== null && 'A fixed tilt pays no shifter loss.',
  ],
};

export const noteOn = (group: SettingGroup, scenario: Scenario): string =>
  NOTES[group](scenario).filter(Boolean).join(' ');
