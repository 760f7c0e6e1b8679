import type { ReactNode } from 'react';
import { SelectField } from '../controls/Field.tsx';

/** A message asks for the control. `guess` if its value is only assumed, and `refused` if the user's own was refused. */
export type Mark = 'guess' | 'refused' | null;

interface ChoiceProps {
  label: string;
  value?: string;
  choices: Record<string, string>;
  mark: Mark;
  onChange: (value: string) => void;
}

/** A setting that the file leaves open, or in doubt, has no value until the user chooses one. */
export function ChoiceField({ value, choices, mark, onChange, label }: ChoiceProps): ReactNode {
  const known = value !== undefined && Object.hasOwn(choices, value) ? choices[value] : undefined;
  const isOpen = known === undefined || mark === 'guess';
  return (
    <SelectField
      label={label}
      value={isOpen ? '' : (value ?? '')}
      isOpen={isOpen || mark !== null}
      choices={isOpen ? { '': known ? `${known}?` : 'Choose…', ...choices } : choices}
      onChange={(chosen) => chosen !== '' && onChange(chosen)}
    />
  );
}
