// Numbers as people and programs write them in cells.

import { isDigit, MINUS, ZERO } from '../../encoding/ascii.ts';
import type { TableCell } from './tree.ts';

const NUMBER = /^([-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[ed][-+]?\d+)?)\s*(\D*)$/i;
const MISSING = /^(-?nan|#?n\/?a|null|none|-*)$/i;
const LONGEST_NUMBER = 400;

const withPlainMinus = (cell: string): string => cell.replace(/[−–‐‑]/g, '-');

/** `Number` alone would also take blanks, hexadecimal and the like. */
function beginsAsDecimal(cell: string): boolean {
  const first = cell.charCodeAt(0);
  return first === ZERO ? !/^0[box]/i.test(cell) : first === MINUS || isDigit(first);
}

/**
 * Reads a number with a decimal point or comma and any kind of minus. A unit may follow if `isUnit` accepts it. Returns
 * NaN for a cell that marks a missing value, and null for other text.
 */
export function numberIn(cell: string, isUnit?: (suffix: string) => boolean): number | null {
  const plain = beginsAsDecimal(cell) ? +cell : NaN;
  if (!Number.isNaN(plain)) return plain;
  if (cell.length > LONGEST_NUMBER) return null;
  const text = withPlainMinus(cell).trim().replace(/^'/, '');
  if (MISSING.test(text)) return NaN;
  if (/^-(inf(inity)?|∞)$/i.test(text)) return -Infinity;
  const [, digits, suffix] = NUMBER.exec(text) ?? [];
  if (!digits || (suffix !== '' && !isUnit?.(suffix))) return null;
  return Number(digits.replace(',', '.').replace(/d/i, 'e'));
}

const UNSIGNED = /(?:(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[-+]?\d+)?|nan|inf)/.source;
/** Some versions of numpy.savetxt write "+-". */
const SUM = new RegExp(`^(?:([-+]?${UNSIGNED})(?=[-+]))?\\+?(-?)(${UNSIGNED})?\\*?[ij]$`, 'i');
/** The form in which programs write complex numbers. It is tried first, because a file may hold millions. */
const PLAIN_SUM = /^\(?(-?\d+(?:\.\d*)?(?:e[-+]\d+)?)([-+]\d+(?:\.\d*)?(?:e[-+]\d+)?)[ij]\)?$/;
const PAIR = /^[([]([^,;]+)[,;]([^,;]+)[)\]]$/;

/** Reads forms such as (1+2j), 1 - 2i, 2j, (1,2) and [1, 2]. Returns null for anything else, also for a real number. */
export function complexIn(cell: string): [real: number, imaginary: number] | null {
  if (cell.length > LONGEST_NUMBER) return null;
  const plain = PLAIN_SUM.exec(cell);
  if (plain) return [+plain[1], +plain[2]];
  if (!/[ij)\]]\s*$/i.test(cell) || !/\d|nan|inf/i.test(cell)) return null;
  const text = withPlainMinus(cell).replace(/\s+/g, '');
  const sum = SUM.exec(text.replace(/^\((.*)\)$/, '$1'));
  const parts = sum ? [sum[1] ?? '0', sum[2] + (sum[3] ?? '1')] : PAIR.exec(text)?.slice(1);
  if (!parts) return null;
  const [real, imaginary] = parts.map((part) => (/^\+?inf$/i.test(part) ? Infinity : numberIn(part)));
  return real === null || imaginary === null ? null : [real, imaginary];
}

/** Reads a real or a complex number. Returns null for other text. */
export function anyNumberIn(cell: TableCell): readonly [real: number, imaginary: number] | null {
  if (typeof cell === 'object') return cell;
  if (typeof cell === 'number') return [cell, 0];
  const real = numberIn(cell);
  return real === null ? complexIn(cell) : [real, 0];
}
