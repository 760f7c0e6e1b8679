// NIST Q-D's qdOutput.json: an object for each link, with arrays [step][path].

import { range } from '../../../numerics/scalars.ts';
import { InputError } from '../../../design/input-error.ts';
import { checkLinkCount } from '../../encoding/limits.ts';
import { asAscii } from '../../encoding/text.ts';
import { readHeading } from './headings.ts';
import { itemsFrom, type Span } from './json-spans.ts';
import type { PathFile, Row } from './path-file.ts';

const KEYS = ['AOAAZ', 'AOAEL', 'AODAZ', 'AODEL', 'Gain', 'Phase'];
/** Far more than the longest list of paths needs. */
const LONGEST_STEP_BYTES = 2 ** 23;
const [OPEN_BRACE, OPEN_BRACKET] = [0x7b, 0x5b];

export const isNistQd = (start: string): boolean =>
  /^[\s[]*\{/.test(start) &&
  (/"AO[AD]AZ"\s*:\s*\[\s*\[/.test(start) ||
    (/"TX"\s*:/.test(start) && /"(Delay|AO[AD]AZ|PAA_TX)"\s*:/.test(start)));

const decoder = new TextDecoder();
const textOf = (bytes: Uint8Array, [from, to]: Span, most: number): string =>
  decoder.decode(bytes.subarray(from, Math.min(to, from + most)));

interface LinkRecord {
  id: string;
  /** Where each key's value stands. */
  spans: (Span | undefined)[];
}

function recordOf(bytes: Uint8Array, members: readonly Span[], index: number): LinkRecord {
  const spans = new Map<string, Span>();
  for (const [from, to] of members) {
    const [label, key] = /^\s*"(\w+)"\s*:\s*/.exec(textOf(bytes, [from, to], 200)) ?? [];
    if (label) spans.set(key, [from + label.length, to]);
  }
  const [tx, rx, ...panels] = ['TX', 'RX', 'PAA_TX', 'PAA_RX'].map((key) =>
    parseInt(textOf(bytes, spans.get(key) ?? [0, 0], 20)),
  );
  if (Number.isNaN(tx + rx))
    throw new InputError(
      `Link ${index + 1} of the file has no TX or no RX. Check that this is an unchanged qdOutput.json.`,
    );
  const id = [tx, rx, ...(panels.some((panel) => panel > 0) ? panels : [])].join();
  return { id, spans: KEYS.map((key) => spans.get(key)) };
}

/** MATLAB's jsonencode writes a list of one as a bare number. */
const stepsIn = (bytes: Uint8Array, span?: Span): Span[] =>
  span && bytes[span[0]] === OPEN_BRACKET ? itemsFrom(bytes, span[0]).items : [span ?? [0, 0]];

function numbersAt(bytes: Uint8Array, span: Span | undefined, where: string): number[] {
  const text = textOf(bytes, span ?? [0, 0], LONGEST_STEP_BYTES).trim();
  const cells = text.replace(/^\[([^]*)\]$/, '$1').trim();
  const values =
    cells === ''
      ? []
      : cells.split(',').map((cell) => (/^\s*(null|NaN)\s*$/.test(cell) ? null : Number(cell.trim() || NaN)));
  if (values.some(Number.isNaN))
    throw new InputError(`${where} is not a list of numbers. Check that this is an unchanged qdOutput.json.`);
  return values.map((value) => value ?? NaN);
}

export function nistQdPaths(file: Uint8Array): PathFile {
  const bytes = asAscii(file);
  const records: LinkRecord[] = [];
  for (let open = bytes.indexOf(OPEN_BRACE); open >= 0;) {
    const { items, end } = itemsFrom(bytes, open);
    checkLinkCount(records.push(recordOf(bytes, items, records.length)));
    open = bytes.indexOf(OPEN_BRACE, end);
  }
  if (records.length === 0)
    throw new InputError('The file has no links. Check that this is an unchanged qdOutput.json.');
  const used = range(KEYS.length).filter((column) => records.some(({ spans }) => spans[column]));

  let latest: { link: number; steps: Span[][] } | undefined;
  const rows = (link: number, step: number): Row[] => {
    const { id, spans } = records[link];
    if (latest?.link !== link) latest = { link, steps: used.map((column) => stepsIn(bytes, spans[column])) };
    const where = `Link ${id}, step ${step}`;
    const columns = latest.steps.map((steps, index) =>
      numbersAt(bytes, steps[step], `${where}: ${KEYS[used[index]]}`),
    );
    const count = Math.max(0, ...columns.map(({ length }) => length));
    const uneven = columns.findIndex(({ length }) => length > 0 && length < count);
    if (uneven >= 0)
      throw new InputError(
        `${where}: ${KEYS[used[uneven]]} has ${columns[uneven].length} entries for ${count} paths. Copy the file again.`,
      );
    return range(count).map((path) => ({
      values: columns.map((values) => values[path] ?? NaN),
      place: `${where}, path ${path + 1}`,
    }));
  };
  const links = records.map(({ id, spans }) => ({ id, steps: stepsIn(bytes, spans.find(Boolean)).length }));
  const isFlat =
    links[0].steps > 1 &&
    !bytes.subarray(...(records[0].spans.find(Boolean) ?? [])).includes(OPEN_BRACKET, 1);
  const message =
    'The arrays are flat, so each entry was taken as a step with one path. For one step, write [[…]].';
  return {
    headings: used.map((column) => readHeading(KEYS[column])),
    links,
    rows,
    warnings: isFlat ? [{ code: 'flat-arrays', message }] : [],
  };
}
