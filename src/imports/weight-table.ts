// A combiner as a table with a row for each element, whose weight is amplitude · exp(j · phase_deg).

import { type ComplexVector, complexZeros } from '../numerics/complex.ts';
import { cosDeg, range, sinDeg } from '../numerics/scalars.ts';
import { type AntennaArray, elementCount, placeOf } from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import { PHASE_BITS } from '../design/validation.ts';
import { counted, listed, withCommas } from '../design/wording.ts';
import { quoted } from '../encoding/refusals.ts';
import { numberIn } from './containers/cells.ts';
import type { Table } from './containers/tree.ts';
import { doubtsIn, type ImportWarning, withFlags } from './doubt.ts';
import { unitIn } from './headings.ts';

const NEEDED = ['column', 'row', 'amplitude', 'phase_deg'] as const;
/** These follow from the others, so they are only checked. */
const CHECKED = ['phase_code', 'rf_chain'] as const;
type WeightHeading = (typeof NEEDED)[number] | (typeof CHECKED)[number];

export const TABLE_HEADINGS = listed(NEEDED, 'and');

/** One row of the table. */
interface Entry {
  /** As in "Line 7". */
  place: string;
  amplitude: number;
  phaseDeg: number;
  code: number | null;
  chain: number | null;
}

/** "Phase (°)", "phaseDeg" and "phase_deg" are one heading. */
const squashed = (heading: string): string =>
  heading
    .toLowerCase()
    .replace('°', 'deg')
    .replace(/[^a-z\d]/g, '');

const indicesOf = ({ columns }: Table, heading: WeightHeading): number[] =>
  columns.flatMap(({ name }, index) => (squashed(name) === squashed(heading) ? index : []));

/** How many of a line's cells are our headings, or 0 unless it has all that are needed. This finds the header. */
export function weightHeadingCount(cells: readonly string[]): number {
  const names = new Set(cells.map(squashed));
  const isThere = (heading: WeightHeading): boolean => names.has(squashed(heading));
  return NEEDED.every(isThere) ? [...NEEDED, ...CHECKED].filter(isThere).length : 0;
}

/** Two of the headings tell what a table is meant to be, even if it lacks the others. */
export const listsElements = (table: Table): boolean =>
  NEEDED.filter((heading) => indicesOf(table, heading).length > 0).length >= 2;

function headingIndices(table: Table): Map<WeightHeading, number> {
  const indices = new Map<WeightHeading, number>();
  for (const heading of [...NEEDED, ...CHECKED]) {
    const found = indicesOf(table, heading);
    if (found.length > 1)
      throw new InputError(`The table has the heading ${heading} more than once. Keep only one.`);
    if (found.length > 0) indices.set(heading, found[0]);
  }
  const missing = NEEDED.filter((heading) => !indices.has(heading));
  if (missing.length > 0)
    throw new InputError(
      `The table has no heading ${listed(missing, 'or')}. Give each element a line with its ${TABLE_HEADINGS}.`,
    );
  return indices;
}

