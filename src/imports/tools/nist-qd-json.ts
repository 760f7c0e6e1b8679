// NIST Q-D's qdOutput.json: an object for each link, with arrays [step][path].
// The file may be hundreds of megabytes, so only the step that is being read is turned into numbers.

import { range } from '../../numerics/scalars.ts';
import { InputError } from '../../design/input-error.ts';
import { Leaf, type RowVisitor } from '../containers/tree.ts';
import { scanJson } from '../../encoding/json-scan.ts';
import { checkVariableCount } from '../../encoding/limits.ts';
import { checkLinkCount, checkPathCount } from '../path-limits.ts';
import { asAscii } from '../../encoding/text.ts';

/** From the first byte up to the one after the last, and how many plain values lie between at most. */
type Span = readonly [from: number, to: number, values: number];

const KEYS = ['AOAAZ', 'AOAEL', 'AODAZ', 'AODEL', 'Gain', 'Phase', 'Delay'];
const ENDS = ['TX', 'RX', 'PAATX', 'PAARX'];
const [OPEN_BRACE, OPEN_BRACKET] = [0x7b, 0x5b];
const NOTHING: Span = [0, 0, 0];
const CHECK_FILE = 'Check that this is an unchanged qdOutput.json.';

/** Some versions write aoaAz and paaTx. */
const keyOf = (name: string): string => name.toUpperCase().replaceAll('_', '');

const isNistJson = (start: string): boolean =>
  /^[\s[]*\{/.test(start) &&
  (/"AO[AD]AZ"\s*:\s*\[\s*\[/.test(start) ||
    (/"TX"\s*:/.test(start) && /"(Delay|AO[AD]AZ|PAA_TX)"\s*:/.test(start)) ||
    (/"tx"\s*:/i.test(start) && /"paa_?tx"\s*:|"ao[ad]az"\s*:\s*\[\s*\[/i.test(start)));

const decoder = new TextDecoder();
const textOf = (bytes: Uint8Array, [from, to]: Span, most = Infinity): string =>
  decoder.decode(bytes.subarray(from, Math.min(to, from + most)));

/** The items of the list or object that opens at that byte. There is always one, which may be empty. */
function itemsFrom(bytes: Uint8Array, open: number): Span[] {
  const items: Span[] = [];
  let from = open + 1;
  let commasBefore = 0;
  const [{ isClosed }] = scanJson(bytes.subarray(open), { checkItems: checkPathCount }, (end, commas) => {
    items.push([from, open + end, commas - commasBefore + 1]);
    from = open + end + 1;
    commasBefore = commas + 1;
  });
  if (!isClosed)
    throw new InputError('A bracket is never closed, as if the file were cut short. Copy it again.');
  return items;
}

interface LinkRecord {
  id: string;
  /** Where each key's value stands. */
  spans: (Span | undefined)[];
}

function recordOf(
  bytes: Uint8Array,
  members: readonly Span[],
  index: number,
  others: Set<string>,
): LinkRecord {
  const spans = new Map<string, Span>();
  for (const span of members) {
    const [label, name] = /^\s*"([^"]+)"\s*:\s*/.exec(textOf(bytes, span, 200)) ?? [];
    if (!label) continue;
    spans.set(keyOf(name), [span[0] + label.length, span[1], span[2]]);
    if (![...KEYS.map(keyOf), ...ENDS].includes(keyOf(name))) checkVariableCount(others.add(name).size);
  }
  const [tx, rx, ...panels] = ENDS.map((key) => parseInt(textOf(bytes, spans.get(key) ?? NOTHING, 20)));
  if (Number.isNaN(tx + rx))
    throw new InputError(`Link ${index + 1} of the file has no TX or no RX. ${CHECK_FILE}`);
  const id = [tx, rx, ...(panels.some((panel) => panel > 0) ? panels : [])].join();
  return { id, spans: KEYS.map((key) => spans.get(keyOf(key))) };
}

/** MATLAB's jsonencode writes a list of one as a bare number. */
const stepsIn = (bytes: Uint8Array, span?: Span): Span[] =>
  span && bytes[span[0]] === OPEN_BRACKET ? itemsFrom(bytes, span[0]) : [span ?? NOTHING];

function numbersAt(bytes: Uint8Array, span: Span | undefined, where: string): Float64Array {
  const cells = textOf(bytes, span ?? NOTHING)
    .trim()
    .replace(/^\[([^]*)\]$/, '$1')
    .trim();
  return Float64Array.from(cells === '' ? [] : cells.split(','), (cell) => {
    const value = Number(cell.trim() || NaN);
    if (!Number.isNaN(value) || /^\s*(null|NaN)\s*$/.test(cell)) return value;
    throw new InputError(`${where} is not a list of numbers. ${CHECK_FILE}`);
  });
}

export function nistJsonTable(file: Uint8Array, start: string): Leaf | undefined {
  if (!isNistJson(start)) return;
  const bytes = asAscii(file);
  const [records, others] = [[] as LinkRecord[], new Set<string>()];
  for (let open = bytes.indexOf(OPEN_BRACE); open >= 0;) {
    const items = itemsFrom(bytes, open);
    checkLinkCount(records.push(recordOf(bytes, items, records.length, others)));
    open = bytes.indexOf(OPEN_BRACE, items[items.length - 1][1]);
  }
  if (records.length === 0) throw new InputError(`The file has no links. ${CHECK_FILE}`);
  const used = range(KEYS.length).filter((column) => records.some(({ spans }) => spans[column]));

  let latest: { link: number; steps: Span[][] } | undefined;
  const scan = (link: number, step: number, visit: RowVisitor): void => {
    const { id, spans } = records[link];
    if (latest?.link !== link) latest = { link, steps: used.map((column) => stepsIn(bytes, spans[column])) };
    const whereIs = (index: number): string => `Link ${id}, step ${step}: ${KEYS[used[index]]}`;
    const columns = latest.steps.map((steps, index) => numbersAt(bytes, steps[step], whereIs(index)));
    const count = Math.max(0, ...columns.map(({ length }) => length));
    const uneven = columns.findIndex(({ length }) => length > 0 && length < count);
    if (uneven >= 0)
      throw new InputError(
        `${whereIs(uneven)} has ${columns[uneven].length} entries for ${count} paths. Copy the file again.`,
      );
    for (let path = 0; path < count; path++)
      visit(
        columns.map((values) => values[path] ?? NaN),
        path,
      );
  };
  const links = records.map(({ id, spans }) => ({ id, steps: stepsIn(bytes, spans.find(Boolean)).length }));
  const [from, to] = records[0].spans.find(Boolean) ?? NOTHING;
  const isFlat = links[0].steps > 1 && !bytes.subarray(from, to).includes(OPEN_BRACKET, 1);
  const message =
    'The arrays are flat, so each entry was taken as a step with one path. For one step, write [[…]].';
  const values = records.map(({ spans }) => Math.max(...spans.map((span) => span?.[2] ?? 0)));
  const total = values.reduce((sum, count) => sum + count, 0);
  const steps = links.reduce((sum, link) => sum + link.steps, 0);
  return new Leaf({
    table: {
      columns: used.map((column) => ({ name: KEYS[column] })),
      skipped: [...others],
      links,
      mostRows: total + steps,
      leastRows: total - steps,
      scan,
      placeOf: (link, step, path) => `Link ${links[link].id}, step ${step}, path ${path + 1}`,
      remarks: isFlat ? [{ code: 'flat-arrays', message }] : [],
    },
  });
}
