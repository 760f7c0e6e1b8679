import { withBeams } from '../../src/design/edits.ts';
import { createSounding } from '../../src/design/sounding.ts';
import { parseChannels } from '../../src/index.ts';
import { modelOf } from '../../src/scenario/channel-models.ts';
import { isRangeKey, SETTINGS } from '../../src/scenario/settings.ts';
import { settleScenario } from '../../src/scenario/settle.ts';
import { fixture, SMALL } from './designs.ts';

/** Users from −30° to 0° in elevation, and from −60° to 60° in azimuth. */
export const DEFAULT_SCENARIO = settleScenario([SMALL]);

export const soundingOf = (design, band = {}, beam = 'group-wise') =>
  createSounding(design, beam, { ...DEFAULT_SCENARIO, ...band });

/** The design with its beams drawn together on the 2° around −15°. */
export const narrowed = (design) => withBeams(design, { elevationEdgesDeg: [-16, -15.5, -15, -14.5, -14] });

/** Three paths in a file, turned by a bearing of 10°. */
export const { channels: STREET } = parseChannels(fixture('paths/clean.csv'), SMALL, {
  name: 'street.csv',
  bearingDeg: 10,
});

/** As release 0.2.0 recorded it, which took the first link and step of a file by default. */
export const FIRST_OF_STREET = { ...STREET, reading: { link: 'first', step: 0, bearingDeg: 10 } };

export const OWN_PATHS = [
  { azimuthDeg: 20, elevationDeg: -10, powerDb: 0, phaseDeg: 45 },
  { azimuthDeg: -35.5, elevationDeg: -21, powerDb: -8, phaseDeg: -120 },
];

/** A valid value of any setting, also of one that is added later, which is not its default. */
export const otherValueOf = (key) =>
  isRangeKey(key) ? [-21, -4] : SETTINGS[key].byDefault + 2 * SETTINGS[key].step;

/** What a scenario needs for the setting to matter. The users of this cell fall short of the target SNR. */
export function seeing(key) {
  if (key === 'userPowerDbm' || SETTINGS[key].isOfBudget || modelOf('uma').reads.includes(key))
    return { channel: 'uma', pilots: 2, userPowerDbm: -10, snrDb: 60, indoorShare: 0.5 };
  return SETTINGS[key].isOverBand ? { pilots: 4, bandwidthMhz: 100 } : {};
}

/** The label that release 0.2.0 made of cases/nist-phases-are-lags.json, whose phases it read with the wrong sign. */
export const MISREAD_NIST = {
  name: 'qd.json',
  count: 1,
  digest: '2c81ddb6',
  reading: { link: 'first', step: 0 },
  delays: { digest: '75746602', latestNs: 5.270720440057254 },
  panel: null,
};
