// What a scenario's channel must offer to be sounded on several pilots, and what to beware of then.

import { type Band, checkBand, delayRangeNs, PILOTS } from '../design/band.ts';
import { InputError } from '../design/input-error.ts';
import { counted, listed, withCommas } from '../design/wording.ts';
import { type ChannelLabel, pilotChoices } from '../channels/imported.ts';
import { type Channel, modelOf } from './channel-models.ts';
import type { Scenario } from './scenario.ts';

export const MORE_ENERGY =
  'The SNR is per pilot subcarrier, so more of them also carry more energy: 32 have 15 dB more than one.';

function checkFile(file: ChannelLabel, pilots: number): void {
  const { name, panel, delays } = file;
  if (!panel) {
    if (delays) return;
    throw new InputError(
      `Not every path of ${name} has a delay, which ${pilots} pilot subcarriers need. Use 1 pilot subcarrier, give each path a delay, or import the file again and name its column of delays.`,
      'reading.columns',
    );
  }
  if (!file.pilots)
    throw new InputError(
      `The channels of ${name} have one pilot subcarrier each, not ${pilots}. Use 1 pilot subcarrier, or import the file again and name its axis of pilot subcarriers.`,
      'reading.axes',
    );
  const choices = pilotChoices(file);
  if (!choices.includes(pilots))
    throw new InputError(
      `The channels of ${name} have ${counted(file.pilots, 'pilot subcarrier')}, which ${pilots} do not divide evenly. Use ${listed(choices.map(String), 'or')}.`,
    );
}

export function checkOverBand(scenario: Band & { channel: Channel }): void {
  const { file } = modelOf(scenario.channel);
  checkBand(scenario);
  if (file && scenario.pilots > 1) checkFile(file, scenario.pilots);
}

/** Null unless some delays lie beyond P / B. */
export function delayAliasWarning(scenario: Scenario): string | null {
  const { channel, pilots, bandwidthMhz } = scenario;
  const { delayNs: latestNs, words } = modelOf(channel).latest(scenario);
  const rangeNs = delayRangeNs(scenario);
  if (pilots === 1 || latestNs < rangeNs) return null;
  const needed = Math.floor((pilots * latestNs) / rangeNs) + 1;
  const inNs = (delayNs: number): string => `${withCommas(Number(delayNs.toPrecision(3)))} ns`;
  const cure = needed <= PILOTS.max ? `${counted(needed, 'pilot')} or more` : 'more pilots or less bandwidth';
  return (
    `Delays beyond ${inNs(rangeNs)} alias with ${pilots} pilots over ${withCommas(bandwidthMhz)} MHz, and ` +
    `${words} ${inNs(latestNs)}. To tell them from earlier ones, use ${cure}.`
  );
}
