import type { Design } from '../../design/design.ts';
import { withArray, withGrouping } from '../../design/edits.ts';
import { createDesign, type DesignOptions } from '../../design/create-design.ts';

/** Each grouping is one that the EDA found for that array, written as one digit for each column. */
function preset(name: string, size: DesignOptions, verticalSpacing: number, grouping: string): Design {
  const spaced = withArray(createDesign(size), { spacing: { horizontal: 0.5, vertical: verticalSpacing } });
  return { ...withGrouping(spaced, [...grouping].map(Number)), name };
}

export const PRESETS: readonly Design[] = [
  preset('Paper’s array', {}, 0.5, '3441112233333311112233111222222224333333444444111121444444222113'),
  preset('Small array', { columns: 16, rows: 24, subarraySize: 6, groups: 2 }, 0.5, '1222222211111112'),
  // One polarisation of a common mid-band radio with 192 elements and 64 chains.
  preset('5G panel', { columns: 8, rows: 12, subarraySize: 3, groups: 2 }, 0.7, '21221121'),
];
