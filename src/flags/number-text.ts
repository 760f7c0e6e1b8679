// Every number that a user types is read here: in the page's fields, in lists, and after the command's flags.

import { InputError } from '../design/input-error.ts';

/** Papers and the page itself write the true minus sign, and word processors put a dash in its place. */
const MINUS_SIGNS = /[−‐‑‒–－]/g;
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const IN_THOUSANDS = /^[-+]?[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*$/;

export interface NumberSyntax {
  /** A count has no decimals, so its "1.000" may well mean a thousand. */
  isWhole?: boolean;
  /** For a field that holds one number. On the command line and in a list, a comma separates numbers. */
  hasDecimalComma?: boolean;
}

function refuseThousands(written: string, plain: string, { isWhole, hasDecimalComma }: NumberSyntax): void {
  const [, separator, further] = IN_THOUSANDS.exec(plain) ?? [];
  if (!separator || !(separator === ',' ? hasDecimalComma || isWhole : further || isWhole)) return;
  const joined = plain.replaceAll(separator, '');
  throw new InputError(
    further || isWhole
      ? `“${written}” has a separator between its digits. Write ${joined}.`
      : `The comma in “${written}” could mark thousands or decimals. Write ${joined} or ${Number(plain.replace(',', '.'))}.`,
  );
}

/** The number as it was written. Text that is no number, or could be two different ones, throws an InputError. */
export function parseNumber(text: string, syntax: NumberSyntax = {}): number {
  const written = text.trim();
  const plain = written.replace(MINUS_SIGNS, '-');
  refuseThousands(written, plain, syntax);
  const pointed = syntax.hasDecimalComma ? plain.replace(',', '.') : plain;
  if (!NUMBER.test(pointed)) {
    const cause = /^[^,]*\d[\s,;]+[-+]?\d[\d.]*$/.test(pointed)
      ? 'is more than one number'
      : 'is not a number';
    const cure = syntax.isWhole ? 'a whole number, such as 12' : 'a number alone, such as 2.5';
    throw new InputError(`“${written}” ${cause}. Give ${cure}.`);
  }
  const value = Number(pointed);
  if (!Number.isFinite(value)) throw new InputError(`“${written}” is too large. Give a smaller exponent.`);
  // Adding 0 turns −0 into 0.
  return value + 0;
}