/** In our element order. */
function entriesIn(table: Table, array: AntennaArray): Entry[] {
  const indices = headingIndices(table);
  const panel = `${counted(array.columns, 'column')} × ${counted(array.rows, 'row')}`;
  const entries = new Map<number, Entry>();
  table.scan(
    0,
    0,
    (cells, line) => {
      const place = table.placeOf(0, 0, line);
      const textOf = (heading: WeightHeading): string =>
        String(cells[indices.get(heading) ?? -1] ?? '').trim();
      const numberOf = (heading: WeightHeading): number => {
        const value = numberIn(
          textOf(heading),
          (unit) => heading === 'phase_deg' && unitIn(unit) === 'degrees',
        );
        if (value !== null && Number.isFinite(value)) return value;
        throw new InputError(
          `${place}: The ${heading} is ${textOf(heading) ? quoted(textOf(heading)) : 'empty'}. Give a finite number.`,
        );
      };
      const column = numberOf('column');
      const row = numberOf('row');
      if (!isIndex(column, array.columns) || !isIndex(row, array.rows))
        throw new InputError(
          `${place}: There is no element in column ${column} and row ${row}, as this design has ${panel}. ` +
            'Count both from 0, or use the design that the file was made for.',
        );
      const element = column * array.rows + row;
      const earlier = entries.get(element);
      if (earlier)
        throw new InputError(
          `${place} repeats the element in column ${column} and row ${row} from ${earlier.place.toLowerCase()}. Keep one line for each element.`,
        );
      const amplitude = numberOf('amplitude');
      if (amplitude < 0)
        throw new InputError(
          `${place}: The amplitude is ${amplitude}. Give it as a factor from 0 up, not in dB, and put a sign into phase_deg.`,
        );
      entries.set(element, {
        place,
        amplitude,
        phaseDeg: numberOf('phase_deg'),
        code: textOf('phase_code') ? numberOf('phase_code') : null,
        chain: textOf('rf_chain') ? numberOf('rf_chain') : null,
      });
    },
    Math.max(...NEEDED.flatMap((heading) => indicesOf(table, heading))) + 1,
  );
  return range(elementCount(array)).map((element) => {
    const entry = entries.get(element);
    if (entry) return entry;
    const { column, row } = placeOf(array, element);
    throw new InputError(
      `The table has ${counted(entries.size, 'element')}, but this design has ${withCommas(elementCount(array))}, in ${panel}. ` +
        `The first that is missing is in column ${column} and row ${row}. ` +
        'Give every element a line, with the amplitude 0 if it is off, or use the design that the file was made for.',
    );
  });
}

const isIndex = (value: number, count: number): boolean =>
  Number.isInteger(value) && value >= 0 && value < count;

/** A code agrees with any phase that rounds to it, since a spreadsheet may have dropped decimals. */
function contradicts({ amplitude, phaseDeg, code }: Entry, bits: number): boolean {
  if (code === null || amplitude === 0) return false;
  const stepDeg = 360 / 2 ** bits;
  const turns = (phaseDeg - code * stepDeg) / 360;
  return !isIndex(code, 2 ** bits) || 360 * Math.abs(turns - Math.round(turns)) > stepDeg / 2;
}

/** The bits under which every code agrees with its phase. The table may be from a design with other bits than ours. */
function bitsOfCodes(entries: readonly Entry[], designBits: number | null): number {
  const anyBits = range(PHASE_BITS.max + 1).slice(PHASE_BITS.min);
  const [{ bits, wrong }] = (designBits === null ? anyBits : [designBits, ...anyBits])
    .map((each) => ({ bits: each, wrong: entries.filter((entry) => contradicts(entry, each)) }))
    .sort((a, b) => a.wrong.length - b.wrong.length);
  if (wrong.length === 0) return bits;
  const [{ place, code, phaseDeg }] = wrong;
  throw new InputError(
    `${place}: The phase_code ${code} contradicts the phase_deg ${phaseDeg}. ` +
      'Make them agree, or delete the column phase_code to use phase_deg alone.',
  );
}

export function weightsInTable(
  table: Table,
  array: AntennaArray,
): { weights: ComplexVector; warnings: ImportWarning[] } {
  const entries = entriesIn(table, array);
  const bits = bitsOfCodes(entries, array.phaseBits);
  const rewired = entries.find(
    ({ chain }, element) => chain !== null && chain !== Math.floor(element / array.subarraySize),
  );
  const weights = complexZeros(entries.length);
  entries.forEach(({ amplitude, phaseDeg }, element) => {
    weights[2 * element] = amplitude * cosDeg(phaseDeg);
    weights[2 * element + 1] = amplitude * sinDeg(phaseDeg);
  });
  const doubts = doubtsIn({
    'other-phase-bits':
      array.phaseBits !== null &&
      bits !== array.phaseBits &&
      `The phase codes are those of ${counted(bits, 'bit')}, but this design has ${array.phaseBits}. The phases were taken from phase_deg.`,
    'other-chains':
      rewired &&
      `${rewired.place}: The rf_chain is not this design’s, in which each chain sums ${counted(array.subarraySize, 'neighbour')} of one column. The design’s chains are used.`,
  });
  return { weights, warnings: withFlags(doubts) };
}
