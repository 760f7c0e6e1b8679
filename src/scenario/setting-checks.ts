// Whether each setting alone can work. checks.ts checks the settings against each other.

import { type Bounds, InputError, requireWhole, requireWithin } from '../design/input-error.ts';
import {
  isRangeKey,
  type NumberKey,
  SETTING_KEYS,
  type SettingKey,
  type Settings,
  SETTINGS,
} from './settings.ts';

/** A refusal of this setting, which the command and the library name by its flag or its option. */
export const settingRefusal = (key: SettingKey, message: string): InputError =>
  new InputError(message, `scenario.${key}`);

/** The setting that a refusal is about, if it is about one. */
export const refusedSetting = ({ field }: InputError): SettingKey | undefined =>
  SETTING_KEYS.find((key) => field === `scenario.${key}`);

/** What a channel model says of the settings. */
export interface ModelSettings {
  title: string;
  /** Defaults that replace those of the table of settings. */
  defaults?: Partial<Record<NumberKey, number>>;
  /** Bounds that are narrower than the table's. A setting with such bounds cannot be left empty. */
  bounds?: Partial<Record<SettingKey, Bounds>>;
}

/** Throws an InputError that names the setting. */
export function checkSetting(key: SettingKey, value: Settings[SettingKey], model?: ModelSettings): void {
  const { name, unit } = SETTINGS[key];
  const narrower = model?.bounds?.[key];
  const bounds = narrower ?? SETTINGS[key].bounds;
  const what = `${narrower ? `For ${model?.title}, the` : 'The'} ${name}${unit && ` in ${unit}`}`;
  const field = `scenario.${key}`;
  if (value === null && narrower)
    throw settingRefusal(key, `${what} cannot be left empty. Give one from ${bounds.min} to ${bounds.max}.`);
  if (value === null && SETTINGS[key].byDefault === null) return;
  if (!isRangeKey(key)) {
    const { isWhole, whyAboveLeast } = SETTINGS[key];
    if (whyAboveLeast && (value as number) <= bounds.min)
      throw settingRefusal(
        key,
        `${what} must be above ${bounds.min}, ${whyAboveLeast}, not ${String(value)}.`,
      );
    return (isWhole ? requireWhole : requireWithin)(value as number, bounds, what, field);
  }
  if (typeof value !== 'object' || value?.length !== 2)
    throw settingRefusal(key, `${what} must be two numbers, from low to high.`);
  for (const end of value) requireWithin(end, bounds, what, field);
  const [low, high] = value;
  if (low >= high)
    throw settingRefusal(
      key,
      `The ${name} must run from low to high, but ${low}° is not below ${high}°. Change either.`,
    );
}

/** Checks each setting that is given. */
export function checkSettings(settings: Partial<Settings>, model?: ModelSettings): void {
  for (const key of SETTING_KEYS) if (settings[key] !== undefined) checkSetting(key, settings[key], model);
}
