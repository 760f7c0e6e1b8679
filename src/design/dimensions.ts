// A panel's lengths. Each element takes one spacing each way, and the far field begins at 2D²/λ, where D is the
// panel's diagonal. This is our addition.

import type { AntennaArray } from './design.ts';

/** In mm · GHz. */
const SPEED_OF_LIGHT = 299.792458;

export const wavelengthMm = (carrierGhz: number): number => SPEED_OF_LIGHT / carrierGhz;

/** In wavelengths. */
export function dimensionsOf({
  columns,
  rows,
  spacing,
}: AntennaArray): Record<'width' | 'height' | 'diagonal' | 'farField', number> {
  const width = columns * spacing.horizontal;
  const height = rows * spacing.vertical;
  const diagonal = Math.hypot(width, height);
  return { width, height, diagonal, farField: 2 * diagonal ** 2 };
}
