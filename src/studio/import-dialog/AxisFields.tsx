import type { ReactNode } from 'react';
import { withCommas } from '../../design/wording.ts';
import { axesIn, type AxisName } from '../../imports/reading.ts';
import { AXIS_WORDS } from '../workspace/reading-words.ts';
import { ChoiceField, type Mark } from './ChoiceField.tsx';
import type { Import } from './import-store.ts';
import { change } from './reading-form.ts';

/** What each axis of an array counts. While that is only assumed, the fields ask, and name the guess. */
export function AxisFields({
  pending: { outline, reading },
  mark,
}: {
  pending: Import;
  mark: Mark;
}): ReactNode {
  if (!outline.axes) return null;
  const { sides, choices } = outline.axes;
  const stated = axesIn(reading.axes ?? '');
  const names = stated.length === sides.length ? stated : outline.axes.names;
  const words = { ...AXIS_WORDS, ...(outline.role === 'observations' && { count: 'Observations' }) };
  return sides.map((side, axis) => (
    <ChoiceField
      key={axis}
      label={`Axis ${axis + 1}, of ${withCommas(side)}`}
      value={names[axis]}
      mark={mark}
      choices={Object.fromEntries(choices.map((name) => [name, words[name]]))}
      onChange={(name) =>
        change({ axes: names.with(axis, name as AxisName).join(), link: undefined, step: undefined })
      }
    />
  ));
}
