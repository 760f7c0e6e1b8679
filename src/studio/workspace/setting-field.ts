import { type NumberKey, SETTINGS } from '../../scenario/settings.ts';
import type { SpinOptions } from '../controls/spin-button.ts';

/** How the field of one of the scenario's settings behaves. */
export function spinOptionsOf(key: NumberKey): SpinOptions {
  const { isWhole, bounds, step } = SETTINGS[key];
  return { kind: bounds.min < 0 ? 'signed' : isWhole ? 'count' : 'unsigned', step };
}
