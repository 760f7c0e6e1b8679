// Changes of G and of the panel's size. They avoid new faults in the grouping, and lose no earlier work.

import { type AntennaArray, type Design, groupCount } from '../../../design/design.ts';
import { withArray, withGroupCount } from '../../../design/edits.ts';
import { agreeIn, designFingerprint, withoutGroups } from '../../../design/fingerprint.ts';
import { movedLocks } from '../../../design/locks.ts';
import { withoutNewFaults } from '../../../grouping/redeal.ts';
import { PRESETS } from '../../../scenario/presets.ts';
import { workspace } from '../../workspace/workspace-store.ts';

/** All that a change of G leaves alone. */
const settingOf = (design: Design): string =>
  designFingerprint(withoutGroups(design)) + JSON.stringify(design.constraints);

/** Going back to a G brings back its edges and its grouping, so that trying others loses nothing. */
export function withGroups(design: Design, groups: number): Design {
  if (groups === groupCount(design)) return design;
  const setting = settingOf(design);
  let later = design;
  for (const earlier of workspace.earlierDesigns()) {
    // A step that changes both the name and the grouping opened another design.
    const isAnother = earlier.name !== later.name && !agreeIn(['grouping'], earlier, later);
    if (isAnother || settingOf(earlier) !== setting) break;
    if (groupCount(earlier) === groups && movedLocks(design, earlier.grouping).length === 0)
      return { ...earlier, name: design.name };
    later = earlier;
  }
  return withoutNewFaults(design, withGroupCount(design, groups));
}

const sizeName = ({ columns, rows }: AntennaArray): string => `${columns} × ${rows} panel`;

/** A name that the user did not choose follows the size, so that no other panel is called the paper's. */
export function withPanel(design: Design, changes: Parameters<typeof withArray>[1]): Design {
  const resized = withoutNewFaults(design, withArray(design, changes));
  const isGiven = [sizeName(design.array), ...Object.values(PRESETS).map(({ name }) => name)].includes(
    design.name,
  );
  const name = sizeName(resized.array);
  return isGiven && name !== sizeName(design.array) ? { ...resized, name } : resized;
}
