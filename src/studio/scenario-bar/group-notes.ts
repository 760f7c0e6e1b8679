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
      'Typing the sector stretches the sub-intervals to it. Moving an edge leaves the users where they are, and those outside count in the error.',
  ];
}

function ofPilots(scenario: Scenario): Sentences {
  const { channel, pilots, userPowerDbm } = scenario;
  const { isCell } = modelOf(channel);
  if (pilots === 1) return ['A real symbol has many subcarriers. With 32, delay resolves the clusters.'];
  return [
    isCell
      ? 'The pilots stand in for a dense comb.'
      : `The pilots tell delays apart from ${inNs(resolutionNs(scenario))} up to ${inNs(delayRangeNs(scenario))}. A carrier adds beam squint.`,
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
    : 'Users aim for the target SNR, up to their power. An empty power turns the link budget off.';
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
