// A number field is a text input, because the browser's own drops the characters that it does not expect.

import type { InputHTMLAttributes } from 'react';
import { clamp } from '../../numerics/scalars.ts';
import type { Bounds } from '../../design/input-error.ts';

/** A phone's number pads have no minus sign, so a signed number gets the full keyboard. */
const KEYBOARDS = { count: 'numeric', unsigned: 'decimal', signed: 'text' } as const;

export interface SpinOptions {
  kind: keyof typeof KEYBOARDS;
  /** How far an arrow key moves the value. The default is 1. */
  step?: number;
  /** The arrow keys stop there. */
  bounds?: Bounds;
  /** Without it, the value shows as few decimals as it needs. */
  digits?: number;
}

export const COUNT: SpinOptions = { kind: 'count' };

const SHOWN_DECIMALS = 2;
/** A value with more decimals was computed, and not typed. */
const TYPED_DECIMALS = 6;

const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals));

export function shownText(value: number | null, { digits }: SpinOptions): string {
  if (value === null) return '';
  if (digits !== undefined) return value.toFixed(digits);
  if (value === rounded(value, TYPED_DECIMALS)) return String(value);
  return String(rounded(value, Math.abs(value) < 1 ? SHOWN_DECIMALS + 2 : SHOWN_DECIMALS));
}

/** What an arrow key makes of the value, or null for another key. */
export function steppedText(value: number, key: string, { step = 1, bounds }: SpinOptions): string | null {
  const direction = { ArrowUp: 1, ArrowDown: -1 }[key];
  if (!direction) return null;
  const stepped = rounded(value + direction * step, TYPED_DECIMALS);
  return String(bounds ? clamp(stepped, bounds.min, bounds.max) : stepped);
}

export const spinAttributes = (
  value: number | null,
  { kind, bounds }: SpinOptions,
): InputHTMLAttributes<HTMLInputElement> => ({
  type: 'text',
  role: 'spinbutton',
  inputMode: KEYBOARDS[kind],
  autoComplete: 'off',
  autoCorrect: 'off',
  spellCheck: false,
  'aria-valuenow': value ?? undefined,
  'aria-valuemin': bounds?.min,
  'aria-valuemax': bounds?.max,
});
