// NIST Q-D's TxNRxM.txt for ns-3. Each step has a line with its count of paths and, if it has any, one for each key.

import { InputError } from '../../design/input-error.ts';
import { counted } from '../../design/wording.ts';
import { numberIn } from '../containers/cells.ts';
import { Leaf, ONLY_LINK } from '../containers/tree.ts';
import { checkLinkCount, checkPathCount } from '../path-limits.ts';
import { numberedLines } from '../../encoding/text.ts';

const KEYS = ['Delay', 'Gain', 'Phase', 'AODEL', 'AODAZ', 'AOAEL', 'AOAAZ'];
const CHECK_FILE = 'Check that this is an unchanged Q-D file.';

const cellsOf = (line: string): string[] => line.replace(/,$/, '').split(',');

/** After any empty steps, the first count is followed by as many delays, in seconds. */
function isNistText(start: string): boolean {
  const lines = start.split(/\s*[\r\n]+\s*/).filter((line) => line !== '');
  const first = lines.findIndex((line) => line !== '0');
  const [count, delays] = lines.slice(first, first + 2);
  if (first < 0 || !/^\d+$/.test(count) || delays === undefined) return false;
  return (
    cellsOf(delays).every((cell) => Math.abs((numberIn(cell) ?? NaN) - 0.005) <= 0.005) &&
    /[.e]/i.test(delays)
  );
}

export function nistTextTable(bytes: Uint8Array, start: string, fileName: string): Leaf | undefined {
  const ends = /Tx(\d+)Rx(\d+)[^/]*$/i.exec(fileName);
  if (!isNistText(start) && !(ends && /^[0\s]+$/.test(start))) return;
  const lines = numberedLines(bytes);
  const steps: Float64Array[][] = [];
  let total = 0;
  for (const [text, number] of lines) {
    if (!/^\d+$/.test(text))
      throw new InputError(`Line ${number} should be a step’s count of paths. ${CHECK_FILE}`);
    const count = Number(text);
    checkPathCount((total += count));
    const figures = (count > 0 ? KEYS : []).map((key) => {
      const cells = cellsOf(lines.next().value?.[0] ?? '').map((cell) => numberIn(cell || '?'));
      if (cells.length === count && !cells.includes(null)) return Float64Array.from(cells as number[]);
      throw new InputError(
        `Line ${number} promises ${counted(count, 'path')}, but ${key} does not follow with as many numbers. ${CHECK_FILE}`,
      );
    });
    checkLinkCount(steps.push(figures));
  }
  return new Leaf({
    table: {
      columns: KEYS.map((name) => ({ name })),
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
