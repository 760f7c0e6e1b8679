import type { ReactNode } from 'react';
import { ALL } from '../../imports/reading.ts';
import { LabelledField, NumberField, SelectField } from '../controls/Field.tsx';
import { NameInput } from '../controls/NameInput.tsx';
import { change, type FieldsProps } from './reading-form.ts';
import { Tick } from './Tick.tsx';

/** How the panel is mounted, and which of a path list's channels to take. */
export function PlaceFields({ pending: { outline, reading }, form: { input } }: FieldsProps): ReactNode {
  const { links, linkCount, steps, settings } = outline;
  const { link, step } = { ...settings, ...reading };
  const linkLabel = /^\d+,\d+$/.test(links[0]) ? 'Link (TX, RX)' : 'Link (receiver)';
  return (
    <>
      <NumberField label="Bearing of broadside (°)" {...input('bearingDeg', { kind: 'signed', step: 5 })} />
      <NumberField label="Downtilt (°)" {...input('tiltDeg', { kind: 'signed' })} />
      <p className="text-muted col-span-full -mt-1 text-xs">
        The downtilt is the scenario’s, and importing sets it.
      </p>
      {steps > 1 && (
        <>
          <NumberField
            label={`Step (0 to ${steps - 1})`}
            disabled={step === ALL}
            {...input('step', { kind: 'count', bounds: { min: 0, max: steps - 1 } })}
          />
          <Tick
            label={`All ${steps} steps`}
            isOn={step === ALL}
            onChange={(isOn) => change({ step: isOn ? ALL : 0 })}
          />
        </>
      )}
      {linkCount > 1 && linkCount === links.length && (
        <SelectField
          label={linkLabel}
          value={`link ${link}`}
          choices={Object.fromEntries(
            [ALL, ...links].map((id) => [`link ${id}`, id === ALL ? `All ${linkCount}` : id]),
          )}
          onChange={(key) => change({ link: key.replace('link ', '') })}
        />
      )}
      {linkCount > links.length && (
        <LabelledField label={`${linkLabel}, or all`}>
          <NameInput
            label="Link"
            name={link ?? ''}
            className="field border-edge!"
            rename={(typed) => change({ link: typed.trim() })}
          />
        </LabelledField>
      )}
    </>
  );
}
