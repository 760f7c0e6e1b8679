// Whether a scenario's settings can work together, and with its channel.

import { checkBand } from '../design/band.ts';
import { counted } from '../design/wording.ts';
import { modelOf } from './channel-models.ts';
import { checkOverBand } from './over-band.ts';
import type { Scenario } from './scenario.ts';
import { checkSettings, settingRefusal } from './setting-checks.ts';

function checkLinkBudget({ channel, userPowerDbm, pilots, subcarrierKhz, bandwidthMhz }: Scenario): void {
  if (userPowerDbm === null) return;
  const { name, file, ownPaths, whyNoTrueGains } = modelOf(channel);
  if (whyNoTrueGains) {
    const whose = ownPaths ? 'your own paths have' : `${file ? name : `the ${name} channel`} has`;
    throw settingRefusal(
      'userPowerDbm',
      `A link budget needs true path gains, and ${whose} none: ${whyNoTrueGains}. Set the user power to none, or use a cell or a file with true gains.`,
    );
  }
  if (pilots * subcarrierKhz > 1000 * bandwidthMhz)
    throw settingRefusal(
      'subcarrierKhz',
      `${counted(pilots, 'pilot')} of ${subcarrierKhz} kHz would not fit in ${bandwidthMhz} MHz. Use fewer pilots, narrower subcarriers or more bandwidth.`,
    );
}

/**
 * Throws an InputError if the settings cannot work together. It does not check that a file suits the pilots, which the
 * user may still change.
 */
export function checkScenarioSettings(scenario: Scenario): void {
  checkSettings(scenario, modelOf(scenario.channel));
  checkBand(scenario);
  checkLinkBudget(scenario);
}

/** The full check, for work that draws channels. */
export function checkScenario(scenario: Scenario): void {
  checkScenarioSettings(scenario);
  checkOverBand(scenario);
}
