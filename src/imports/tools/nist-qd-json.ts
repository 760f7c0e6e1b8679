// NIST Q-D's qdOutput.json: an object for each link, with arrays [step][path].
// The file may be hundreds of megabytes, so only the step that is being read is turned into numbers.

import { range, sum } from '../../numerics/scalars.ts';
import { InputError } from '../../design/input-error.ts';
import { ABSENT, JsonIndex, ROOT } from '../../encoding/json-index.ts';
import { scanJson } from '../../encoding/json-scan.ts';
import { checkDepth, checkVariableCount, countCheck, SPLIT_THE_FILE } from '../../encoding/limits.ts';
import { Leaf, type RowVisitor } from '../containers/tree.ts';
import { checkLinkCount, checkPathCount } from '../path-limits.ts';

const KEYS = ['AOAAZ', 'AOAEL', 'AODAZ', 'AODEL', 'Gain', 'Phase', 'Delay'];
const ENDS = ['TX', 'RX', 'PAATX', 'PAARX'];
const CHECK_FILE = 'Check that this is an unchanged qdOutput.json.';
const checkValues = countCheck(64_000_000, 'value', `. ${SPLIT_THE_FILE}`);

/** Some versions write aoaAz and paaTx. */
const keyOf = (name: string): string => name.toUpperCase().replaceAll('_', '');

const KNOWN_KEYS = new Set([...KEYS.map(keyOf), ...ENDS]);

const isNistJson = (start: string): boolean =>
  /^[\s[]*\{/.test(start) &&
  (/"AO[AD]AZ"\s*:\s*\[\s*\[/.test(start) ||
    (/"TX"\s*:/.test(start) && /"(Delay|AO[AD]AZ|PAA_TX)"\s*:/.test(start)) ||
    (/"tx"\s*:/i.test(start) && /"paa_?tx"\s*:|"ao[ad]az"\s*:\s*\[\s*\[/i.test(start)));

/** MATLAB's jsonencode writes a list of one as its element. */
const itemsIn = (json: JsonIndex, value: number): Int32Array =>
  json.kindOf(value) === 'list' ? json.itemsOf(value) : Int32Array.from(value === ABSENT ? [] : [value]);

const countIn = (json: JsonIndex, value: number): number =>
  json.kindOf(value) === 'list' ? json.lengthOf(value) : 1;

interface LinkRecord {
  id: string;
  /** The JSON value of each of KEYS. */
  values: number[];
}

function recordOf(json: JsonIndex, object: number, index: number, others: Set<string>): LinkRecord {
  const fields = new Map<string, number>();
  if (json.kindOf(object) === 'object')
    json.eachField(object, (name, value) => {
      fields.set(keyOf(name), value);
      if (!KNOWN_KEYS.has(keyOf(name))) others.add(name);
      checkVariableCount(others.size);
    });
  const [tx, rx, ...panels] = ENDS.map((key) => Number(json.cellOf(fields.get(key) ?? ABSENT)));
  if (Number.isNaN(tx + rx))
    throw new InputError(`Link ${index + 1} of the file has no TX or no RX. ${CHECK_FILE}`);
  const id = [tx, rx, ...(panels.some((panel) => panel > 0) ? panels : [])].join();
  return { id, values: KEYS.map((key) => fields.get(keyOf(key)) ?? ABSENT) };
}

function numbersAt(json: JsonIndex, step: number, where: string): Float64Array {
  const items = itemsIn(json, step);
  if (items.some((item) => json.kindOf(item) !== 'number' && json.kindOf(item) !== 'null'))
    throw new InputError(`${where} is not a list of numbers. ${CHECK_FILE}`);
  return new Float64Array(items.length).map((_, path) => Number(json.cellOf(items[path])));
}

export function nistJsonTable(bytes: Uint8Array, start: string): Leaf | undefined {
  if (!isNistJson(start)) return;
  const json = new JsonIndex(
    bytes,
    scanJson(bytes, { isStrict: false, checkDepth, checkItems: checkPathCount, checkValues }),
  );
  const objectsIn = (value: number): number[] =>
    json.kindOf(value) === 'list' ? [...json.itemsOf(value)].flatMap(objectsIn) : [value];
  const objects = objectsIn(ROOT);
  const others = new Set<string>();
  checkLinkCount(objects.length);
  const records = objects.map((object, index) => recordOf(json, object, index, others));
  const used = range(KEYS.length).filter((column) => records.some(({ values }) => values[column] !== ABSENT));

  let latest: { link: number; steps: Int32Array[] } | undefined;
  const scan = (link: number, step: number, visit: RowVisitor): void => {
    const { id, values } = records[link];
    if (latest?.link !== link) latest = { link, steps: used.map((column) => itemsIn(json, values[column])) };
    const whereIs = (index: number): string => `Link ${id}, step ${step}: ${KEYS[used[index]]}`;
    const columns = latest.steps.map((steps, index) =>
      numbersAt(json, steps[step] ?? ABSENT, whereIs(index)),
    );
    const count = Math.max(0, ...columns.map(({ length }) => length));
    const uneven = columns.findIndex(({ length }) => length > 0 && length < count);
    if (uneven >= 0)
      throw new InputError(
        `${whereIs(uneven)} has ${columns[uneven].length} entries for ${count} paths. Copy the file again.`,
      );
    for (let path = 0; path < count; path++)
      visit(
        columns.map((numbers) => numbers[path] ?? NaN),
        path,
      );
  };
  const stepsOf = ({ values }: LinkRecord): Int32Array =>
    itemsIn(json, values.find((value) => value !== ABSENT) ?? ABSENT);
  const links = records.map((record) => ({ id: record.id, steps: Math.max(1, stepsOf(record).length) }));
  const isFlat = links[0].steps > 1 && !stepsOf(records[0]).some((step) => json.kindOf(step) === 'list');
  const message =
    'The arrays are flat, so each entry was taken as a step with one path. For one step, write [[…]].';
  const rowsIn = (value: number): number =>
    itemsIn(json, value).reduce((rows, step) => rows + countIn(json, step), 0);
  const rows = sum(records.map(({ values }) => Math.max(...values.map(rowsIn))));
  return new Leaf({
    table: {
      columns: used.map((column) => ({ name: KEYS[column] })),
      skipped: [...others],
      links,
      mostRows: rows,
      // A step without paths may hold a null.
      leastRows: rows - sum(links.map(({ steps }) => steps)),
      scan,
      placeOf: (link, step, path) => `Link ${links[link].id}, step ${step}, path ${path + 1}`,
      remarks: isFlat ? [{ code: 'flat-arrays', message }] : [],
    },
  });
}
