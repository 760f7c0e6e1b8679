// Which of a path list's channels to take.

import type { ReactNode } from 'react';
import { ALL } from '../../imports/reading.ts';
import { LabelledField, NumberField, SelectField } from '../controls/Field.tsx';
import { NameInput } from '../controls/NameInput.tsx';
import { allStepsLabel, linkLabel } from './controls.ts';
import { change, type FieldsProps } from './reading-form.ts';
import { Tick } from './Tick.tsx';

export function StepFields({ pending: { outline, reading }, form }: FieldsProps): ReactNode {
  const { step = ALL } = reading;
  const last = outline.steps - 1;
  return (
    <>
      <NumberField
        label={`Step (0 to ${last})`}
        disabled={step === ALL}
        {...form.input('step', { kind: 'count', bounds: { min: 0, max: last } })}
      />
      <Tick
        label={allStepsLabel(outline)}
        isOn={step === ALL}
        onChange={(isOn) => change({ step: isOn ? ALL : 0 })}
      />
    </>
  );
}

export function LinkField({
  pending: { outline, reading },
  isOpen,
}: FieldsProps & { isOpen: boolean }): ReactNode {
  const { links, linkCount } = outline;
  const { link = ALL } = reading;
  if (linkCount > links.length) {
    return (
      <LabelledField label={`${linkLabel(outline)}, or all`}>
        <NameInput
          label="Link"
          name={link}
          className="field border-edge!"
          rename={(typed) => change({ link: typed.trim().replace(/^(all)?$/i, ALL) })}
        />
      </LabelledField>
    );
  }
  // A link that was typed on the command line may be spelled otherwise than the file's own.
  const ids = [ALL, ...links, link];
  return (
    <SelectField
      label={linkLabel(outline)}
      value={`link ${link}`}
      isOpen={isOpen}
      choices={Object.fromEntries(ids.map((id) => [`link ${id}`, id === ALL ? `All ${linkCount}` : id]))}
      onChange={(key) => change({ link: key.replace('link ', '') })}
    />
  );
}
