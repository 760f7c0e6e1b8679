// A combiner as a table with a row for each element, whose weight is amplitude · exp(j · phase_deg). With a
// column `polarization`, an element may have a row for each of its ports, and those must agree.

import { type ComplexVector, complexZeros } from '../numerics/complex.ts';
import { cosDeg, range, sinDeg } from '../numerics/scalars.ts';
import { type AntennaArray, chainCount, elementCount, placeOf, polarizationsOf } from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import { PHASE_BITS } from '../design/validation.ts';
import { counted, listed, withCommas } from '../design/wording.ts';
import { quoted } from '../encoding/refusals.ts';
import { numberIn } from './containers/cells.ts';
import type { RowVisitor, Table } from './containers/tree.ts';
import { doubtsIn, type ImportWarning, withFlags } from './doubt.ts';
import { unitIn } from './headings.ts';

const NEEDED = ['column', 'row', 'amplitude', 'phase_deg'] as const;
/** These do not change a weight, so they are only checked. */
const CHECKED = ['phase_code', 'rf_chain', 'polarization'] as const;
type WeightHeading = (typeof NEEDED)[number] | (typeof CHECKED)[number];

export const TABLE_HEADINGS = listed(NEEDED, 'and');

/** One row of the table. */
interface Entry {
  /** Where the row stands, as in "Line 7". */
  place: string;
  element: number;
  /** 1 or 2. */
  polarization: number;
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

/** The table's rows in the order of h. Every element must have at least one. */
function entriesIn(table: Table, array: AntennaArray): Entry[] {
  const indices = headingIndices(table);
  const panel = `${counted(array.columns, 'column')} × ${counted(array.rows, 'row')}`;
  const entries = new Map<number, Entry>();
  const addEntry: RowVisitor = (cells, line): undefined => {
    const place = table.placeOf(0, 0, line);
    const textOf = (heading: WeightHeading): string => String(cells[indices.get(heading) ?? -1] ?? '').trim();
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
    const polarization = textOf('polarization') ? numberOf('polarization') : 1;
    if (polarization !== 1 && polarization !== 2)
      throw new InputError(`${place}: The polarization is ${polarization}. Give 1 or 2.`);
    const port = element + (polarization - 1) * elementCount(array);
    const earlier = entries.get(port);
    if (earlier)
      throw new InputError(
        `${place} repeats the element in column ${column} and row ${row} from ${earlier.place.toLowerCase()}. Keep one line for each element${polarizationsOf(array) > 1 ? ', or tell its two ports apart with 1 and 2 under the heading polarization' : ''}.`,
      );
    const amplitude = numberOf('amplitude');
    if (amplitude < 0)
      throw new InputError(
        `${place}: The amplitude is ${amplitude}. Give it as a factor from 0 up, not in dB, and put a sign into phase_deg.`,
      );
    entries.set(port, {
      place,
      element,
      polarization,
      amplitude,
      phaseDeg: numberOf('phase_deg'),
      code: textOf('phase_code') ? numberOf('phase_code') : null,
      chain: textOf('rf_chain') ? numberOf('rf_chain') : null,
    });
  };
  const neededCells = Math.max(...NEEDED.flatMap((heading) => indicesOf(table, heading))) + 1;
  table.scan(0, 0, addEntry, neededCells);
  const inOrder = [...entries].sort(([first], [second]) => first - second).map(([, entry]) => entry);
  const elements = new Set(inOrder.map(({ element }) => element));
  const missing = range(elementCount(array)).find((element) => !elements.has(element));
  if (missing === undefined) return inOrder;
  const { column, row } = placeOf(array, missing);
  throw new InputError(
    `The table has ${counted(elements.size, 'element')}, but this design has ${withCommas(elementCount(array))}, in ${panel}. ` +
      `The first that is missing is in column ${column} and row ${row}. ` +
      'Give every element a line, with the amplitude 0 if it is off, or use the design that the file was made for.',
  );
}

function weightsOf(entries: readonly Entry[], array: AntennaArray): ComplexVector {
  const weights = complexZeros(elementCount(array));
  const places = new Map<number, string>();
  for (const { place, element, amplitude, phaseDeg } of entries) {
    const re = amplitude * cosDeg(phaseDeg);
    const im = amplitude * sinDeg(phaseDeg);
    const other = places.get(element);
    // 0° and 360° differ by their rounding.
    if (other && Math.hypot(re - weights[2 * element], im - weights[2 * element + 1]) > 1e-9 * amplitude)
      throw new InputError(
        `${place} gives its element another weight than ${other.toLowerCase()} does, but both ports of an element have one weight. ` +
          'Make them agree, or delete the lines of one polarization.',
      );
    places.set(element, place);
    weights.set([re, im], 2 * element);
  }
  return weights;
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
    ({ chain, element, polarization }) =>
      chain !== null &&
      chain !== Math.floor(element / array.subarraySize) + (polarization - 1) * chainCount(array),
  );
  const weights = weightsOf(entries, array);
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
