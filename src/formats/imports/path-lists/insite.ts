// Wireless InSite's .paths.p2m. After the number of receivers, each has a line with its number and its count of
// paths and, if it has any, a summary. Each path has a line of figures, one of interactions, and one for each point.

import { InputError } from '../../../design/input-error.ts';
import { counted } from '../../../design/wording.ts';
import { checkLinkCount, checkPathCount } from '../../encoding/limits.ts';
import { quoted } from '../reading.ts';
import { lineBlocks } from '../../encoding/text.ts';
import { numberIn } from './cells.ts';
import type { Heading } from './headings.ts';
import type { PathFile } from './path-file.ts';

const source = 'Wireless InSite';
const HEADINGS: Heading[] = [
  { text: 'received power', role: 'power', unit: 'db' },
  { text: 'phase', role: 'phase' },
  { text: 'arrival theta', role: 'zenith', side: 'arrival', source },
  { text: 'arrival phi', role: 'azimuth', side: 'arrival', source },
  { text: 'departure theta', role: 'zenith', side: 'departure', source },
  { text: 'departure phi', role: 'azimuth', side: 'departure', source },
];
/** A path's line number is kept after its figures. */
const STRIDE = HEADINGS.length + 1;

/** After its comments, such a file has one whole number on a line, and then two. */
export function isInSite(start: string): boolean {
  const lines = start.split(/[\r\n]+/, 200).filter((line) => !/^\s*(#|$)/.test(line));
  return /^\s*\d+\s*$/.test(lines[0]) && /^\s*\d+\s+\d+\s*$/.test(lines[1] ?? '0 0');
}

function* numberedLines(bytes: Uint8Array): Generator<[text: string, number: number], void> {
  let number = 0;
  for (const block of lineBlocks(bytes)) {
    for (const line of block.slice(0, -1).split('\n')) {
      const text = line.trim();
      number++;
      if (text !== '' && !text.startsWith('#')) yield [text, number];
    }
  }
}

export function inSitePaths(bytes: Uint8Array): PathFile {
  const lines = numberedLines(bytes);
  let [text, line] = ['', 0];
  const advance = (expected: string): void => {
    const next = lines.next().value;
    if (!next)
      throw new InputError(
        `The file ends after line ${line}, where ${expected} should follow. Copy it again.`,
      );
    [text, line] = next;
  };
  const refusal = (expected: string): InputError =>
    new InputError(
      `Line ${line} should be ${expected}, but is ${quoted(text)}. Check that this is an unchanged .paths.p2m file.`,
    );
  const numbers = (expected: string, ...lengths: number[]): number[] => {
    advance(expected);
    const values = text.split(/\s+/).map((cell) => numberIn(cell) ?? NaN);
    if (!lengths.includes(values.length) || values.some(Number.isNaN)) throw refusal(expected);
    return values;
  };
  const readPath = (): number[] => {
    // Number, interactions, power, phase (not in older files), delay, and the four angles.
    const figures = numbers('the 8 or 9 figures of a path', 8, 9);
    const path = [figures[2], figures.length === 9 ? figures[3] : NaN, ...figures.slice(-4), line];
    const interactions = 'a path’s interactions, as in Tx-R-Rx';
    advance(interactions);
    if (!/^tx/i.test(text)) throw refusal(interactions);
    for (let point = 0; point < figures[1] + 2; point++) advance('a point of a path');
    return path;
  };

  const [count] = numbers('the number of receivers', 1);
  checkLinkCount(count);
  if (count === 0) throw new InputError('The file has no receivers, and so no paths. Use another file.');
  const receivers: { id: string; figures: Float64Array }[] = [];
  while (receivers.length < count) {
    const expected = 'a receiver’s number and its count of paths';
    const [id, paths] = numbers(expected, 2);
    if (!Number.isInteger(paths) || paths < 0) throw refusal(expected);
    checkPathCount(paths);
    if (paths > 0) numbers('a receiver’s power, delay and delay spread', 3);
    const figures = new Float64Array(STRIDE * paths);
    for (let path = 0; path < paths; path++) figures.set(readPath(), STRIDE * path);
    receivers.push({ id: String(id), figures });
  }
  const extra = lines.next().value;
  if (extra)
    throw new InputError(
      `Line ${extra[1]} follows the last of ${counted(count, 'receiver')}. Mend the counts, or split the file.`,
    );
  return {
    headings: HEADINGS,
    links: receivers.map(({ id }) => ({ id, steps: 1 })),
    *rows(link) {
      const { figures } = receivers[link];
      for (let at = 0; at < figures.length; at += STRIDE)
        yield {
          values: [...figures.subarray(at, at + HEADINGS.length)],
          place: `Line ${figures[at + HEADINGS.length]}`,
        };
    },
    warnings: [],
  };
}
