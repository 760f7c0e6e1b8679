// The settings that this file needs come first. Those that it has settled itself wait behind a disclosure.

import { type ReactNode, useState } from 'react';
import type { Doubt } from '../../imports/doubt.ts';
import { Refusal, SelectField } from '../controls/Field.tsx';
import type { Mark } from './ChoiceField.tsx';
import { ControlField } from './ControlField.tsx';
import { ANGLES, askedControls, type Control, offeredControls, statedControls } from './controls.ts';
import { importStore } from './import-store.ts';
import type { FieldsProps } from './reading-form.ts';

/** Few files settle these settings, so their controls are never hidden. */
const ALWAYS_SHOWN: readonly Control[] = [
  'variable',
  'bearingDeg',
  'tiltDeg',
  'step',
  'link',
  'side',
  'elementOrder',
  'polarisation',
  'polarisationLayout',
  'conjugate',
];
/** If the headings do not identify the angles, they will hardly identify these other columns. */
const BESIDE_ANGLES: readonly Control[] = [...ANGLES, 'column gain', 'column phase', 'column delay'];

const GRID = 'grid grid-cols-2 items-end gap-2';

/** All that this import has asked for, so that a field stays in its place once it is settled. */
function useEverAsked(first: readonly Control[], asked: readonly Control[]): readonly Control[] {
  const [earlier, setEarlier] = useState(first);
  const wanted = asked.some((control) => ANGLES.includes(control)) ? [...asked, ...BESIDE_ANGLES] : asked;
  const all = [...new Set([...earlier, ...wanted])];
  if (wanted.some((control) => !earlier.includes(control))) setEarlier(all);
  return all;
}

export function ReadingFields({ doubts, ...props }: FieldsProps & { doubts: readonly Doubt[] }): ReactNode {
  const { pending, form } = props;
  const { role, roles, isPathList } = pending.outline;
  const asked = askedControls(doubts, pending.reading);
  const stated = statedControls(pending.reading);
  const inFront = useEverAsked([...ALWAYS_SHOWN, ...stated], asked);
  const offered = offeredControls(pending);
  const others = offered.filter((control) => !inFront.includes(control));

  function markOf(control: Control): Mark {
    if (!asked.includes(control)) return null;
    if (!stated.includes(control)) return 'guess';
    return pending.sample.ok ? null : 'refused';
  }

  const fieldOf = (control: Control): ReactNode => (
    <ControlField key={control} {...props} control={control} mark={markOf(control)} />
  );
  return (
    // With the disclosure open, the fields scroll by themselves, so that the messages stay in sight.
    <div className="flex flex-col gap-3 md:has-open:-m-0.5 md:has-open:max-h-96 md:has-open:shrink-0 md:has-open:overflow-y-auto md:has-open:border-b md:has-open:p-0.5 md:has-open:pb-2">
      <div className={`${GRID} empty:hidden`}>
        {roles.length > 1 && (
          <SelectField
            label="Import as"
            value={role}
            choices={{ channels: 'Channels h', observations: 'Observations y' }}
            onChange={(chosen) => importStore.change({ role: chosen, reading: {} })}
          />
        )}
        {offered.filter((control) => inFront.includes(control)).map(fieldOf)}
      </div>
      {others.length > 0 && (
        <details>
          <summary className="text-muted cursor-pointer text-xs">
            {isPathList ? 'Columns and units' : 'More settings'}
          </summary>
          <div className={`${GRID} pt-2`}>{others.map(fieldOf)}</div>
        </details>
      )}
      <Refusal {...form.refusal} />
    </div>
  );
}
