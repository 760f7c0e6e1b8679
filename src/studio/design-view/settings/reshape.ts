// The edits that change a design's shape, with the care that someone who is exploring expects.

import { asinDeg, sinDeg } from '../../../numerics/scalars.ts';
import {
  type AntennaArray,
  columnsOf,
  coveredElevationDeg,
  coveredInterval,
  type Design,
  groupCount,
  OFF,
} from '../../../design/design.ts';
import { withArray, withBeams, withGroupCount } from '../../../design/edits.ts';
import { InputError, requireWithin } from '../../../design/input-error.ts';
import { withoutNewFaults } from '../../../grouping/redeal.ts';
import { PRESETS } from '../../presets.ts';
import { agreeIn, earlierDesigns } from '../../stores/design-store.ts';

/** All that a change of G leaves alone. */
function settingOf(design: Design): string {
  const { array, beams, grouping, constraints } = design;
  const sector = [coveredElevationDeg(design), beams.azimuthRangeDeg];
  return JSON.stringify([array, sector, columnsOf(grouping, OFF), constraints]);
}

/** Going back to a G brings back its edges and its grouping, so that trying others loses nothing. */
export function withGroups(design: Design, groups: number): Design {
  if (groups === groupCount(design)) return design;
  const setting = settingOf(design);
  let later = design;
  for (const earlier of earlierDesigns()) {
    // A step that changes both the name and the grouping opened another design.
    const isAnother = earlier.name !== later.name && !agreeIn(['grouping'], earlier, later);
    if (isAnother || settingOf(earlier) !== setting) break;
    if (groupCount(earlier) === groups) return { ...earlier, name: design.name };
    later = earlier;
  }
  return withoutNewFaults(design, withGroupCount(design, groups));
}

const sizeName = ({ columns, rows }: AntennaArray): string => `${columns} × ${rows} panel`;

/** A name that the user did not choose follows the size, so that no other panel is called the paper's. */
export function withPanel(design: Design, changes: Parameters<typeof withArray>[1]): Design {
  const resized = withoutNewFaults(design, withArray(design, changes));
  const isGiven = [sizeName(design.array), ...PRESETS.map(({ name }) => name)].includes(design.name);
  const name = sizeName(resized.array);
  return isGiven && name !== sizeName(design.array) ? { ...resized, name } : resized;
}

/** The inner edges keep their shares of sin(elevation), so even ones stay even. */
export function withElevations(design: Design, lowDeg: number, highDeg: number): Design {
  if (coveredElevationDeg(design).join() === [lowDeg, highDeg].join()) return design;
  for (const end of [lowDeg, highDeg]) requireWithin(end, { min: -90, max: 90 }, 'An elevation in degrees');
  if (lowDeg >= highDeg)
    throw new InputError(
      `The elevations run upwards, but ${lowDeg}° is not below ${highDeg}°. Change either.`,
    );
  const { low, high } = coveredInterval(design);
  const stretch = (sinDeg(highDeg) - sinDeg(lowDeg)) / (high - low);
  const inner = design.beams.elevationEdgesDeg
    .slice(1, -1)
    .map((edge) => asinDeg(sinDeg(lowDeg) + stretch * (sinDeg(edge) - low)));
  return withBeams(design, { elevationEdgesDeg: [lowDeg, ...inner, highDeg] });
}
