// The verdict's small print: who was measured, and what is assumed.

import { sum } from '../../numerics/scalars.ts';
import { counted, withCommas } from '../../design/wording.ts';
import { modelOf } from '../../scenario/channel-models.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { valueText } from '../workspace/titles.ts';
import { isMeasuring, SCHEMES, type Schemes } from './coverage.ts';
import { usersAtHand } from './users.ts';

function describeUsers(trials: number, scenario: Scenario): string {
  const { file } = modelOf(scenario.channel);
  if (!file) return counted(trials, 'user');
  const count = usersAtHand(scenario.channel);
  const users = `${count === 1 ? 'one user' : counted(count, 'user')}${file.outages ? ' with paths' : ''}`;
  const all =
    file.count > count
      ? `the ${counted(file.count, 'channel')} of the site’s ${users}`
      : `the site’s ${users}`;
  if (trials < file.count) return `${withCommas(trials)} of ${all}`;
  return trials > file.count ? `${all}, in ${counted(trials, 'trial')} with different noise` : all;
}

export function describeBasis(schemes: Schemes, scenario: Scenario): string {
  const { values } = schemes.design;
  const { count = Infinity, outages = 0 } = modelOf(scenario.channel).file ?? {};
  const distinct = values.subarray(0, count);
  const unserved = distinct.filter(Number.isNaN).length;
  const failed = sum(SCHEMES.map((key) => schemes[key].figures?.failedTrials ?? 0));
  const countFor = (users: number): string => (users === 1 ? 'counts' : 'count');
  return [
    `Measured on ${describeUsers(values.length, scenario)}${isMeasuring(schemes) ? ' so far' : ''}.`,
    unserved > 0 &&
      unserved < distinct.length &&
      `Of these, ${withCommas(unserved)} cannot be served even with perfect knowledge, and ${countFor(unserved)} only in the rates.`,
    outages > 0 &&
      `The file’s ${counted(outages, 'user')} in outage ${countFor(outages)} in the rates with a rate of 0.`,
    failed > 0 && `The estimator failed in ${counted(failed, 'trial')}, where the user counts as lost.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function describeAssumptions({ userPowerDbm, shifterLossDb, snrDb, channel }: Scenario): string {
  const { file, whyNoTrueGains } = modelOf(channel);
  const common =
    'The verdict assumes one user served at a time (serving several at once lowers the gain), no interference';
  const shifters =
    userPowerDbm === null || shifterLossDb === 0
      ? 'no loss in the phase shifters'
      : `${valueText(shifterLossDb)}\u00a0dB of loss in the phase shifters, which the fixed tilt does not pay`;
  const cure = whyNoTrueGains ? '' : ', until you give the scenario a user power';
  return [
    `${common}, and ${shifters}.`,
    userPowerDbm === null && `Every user has an SNR of ${valueText(snrDb)}\u00a0dB${cure}.`,
    file && 'The rivals’ tilts are trained on the site’s own users, which favours them.',
  ]
    .filter(Boolean)
    .join(' ');
}
