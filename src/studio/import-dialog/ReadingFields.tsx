// The settings that this file needs come first. Those that it has settled itself wait behind a disclosure.

import { Fragment, type ReactNode } from 'react';
import type { Choice, ChoiceKey, ReadingKey } from '../../imports/reading.ts';
import { NumberField, Refusal, SelectField } from '../controls/Field.tsx';
import { AxisFields } from './AxisFields.tsx';
import { ColumnFields } from './ColumnFields.tsx';
import { importStore } from './import-store.ts';
import { PlaceFields } from './PlaceFields.tsx';
import { change, type FieldsProps } from './reading-form.ts';
import { Tick } from './Tick.tsx';

const UNITS = { degrees: 'Degrees', radians: 'Radians' };
const FIELDS: { [Key in ChoiceKey]: [label: string, choices: Record<Choice<Key>, string>] } = {
  side: ['Base station', { arrival: 'Receives: arrival', departure: 'Transmits: departure' }],
  elementOrder: [
    'Element order',
    {
      'rows-up': 'Up each column (QuaDRiGa, ours)',
      'rows-down': 'Down each column (Sionna)',
      'columns-up': 'Along each row, from the bottom (DeepMIMO)',
      'columns-down': 'Along each row, from the top',
    },
  ],
  polarisationLayout: ['Polarizations are', { halves: 'Two halves', alternating: 'Alternating' }],
  azimuthColumn: ['Azimuth column', { phi: 'phi', theta: 'theta' }],
  azimuthSign: ['Azimuths run', { plus: 'Counterclockwise', minus: 'Clockwise' }],
  pilotOrder: ['Pilot order', { rising: 'Rising', fft: 'Carrier first (FFT)', reversed: 'Reversed' }],
  angleUnit: ['Angles', UNITS],
  verticalFrom: ['Vertical angle', { horizon: 'From the horizon', zenith: 'From the zenith' }],
  gainScale: [
    'Gain',
    { db: 'Decibels', power: 'Linear power', amplitude: 'Linear amplitude', loss: 'Loss in decibels' },
  ],
  phaseUnit: ['Phase', UNITS],
  phaseSign: ['Sign of the phase', { plus: 'As written', minus: 'Negated' }],
  delayUnit: [
    'Delay',
    { s: 'Seconds', ms: 'Milliseconds', us: 'Microseconds', ns: 'Nanoseconds', ps: 'Picoseconds' },
  ],
};

/** In the order in which they are shown. */
const KEYS: readonly ReadingKey[] = [
  'side',
  'elementOrder',
  'axes',
  'polarisation',
  'polarisationLayout',
  'columns',
  'azimuthColumn',
  'angleUnit',
  'verticalFrom',
  'gainScale',
  'phaseUnit',
  'phaseSign',
  'delayUnit',
  'carrierPhaseGhz',
  'conjugate',
];
/** No file says these. */
const ALWAYS_SHOWN: readonly ReadingKey[] = [
  'side',
  'elementOrder',
  'polarisation',
  'polarisationLayout',
  'conjugate',
];

interface ChoiceProps {
  label: string;
  value?: string;
  choices: Record<string, string>;
  /** The value is only assumed. */
  isGuess?: boolean;
  onChange: (value: string) => void;
}

/** A setting that the file leaves open, or in doubt, has no value until the user chooses one. */
function ChoiceField({ value, choices, isGuess, ...field }: ChoiceProps): ReactNode {
  const isOpen = value === undefined || isGuess;
  const prompt = value === undefined ? 'Choose…' : `${choices[value]}?`;
  return (
    <SelectField
      {...field}
      value={isOpen ? '' : value}
      isOpen={isOpen}
      choices={isOpen ? { '': prompt, ...choices } : choices}
    />
  );
}

function fieldOf(key: ReadingKey, { pending, form }: FieldsProps): ReactNode {
  const { outline, reading, asked } = pending;
  const values = { ...outline.settings, ...reading };
  const isGuess = asked.includes(key) && !(key in reading);
  if (key === 'axes') return <AxisFields pending={pending} />;
  if (key === 'columns') return <ColumnFields pending={pending} />;
  if (key === 'carrierPhaseGhz') {
    const input = form.input(key, { kind: 'unsigned' });
    return (
      <NumberField
        label="Carrier for phases (GHz)"
        placeholder="0 for none"
        {...input}
        aria-invalid={input['aria-invalid'] === true || isGuess}
      />
    );
  }
  if (key === 'polarisation')
    return (
      <ChoiceField
        label="Polarization"
        value={values[key]?.toString()}
        choices={{ 1: 'First', 2: 'Second' }}
        onChange={(value) => change({ polarisation: value === '1' ? 1 : 2 })}
      />
    );
  if (key === 'conjugate')
    return (
      <div className="col-span-full">
        <Tick
          label="Conjugate: the steering phase has the other sign"
          isOn={Boolean(values[key])}
          onChange={(conjugate) => change({ conjugate })}
        />
      </div>
    );
  const [label, choices] = FIELDS[key as ChoiceKey];
  return (
    <div className={key === 'elementOrder' ? 'col-span-full' : 'contents'}>
      <ChoiceField
        label={label}
        value={values[key as ChoiceKey]}
        choices={choices}
        isGuess={isGuess}
        onChange={(value) => change({ [key]: value })}
      />
    </div>
  );
}

function applies(
  key: ReadingKey,
  { outline: { settings, sides, fields, axes, isPathList } }: FieldsProps['pending'],
): boolean {
  if (key === 'side') return sides.length > 1;
  if (key === 'columns') return fields.length > 0;
  return key === 'axes' ? (axes?.sides.length ?? 0) > (isPathList ? 0 : 1) : key in settings;
}

const GRID = 'grid grid-cols-2 items-end gap-2';

export function ReadingFields(props: FieldsProps): ReactNode {
  const { pending, form } = props;
  const { role, roles, variables, isPathList, linkCount, settings } = pending.outline;
  const keys = KEYS.filter((key) => applies(key, pending));
  const needed = keys.filter((key) => ALWAYS_SHOWN.includes(key) || pending.everAsked.includes(key));
  const others = keys.filter((key) => !needed.includes(key));
  const fieldsOf = (some: readonly ReadingKey[]): ReactNode =>
    some.map((key) => <Fragment key={key}>{fieldOf(key, props)}</Fragment>);
  return (
    <>
      <div className={GRID}>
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
            value={pending.reading.variable ?? settings.variable}
            choices={Object.fromEntries(variables.map((name) => [name, name]))}
            onChange={(variable) =>
              change({ variable, axes: undefined, columns: undefined, link: undefined })
            }
          />
        )}
        {linkCount > 0 && <PlaceFields {...props} />}
        {fieldsOf(needed)}
      </div>
      {others.length > 0 && (
        <details>
          <summary className="text-muted cursor-pointer text-xs">
            {isPathList ? 'Columns and units' : 'Axes'}
          </summary>
          <div className={`${GRID} pt-2`}>{fieldsOf(others)}</div>
        </details>
      )}
      <Refusal {...form.refusal} />
    </>
  );
}
