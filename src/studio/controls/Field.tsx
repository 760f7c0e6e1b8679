import type { InputHTMLAttributes, ReactNode } from 'react';
import type { NumberForm } from './use-number-form.ts';

interface FieldProps {
  label: string;
  /** The paper's letter for it. */
  symbol?: string;
  /** Puts the label beside the control, not above it. */
  isInline?: boolean;
}

export function LabelledField({
  label,
  symbol,
  isInline,
  children,
}: FieldProps & { children: ReactNode }): ReactNode {
  return (
    <label
      className={
        isInline
          ? 'inline-flex items-center gap-1.5 [&>input]:w-16 [&>select]:w-auto [&>select]:text-clip'
          : 'grid min-w-0 gap-0.5'
      }
    >
      <span className="text-muted truncate text-xs">
        {label}
        {symbol && <i> {symbol}</i>}
      </span>
      {children}
    </label>
  );
}

export function NumberField({
  label,
  symbol,
  isInline,
  ...input
}: FieldProps & InputHTMLAttributes<HTMLInputElement>): ReactNode {
  return (
    <LabelledField label={label} symbol={symbol} isInline={isInline}>
      <input aria-label={label} className="field" {...input} />
    </LabelledField>
  );
}

interface SelectProps<Value extends string> extends FieldProps {
  value: Value;
  /** Each value's text. */
  choices: Partial<Record<Value, string>>;
  /** Marks it as waiting for the user's choice. */
  isOpen?: boolean;
  onChange: (value: Value) => void;
}

export function SelectField<Value extends string>({
  value,
  choices,
  isOpen,
  onChange,
  ...field
}: SelectProps<Value>): ReactNode {
  return (
    <LabelledField {...field}>
      <select
        aria-label={field.label}
        aria-invalid={isOpen}
        className="field truncate"
        value={value}
        onChange={({ target }) => onChange(target.value as Value)}
      >
        {Object.entries<string | undefined>(choices).map(([choice, text]) => (
          <option key={choice} value={choice}>
            {text}
          </option>
        ))}
      </select>
    </LabelledField>
  );
}

const reveal = (element: HTMLElement | null): void => void element?.scrollIntoView({ block: 'nearest' });

/** Why a form's values were refused. */
export function Refusal({ id, message }: NumberForm<string>['refusal']): ReactNode {
  return (
    message && (
      <p
        ref={reveal}
        id={id}
        role="alert"
        className="text-bad col-span-full scroll-mb-2 text-xs whitespace-pre-line wrap-anywhere"
      >
        {message}
      </p>
    )
  );
}
