// Wireless InSite's .p2m files of paths. After the number of receivers, each has a line with its number and its count
// of paths, and then a line for each path. A .paths file adds a summary to each receiver that has paths, and to each
// path a line of interactions and one for each point.

import { InputError } from '../../design/input-error.ts';
import { counted } from '../../design/wording.ts';
import { arrayOf, type ArrayValues } from '../../encoding/arrays/stored-array.ts';
import { quoted } from '../../encoding/refusals.ts';
import { numberedLines } from '../../encoding/text.ts';
import { numberIn } from '../containers/cells.ts';
import { type Fields, Leaf } from '../containers/tree.ts';
import { checkLinkCount, checkPathCount } from '../path-limits.ts';
import { cellsOf, isTitle, linesAfterTitle } from './own-text.ts';

const POWER = 'received power (dBm)';
const PHASE = 'phase (deg)';
const DELAY = 'delay (s)';
const anglesOf = (side: string): string[] => [`p2m ${side} theta`, `p2m ${side} phi`];
const ANGLES = [...anglesOf('arrival'), ...anglesOf('departure')];
/** A figure below this is a delay in seconds, and not an angle. */
const LEAST_ANGLE = 1e-3;

/** After its comments or a title, such a file has one whole number on a line, and then two. */
function isP2m(start: string): boolean {
  const [count, receiver = ['0', '0']] = linesAfterTitle(start, 200).map(cellsOf);
  return (
    count?.length === 1 &&
    receiver.length === 2 &&
    [...count, ...receiver].every((cell) => /^\d+$/.test(cell))
  );
}

/** The names of a path's figures after its number. Only its name tells a .dod file from a .doa file. */
function namesOf(figures: readonly number[], fileName: string): string[] {
  if (figures.length === 3) return [DELAY, POWER];
  if (figures.length > 4) return ['', POWER, ...(figures.length === 9 ? [PHASE] : []), DELAY, ...ANGLES];
  const isCir = /\.cir\./i.test(fileName) || (figures[2] > 0 && figures[2] < LEAST_ANGLE);
  if (isCir) return [PHASE, DELAY, POWER];
  return [...anglesOf(/\.dod\./i.test(fileName) ? 'departure' : 'arrival').reverse(), POWER];
}

const pointIn = (line: string): number[] => cellsOf(line).slice(0, 3).map(Number);

class Lines {
  text = '';
  private number = 0;
  private readonly lines: ReturnType<typeof numberedLines>;

  constructor(bytes: Uint8Array) {
    this.lines = numberedLines(bytes);
  }

  advance(expected: string): void {
    const next = this.lines.next().value;
    if (!next)
      throw new InputError(
        `The file ends after line ${this.number}, where ${expected} should follow. Copy it again.`,
      );
    [this.text, this.number] = next;
  }

  refusal(expected: string): InputError {
    return new InputError(
      `Line ${this.number} should be ${expected}, but is ${quoted(this.text)}. Check that this is an unchanged .p2m file.`,
    );
  }

  numbers(expected: string, ...lengths: number[]): number[] {
    const isFirst = this.number === 0;
    this.advance(expected);
    if (isFirst && isTitle(this.text)) this.advance(expected);
    const values = cellsOf(this.text).map((cell) => numberIn(cell) ?? NaN);
    if (!lengths.includes(values.length) || values.some(Number.isNaN)) throw this.refusal(expected);
    return values;
  }

  /** The lines of a path's first point, which is the transmitter, and of its last. */
  ends(interactions: number): string[] {
    const expected = 'a path’s interactions, as in Tx-R-Rx';
    this.advance(expected);
    if (!/^tx/i.test(this.text)) throw this.refusal(expected);
    this.advance('a point of a path');
    const first = this.text;
    for (let point = 0; point <= interactions; point++) this.advance('a point of a path');
    return [first, this.text];
  }

  checkEnd(receivers: number): void {
    const extra = this.lines.next().value;
    if (extra)
      throw new InputError(
        `Line ${extra[1]} follows the last of ${counted(receivers, 'receiver')}. Mend the counts, or split the file.`,
      );
  }
}

/** Vectors of the ends' coordinates beside those of the paths, from the two points of each receiver that has any. */
function positionsOf(receivers: readonly number[], points: ReadonlyMap<number, number[]>): [string, Leaf][] {
  const areApart = [...points.values()].some((ends) => String(ends.slice(0, 3)) !== String(ends.slice(3)));
  const names = areApart ? ['tx_x', 'tx_y', 'tx_z', 'rx_x', 'rx_y', 'rx_z'] : [];
  return names.map((name, index) => {
    const load = (): ArrayValues => ({
      real: Float64Array.from(receivers, (id) => points.get(id)?.[index] ?? NaN),
      imaginary: null,
      strides: [1],
    });
    return [name, new Leaf({ array: { kind: 'real', shape: [receivers.length], load } })];
  });
}

/** A vector for each figure, and one of receivers. A receiver without paths has one entry, of NaN. */
export function p2mContent(bytes: Uint8Array, start: string, fileName: string): Fields | undefined {
  if (!isP2m(start)) return;
  const lines = new Lines(bytes);
  const hasPoints = /^\s*tx-/im.test(start) || /\.paths\./i.test(fileName);
  const firstLengths = hasPoints ? [8, 9] : [3, 4];
  const [count] = lines.numbers('the number of receivers', 1);
  checkLinkCount(count);
  const receivers: number[] = [];
  const points = new Map<number, number[]>();
  let names: string[] = [];
  let columns: number[][] = [];
  for (let receiver = 0, total = 0; receiver < count; receiver++) {
    const expected = 'a receiver’s number and its count of paths';
    const [id, paths] = lines.numbers(expected, 2);
    if (!Number.isInteger(paths) || paths < 0) throw lines.refusal(expected);
    total += paths;
    checkPathCount(total);
    if (paths === 0) {
      receivers.push(id);
      columns.forEach((column) => column.push(NaN));
    } else if (hasPoints) {
      lines.numbers('a receiver’s power, delay and delay spread', 3);
    }
    for (let path = 0; path < paths; path++) {
      const lengths = names.length > 0 ? [names.length + 1] : firstLengths;
      const figures = lines.numbers(`the ${lengths.join(' or ')} figures of a path`, ...lengths);
      if (names.length === 0) {
        names = namesOf(figures, fileName);
        columns = names.map(() => receivers.map(() => NaN));
      }
      receivers.push(id);
      columns.forEach((column, index) => column.push(figures[index + 1]));
      if (!hasPoints) continue;
      const ends = lines.ends(figures[1]);
      if (path === 0) points.set(id, ends.flatMap(pointIn));
    }
  }
  lines.checkEnd(count);
  if (names.length === 0) throw new InputError('No receiver in the file has paths. Use another file.');
  const vectors = [
    ['receiver', receivers] as const,
    ...names.map((name, index) => [name, columns[index]] as const),
  ];
  const figures = vectors
    .filter(([name]) => name !== '')
    .map(([name, values]): [string, Leaf] => [
      name,
      new Leaf({ array: arrayOf('real', [values.length], Float64Array.from(values)) }),
    ]);
  return Object.fromEntries([...figures, ...positionsOf(receivers, points)]);
}
