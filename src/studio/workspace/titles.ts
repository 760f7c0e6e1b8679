import { deepEqual } from 'fast-equals';
import type { BeamName } from '../../design/beams.ts';
import { type AntennaArray, DEFAULTS } from '../../design/design.ts';
import { counted, fixed, rangeText, withCommas } from '../../design/wording.ts';
import { ESTIMATORS } from '../../estimation/registry.ts';
import { type Channel, modelOf } from '../../scenario/channel-models.ts';
import { appliesTo, defaultFor } from '../../scenario/channel.ts';
import { estimatorOf, matters, type Scenario } from '../../scenario/scenario.ts';
import { NUMBER_KEYS, type NumberKey, type SettingKey, SETTINGS } from '../../scenario/settings.ts';
import { type FigureKey, FIGURES, type Figures, FIGURES_BESIDE_NMSE } from '../../experiments/measures.ts';

export const channelTitle = (channel: Channel): string => modelOf(channel).title;

export const BEAM_TITLES: Record<BeamName, string> = {
  'group-wise': 'Group-wise',
  wide: 'Wide',
  random: 'Random',
  own: 'Your own',
  fixed: 'Best fixed tilt',
  swept: 'Sweep',
  tracked: 'Tracking',
};

/** A setting's value, or a point's on an axis. Only phase bits can be null there. */
export const valueText = (value: number | null): string =>
  value === null ? 'ideal' : String(Number(value.toFixed(4))).replace('-', '−');

/** "64 × 72, M = 12 · 3-bit phases · 2 failed". Ideal hardware goes unsaid. */
export function describePanel({
  columns,
  rows,
  subarraySize,
  polarizations = 1,
  phaseBits,
  element,
  failedElements,
}: AntennaArray): string {
  return [
    `${columns} × ${rows}, M = ${subarraySize}`,
    polarizations > 1 && counted(polarizations, 'polarization'),
    phaseBits !== null && `${phaseBits}-bit phases`,
    element === 'tr38901' && 'TR 38.901',
    failedElements.length > 0 && `${withCommas(new Set(failedElements).size)} failed`,
  ]
    .filter(Boolean)
    .join(' · ');
}

/** Every plot of a gain says this. */
export const elementNote = ({ element }: AntennaArray): string =>
  element === 'isotropic' ? 'without an element pattern' : 'with the TR 38.901 element pattern';

/** These are named also at their defaults. */
const ALWAYS_NAMED: readonly SettingKey[] = ['paths', 'snrDb', 'pilots', 'bandwidthMhz'];

/** How many they are, or their sector. */
function describeUsers({ channel, elevationRangeDeg, azimuthRangeDeg }: Scenario): string[] {
  const { file, ownPaths } = modelOf(channel);
  if (file) return [counted(file.count, 'channel')];
  if (ownPaths) return [counted(ownPaths.length, 'path')];
  if (!appliesTo(channel, 'elevationRangeDeg')) return [];
  const isUsual = deepEqual(azimuthRangeDeg, DEFAULTS.azimuthRangeDeg);
  return [rangeText(elevationRangeDeg), ...(isUsual ? [] : [`azimuth ${rangeText(azimuthRangeDeg)}`])];
}

export const NO_BUDGET = 'no link budget';

function describeSetting(scenario: Scenario, key: NumberKey): string {
  const { userPowerDbm } = scenario;
  if (key === 'userPowerDbm' && userPowerDbm === null) return NO_BUDGET;
  const value = valueText(scenario[key]);
  return key === 'snrDb' && userPowerDbm !== null ? `${value} dB target SNR` : SETTINGS[key].describe(value);
}

/** A cell's own site goes without saying. A carrier, a user power and a tilt never do. */
function isNotable(scenario: Scenario, key: NumberKey): boolean {
  const { byDefault } = SETTINGS[key];
  const isStated = !byDefault && scenario[key] !== byDefault;
  return ALWAYS_NAMED.includes(key) || isStated || scenario[key] !== defaultFor(scenario.channel, key);
}

function describeWith(scenario: Scenario, named: readonly NumberKey[], hasEstimator: boolean): string {
  const { channel } = scenario;
  const texts = (areOfUsers: boolean): string[] =>
    named
      .filter((key) => (modelOf(channel).reads.includes(key) && !SETTINGS[key].isOverBand) === areOfUsers)
      .map((key) => describeSetting(scenario, key));
  return [
    [channelTitle(channel), ...texts(true), ...describeUsers(scenario)].join(', '),
    ...texts(false),
    ...(hasEstimator ? [ESTIMATORS[estimatorOf(scenario)].title] : []),
  ].join(' · ');
}

/** "Sparse, 10 paths, −30° to 0° · 5 dB SNR · 1 pilot subcarrier · GW-SC-VBI". What a sweep varies is left out. */
export function describeScenario(scenario: Scenario, leftOut: readonly string[] = []): string {
  const widest = leftOut.includes('pilots') ? { ...scenario, pilots: Infinity } : scenario;
  const named = NUMBER_KEYS.filter(
    (key) => matters(widest, key) && !leftOut.includes(key) && isNotable(scenario, key),
  );
  return describeWith(scenario, named, !leftOut.includes('estimator'));
}

/** A cell or a link budget has more to say than the step bar can hold, so its usual sounding goes unsaid. */
export function describeScenarioBriefly(scenario: Scenario): string {
  if (!modelOf(scenario.channel).isCell && scenario.userPowerDbm === null) return describeScenario(scenario);
  const isUsual = (key: NumberKey): boolean =>
    ALWAYS_NAMED.includes(key) && scenario[key] === defaultFor(scenario.channel, key);
  return describeScenario(scenario, [
    ...NUMBER_KEYS.filter(isUsual),
    ...(scenario.estimator === null ? ['estimator'] : []),
  ]);
}

/** For a reader without the page: a cell and a link budget are stated also where they have their defaults. */
export function describeScenarioInFull(scenario: Scenario): string {
  const { isCell, reads } = modelOf(scenario.channel);
  const isOfSite = (key: NumberKey): boolean =>
    SETTINGS[key].isOfBudget ?? (isCell === true && reads.includes(key));
  const named = NUMBER_KEYS.filter(
    (key) => matters(scenario, key) && (isOfSite(key) || isNotable(scenario, key)),
  );
  return describeWith(scenario, named, true);
}

/** Anything less would show as 0.00 dB. */
export const LEAST_SHOWN_DB = 0.005;

export const decimalsFor = (levelDb: number): number => (Math.abs(levelDb) < 0.095 ? 2 : 1);

/** A gain or a lead, in a sentence. */
export const decibels = (levelDb: number): string => `${fixed(levelDb, decimalsFor(levelDb))}\u00a0dB`;

/** A dash while there is none. */
export const figureText = (key: FigureKey, figures: Figures | null): string =>
  fixed(figures?.[key] ?? null, FIGURES[key].decimals);

/** By their headings. */
export const ABOUT_FIGURES_BESIDE_NMSE = Object.fromEntries(
  FIGURES_BESIDE_NMSE.map((key) => [FIGURES[key].heading, FIGURES[key].about]),
);
