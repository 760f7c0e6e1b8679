import type { ReactNode } from 'react';
import { NumberField } from '../controls/Field.tsx';
import type { SpinOptions } from '../controls/spin-button.ts';
import { choiceWords, type PlainKey, READING_LABELS } from '../workspace/reading-words.ts';
import { AxisFields } from './AxisFields.tsx';
import { ChoiceField, type Mark } from './ChoiceField.tsx';
import { ColumnFields } from './ColumnFields.tsx';
import { type Control, roleOf } from './controls.ts';
import { PanelFields } from './PanelFields.tsx';
import { LinkField, StepFields } from './PlaceFields.tsx';
import { change, type FieldsProps, type ReadingNumberKey } from './reading-form.ts';
import { Tick } from './Tick.tsx';

const NUMBERS: Record<Exclude<ReadingNumberKey, 'step'>, SpinOptions & { placeholder?: string }> = {
  bearingDeg: { kind: 'signed', step: 5 },
  tiltDeg: { kind: 'signed' },
  sentDbm: { kind: 'signed', placeholder: 'Not stated' },
  carrierPhaseGhz: { kind: 'unsigned', placeholder: '0 for none' },
};

const isNumber = (key: PlainKey): key is keyof typeof NUMBERS => key in NUMBERS;

/** Another variable has columns, axes and links of its own. */
const chooseVariable = (variable: string): unknown =>
  change({ variable, axes: undefined, columns: undefined, link: undefined, step: undefined });

/** The field, or the fields, of one control. */
export function ControlField({
  control,
  mark,
  ...props
}: FieldsProps & { control: Control; mark: Mark }): ReactNode {
  const { pending, form } = props;
  const role = roleOf(control);
  if (role) return <ColumnFields {...{ pending, role, mark }} />;
  const key = control as PlainKey;
  const values = { ...pending.outline.settings, ...pending.reading };
  const label = READING_LABELS[key];
  const isOpen = mark !== null;
  if (key === 'axes') return <AxisFields pending={pending} mark={mark} />;
  if (key === 'link') return <LinkField {...props} isOpen={mark === 'refused'} />;
  if (key === 'step') return <StepFields {...props} />;
  if (key === 'panels') return <PanelFields panels={values.panels} mark={mark} />;
  if (key === 'variable') {
    const choices = Object.fromEntries(pending.outline.variables.map((name) => [name, name]));
    return <ChoiceField {...{ label, choices, mark }} value={values.variable} onChange={chooseVariable} />;
  }
  if (isNumber(key)) {
    const input = form.input(key, NUMBERS[key]);
    return (
      <>
        <NumberField
          label={label}
          placeholder={NUMBERS[key].placeholder}
          {...input}
          aria-invalid={input['aria-invalid'] === true || isOpen}
        />
        {key === 'tiltDeg' && (
          <p className="text-muted col-span-full -mt-1 text-xs">
            The downtilt is the scenario’s, and importing sets it.
          </p>
        )}
      </>
    );
  }
  const choices = choiceWords(key);
  return (
    <div className={!choices || key === 'elementOrder' ? 'col-span-full' : 'contents'}>
      {choices ? (
        <ChoiceField
          {...{ label, choices, mark }}
          value={values[key]?.toString()}
          onChange={(value) => change({ [key]: key === 'polarisation' ? Number(value) : value })}
        />
      ) : (
        <Tick
          {...{ label, isOpen }}
          isOn={Boolean(values[key])}
          onChange={(isOn) => change({ [key]: isOn })}
        />
      )}
    </div>
  );
}
