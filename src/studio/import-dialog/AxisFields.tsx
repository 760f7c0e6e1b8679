import type { ReactNode } from 'react';
import { withCommas } from '../../design/wording.ts';
import { axesIn, type AxisName } from '../../imports/reading.ts';
import { SelectField } from '../controls/Field.tsx';
import type { Import } from './import-store.ts';
import { change } from './reading-form.ts';

const WORDS: Record<AxisName, string> = {
  antenna: 'Antennas',
  chain: 'RF chains',
  path: 'Paths',
  pilot: 'Pilot subcarriers',
  count: 'Channels',
  part: 'Real, imaginary',
};

/** What each axis of an array counts. While that is only assumed, the fields ask, and name the guess. */
export function AxisFields({ pending: { outline, reading, asked } }: { pending: Import }): ReactNode {
  if (!outline.axes) return null;
  const { sides, choices } = outline.axes;
  const stated = axesIn(reading.axes ?? '');
  const names = stated.length === sides.length ? stated : outline.axes.names;
  const isOpen = asked.includes('axes') && reading.axes === undefined;
  const words = { ...WORDS, ...(outline.role === 'observations' && { count: 'Observations' }) };
  return sides.map((side, axis) => (
    <SelectField<AxisName | ''>
      key={axis}
      label={`Axis ${axis + 1}, of ${withCommas(side)}`}
      value={isOpen ? '' : names[axis]}
      isOpen={isOpen}
      choices={{
        ...(isOpen && { '': `${words[names[axis]]}?` }),
        ...Object.fromEntries(choices.map((name) => [name, words[name]])),
      }}
      onChange={(name) =>
        change({
          axes: names.with(axis, name || names[axis]).join(),
          ...(outline.isPathList && { link: undefined }),
        })
      }
    />
  ));
}
