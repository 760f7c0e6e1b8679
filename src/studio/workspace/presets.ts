import type { Design } from '../../design/design.ts';
import { withArray, withGrouping } from '../../design/edits.ts';
import { createDesign } from '../../design/create-design.ts';

/** A grouping is written as one digit for each column. The spacing across is half a wavelength. */
function preset(name: string, rows: number, subarraySize: number, vertical: number, digits: string): Design {
  const grouping = [...digits].map(Number);
  const plain = createDesign({ columns: grouping.length, rows, subarraySize, groups: Math.max(...grouping) });
  return { ...withGrouping(withArray(plain, { spacing: { horizontal: 0.5, vertical } }), grouping), name };
}

export const EXAMPLES: readonly Design[] = [
  preset('Paper’s array', 72, 12, 0.5, '3441112233333311112233111222222224333333444444111121444444222113'),
  preset('Small array', 24, 6, 0.5, '1222222211111112'),
];

/** One polarization of each. */
export const REAL_PANELS: readonly Design[] = [
  // A common mid-band radio with 192 elements and 64 chains.
  preset('5G panel', 12, 3, 0.7, '21221121'),
  // These sizes are quoted from 3GPP evaluations at second hand.
  preset('8 × 8 panel', 8, 4, 0.8, '21221121'),
  preset('8 × 12 panel', 12, 3, 0.8, '21221121'),
  preset('16 × 24 panel', 24, 6, 0.8, '3112213122332312'),
  preset('16 × 64 panel', 64, 4, 0.5, '2211221112122121'),
];

/** The groupings are the EDA's, or for the last two those with the lowest PSL. */
export const PRESETS: readonly Design[] = [...EXAMPLES, ...REAL_PANELS];
