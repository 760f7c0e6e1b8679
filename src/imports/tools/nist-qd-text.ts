// NIST Q-D's TxNRxM.txt for ns-3. Each step has a line with its count of paths and, if it has any, one for each key.
// The traces of ns-3's mmWave module have the same lines, but end each in a comma, and have their delays in ns.

import { InputError } from '../../design/input-error.ts';
import { counted } from '../../design/wording.ts';
import { numberedLines } from '../../encoding/text.ts';
import { numberIn } from '../containers/cells.ts';
import { Leaf, ONLY_LINK } from '../containers/tree.ts';
import { checkLinkCount, checkPathCount } from '../path-limits.ts';
import { cellsOf, isTitle, linesAfterTitle } from './own-text.ts';

const KEYS = ['Delay', 'Gain', 'Phase', 'AODEL', 'AODAZ', 'AOAEL', 'AOAAZ'];
const TRACE_KEYS = [
  'delay (ns)',
  'gain (dB)',
  'phase (rad)',
  ...['departure', 'arrival'].flatMap((side) => [`trace ${side} elevation`, `trace ${side} azimuth`]),
];
const CHECK_FILE = 'Check that this is an unchanged Q-D or ns-3 file.';
const LONGEST_SECONDS = 0.01;

const countIn = (line = ''): number => Number(/^(\d+)[,;\s]*$/.exec(line)?.[1]);

/** After a title and any empty steps, the first count is followed by as many delays. Undefined for other text. */
function keysIn(start: string): string[] | undefined {
  const lines = linesAfterTitle(start, 1000);
  const first = lines.findIndex((line) => countIn(line) !== 0);
  const count = countIn(lines[first]);
  const [delays, ...others] = lines
    .slice(first + 1, first + 1 + KEYS.length)
    .map((line) => cellsOf(line).map((cell) => numberIn(cell) ?? NaN));
  if (!count || !delays?.every((delay) => delay >= 0)) return;
  if (delays.every((delay) => delay <= LONGEST_SECONDS) && /[.e]/i.test(lines[first + 1])) return KEYS;
  const isWhole =
    others.length === KEYS.length - 1 && [delays, ...others].every(({ length }) => length === count);
  return isWhole && (count > 1 || lines[first].endsWith(',')) ? TRACE_KEYS : undefined;
}

export function nistTextTable(bytes: Uint8Array, start: string, fileName: string): Leaf | undefined {
  const ends = /Tx(\d+)Rx(\d+)[^/]*$/i.exec(fileName);
  const keys = keysIn(start) ?? (ends && /^[0\s]+$/.test(start) ? KEYS : undefined);
  if (!keys) return;
  const lines = numberedLines(bytes);
  const steps: Float64Array[][] = [];
  let total = 0;
  for (const [text, number] of lines) {
    const count = countIn(text);
    if (isTitle(text) && steps.length === 0) continue;
    if (Number.isNaN(count))
      throw new InputError(`Line ${number} should be a step’s count of paths. ${CHECK_FILE}`);
    total += count;
    checkPathCount(total);
    const figures = (count > 0 ? keys : []).map((key) => {
      const cells = cellsOf(lines.next().value?.[0] ?? '').map((cell) => numberIn(cell));
      if (cells.length === count && !cells.includes(null)) return Float64Array.from(cells as number[]);
      throw new InputError(
        `Line ${number} promises ${counted(count, 'path')}, but ${key} does not follow with as many numbers. ${CHECK_FILE}`,
      );
    });
    steps.push(figures);
    checkLinkCount(steps.length);
  }
  return new Leaf({
    table: {
      columns: keys.map((name) => ({ name })),
      links: [{ id: ends?.slice(1).map(Number).join() ?? ONLY_LINK[0].id, steps: steps.length }],
      mostRows: total,
      scan: (_link, step, visit) =>
        steps[step][0]?.forEach((_, path) =>
          visit(
            steps[step].map((values) => values[path]),
            path,
          ),
        ),
      placeOf: (_link, step, path) => `Step ${step}, path ${path + 1}`,
      remarks: [],
    },
  });
}
