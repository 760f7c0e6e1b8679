import type { ReactNode } from 'react';
import { refusalOf } from '../../design/input-error.ts';
import {
  ALL,
  checkReading,
  type Choice,
  type ChoiceKey,
  type Reading,
} from '../../formats/imports/reading.ts';
import { Field, NumberField, Refusal, SelectField } from '../controls/Field.tsx';
import { NameInput } from '../controls/NameInput.tsx';
import { type NumberForm, useNumberForm } from '../controls/use-number-form.ts';
import { type Import, importStore } from './import-store.ts';

const UNITS = { degrees: 'Degrees', radians: 'Radians' };
const FIELDS: { [Key in ChoiceKey]: [label: string, choices: Record<Choice<Key>, string>] } = {
  side: ['Base station', { arrival: 'Receives: arrival', departure: 'Transmits: departure' }],
  azimuthColumn: ['Azimuth column', { phi: 'phi', theta: 'theta' }],
  angleUnit: ['Angles', UNITS],
  verticalFrom: ['Vertical angle', { horizon: 'From the horizon', zenith: 'From the zenith' }],
  gainScale: ['Gain', { db: 'Decibels', power: 'Linear power', amplitude: 'Linear amplitude' }],
  phaseUnit: ['Phase', UNITS],
  elementOrder: [
    'Element order',
    {
      'rows-up': 'Up each column (QuaDRiGa, ours)',
      'rows-down': 'Down each column (Sionna)',
      'columns-up': 'Along each row, from the bottom (DeepMIMO)',
      'columns-down': 'Along each row, from the top',
    },
  ],
};

function change(changes: Reading): string | null {
  const reading = { ...importStore.getState().pending?.reading, ...changes };
  return refusalOf(() => {
    checkReading(reading);
    importStore.change({ reading });
  });
}

/** A setting that the file leaves open has no value until the user chooses one. */
function ChoiceField(props: {
  label: string;
  value?: string;
  choices: Record<string, string>;
  onChange: (value: string) => void;
}): ReactNode {
  const { value = '', choices } = props;
  return (
    <SelectField
      {...props}
      value={value}
      isOpen={value === ''}
      choices={value === '' ? { '': 'Choose…', ...choices } : choices}
    />
  );
}

function Tick({
  label,
  isOn,
  onChange,
}: {
  label: string;
  isOn: boolean;
  onChange: (isOn: boolean) => void;
}): ReactNode {
  return (
    <label className="flex min-h-7 cursor-pointer items-center gap-1.5">
      <input
        type="checkbox"
        className="accent-accent shrink-0"
        checked={isOn}
        onChange={() => onChange(!isOn)}
      />
      {label}
    </label>
  );
}

type PlaceKey = 'step' | 'bearingDeg';
type PlaceForm = NumberForm<PlaceKey>;

export const usePlaceForm = (reading: Reading): PlaceForm =>
  useNumberForm<PlaceKey>({ source: reading, commit: change, preview: (typed) => typed && change(typed) });

interface FieldsProps {
  pending: Import;
  form: PlaceForm;
}

function PlaceFields({ pending: { outline, reading }, form: { input, refusal } }: FieldsProps): ReactNode {
  const { links, linkCount, steps, settings } = outline;
  const { link, step, bearingDeg = 0 } = { ...settings, ...reading };
  const linkLabel = links[0].includes(',') ? 'Link (TX, RX)' : 'Link (receiver)';
  return (
    <>
      {linkCount > 1 && linkCount === links.length && (
        <SelectField
          label={linkLabel}
          value={`link ${link}`}
          choices={Object.fromEntries(
            [...links, ALL].map((id) => [`link ${id}`, id === ALL ? `All ${linkCount}` : id]),
          )}
          onChange={(key) => change({ link: key.replace('link ', '') })}
        />
      )}
      {linkCount > links.length && (
        <Field label={`${linkLabel}, or all`}>
          <NameInput
            label="Link"
            name={link ?? ''}
            className="field border-edge!"
            rename={(typed) => change({ link: typed.trim() })}
          />
        </Field>
      )}
      <NumberField label="Bearing of broadside (°)" step={5} {...input('bearingDeg', bearingDeg)} />
      {steps > 1 && (
        <>
          <NumberField
            label={`Step (0 to ${steps - 1})`}
            min={0}
            max={steps - 1}
            disabled={step === ALL}
            {...input('step', Number(step) || 0)}
          />
          <Tick
            label={`All ${steps} steps`}
            isOn={step === ALL}
            onChange={(isOn) => change({ step: isOn ? ALL : 0 })}
          />
        </>
      )}
      <Refusal {...refusal} />
    </>
  );
}

export function ReadingFields({ pending, form }: FieldsProps): ReactNode {
  const { role, roles, settings, variables, sides, linkCount } = pending.outline;
  const values = { ...settings, ...pending.reading };
  const keys = (Object.keys(FIELDS) as ChoiceKey[]).filter(
    (key) => key in settings && (key !== 'side' || sides.length > 1),
  );
  return (
    <div className={`grid items-end gap-2 ${linkCount > 0 ? 'grid-cols-2' : 'grid-cols-1'}`}>
      {roles.length > 1 && (
        <SelectField
          label="Import as"
          value={role}
          choices={{ channels: 'Channels h', observations: 'Observations y' }}
          onChange={(chosen) => importStore.change({ role: chosen, reading: {} })}
        />
      )}
      {variables.length > 1 && (
        <ChoiceField
          label="Variable"
          value={values.variable}
          choices={Object.fromEntries(variables.map((name) => [name, name]))}
          onChange={(variable) => change({ variable })}
        />
      )}
      {linkCount > 0 && <PlaceFields pending={pending} form={form} />}
      {keys.map((key) => (
        <ChoiceField
          key={key}
          label={FIELDS[key][0]}
          value={values[key]}
          choices={FIELDS[key][1]}
          onChange={(value) => change({ [key]: value })}
        />
      ))}
      {'conjugate' in settings && (
        <Tick
          label="Conjugate: the steering phase has the other sign"
          isOn={Boolean(values.conjugate)}
          onChange={(conjugate) => change({ conjugate })}
        />
      )}
    </div>
  );
}
