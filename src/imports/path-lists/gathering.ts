// One pass over a table's rows, which keeps each path's figures and the channel that it belongs to.

import { MOST_LISTED_PATHS } from '../../channels/path-lists.ts';
import { anyNumberIn, numberIn } from '../containers/cells.ts';
import type { TableCell } from '../containers/tree.ts';
import { checkLinkCount, checkPathCount } from '../path-limits.ts';
import type { Doubt } from '../doubt.ts';
import { isPlaced } from '../positions.ts';
import { dividesRows, type FullColumns, hasRowForEachUser } from './columns.ts';
import { AZIMUTH, figureReader, FIGURES, ROW, VERTICAL } from './figures.ts';
import type { SourceRows } from './source-rows.ts';
import { Repeats, suspectsAmong } from './repeats.ts';
import type { SourceField } from './sources.ts';

/** A link and a step of those that the file itself keeps apart. */
export type Block = readonly [link: number, step: number];

export interface GatheredChannel {
  block: Block;
  /** What the columns of links and steps say, with commas between. */
  link: string;
  step: string;
  count: number;
  /** Its user's x, y and z, and its mast's x and y. */
  points?: number[];
}

export interface Gathered {
  channels: GatheredChannel[];
  /** For each path in the file's order. */
  channelOf: Int32Array;
  figures: Float64Array;
  repeats: Repeats[];
  /** Whether the user's position changes within a channel, and so is no user's. */
  isAdrift: boolean;
  doubts: Doubt[];
}

/** Is told the share of the work that is done. */
export type ProgressListener = (share: number) => void;
const ROWS_PER_REPORT = 2 ** 14;

const labelIn = (cell: TableCell | undefined): string =>
  cell === undefined || Number.isNaN(cell) ? '' : String(cell).trim();

const isFalse = (cell: TableCell | undefined): boolean =>
  cell === 0 || (typeof cell === 'string' && /^\s*(0(\.0*)?|f(alse)?|no?)\s*$/i.test(cell));

/** Finds each row's channel within one block. */
class Channels {
  readonly all: GatheredChannel[] = [];
  /** Whether a row has left a link or a step blank, as merged cells do. */
  isFilledDown = false;
  private readonly columns: FullColumns;
  private readonly labelled: SourceField[];
  private readonly indices = new Map<string, number>();
  private block: Block = [0, 0];
  private cellsAbove: (TableCell | undefined)[] = [];
  private labels: string[] = [];
  private current = -1;
  private restarts = 0;
  private lastNumber = -Infinity;
  private lastRow = -1;

  constructor(columns: FullColumns) {
    this.columns = columns;
    this.labelled = [...columns.link, ...columns.step];
  }

  begin(block: Block): void {
    [this.block, this.current, this.restarts, this.lastNumber] = [block, -1, 0, -Infinity];
    [this.cellsAbove, this.labels] = [[], this.labelled.map(() => '')];
    this.lastRow = -1;
    this.indices.clear();
    if (!dividesRows(this.columns)) this.find();
  }

  isNamedIn(cells: readonly TableCell[]): boolean {
    return hasRowForEachUser(this.columns) || this.labelled.some(({ index }) => labelIn(cells[index]) !== '');
  }

  of(cells: readonly TableCell[], row: number): number {
    let isNew = this.current < 0;
    for (let column = 0; column < this.labelled.length; column++) {
      const cell = cells[this.labelled[column].index];
      if (cell === this.cellsAbove[column]) continue;
      const label = labelIn((this.cellsAbove[column] = cell));
      if (label === '') this.isFilledDown ||= this.labels[column] !== '';
      else [this.labels[column], isNew] = [label, true];
    }
    if (hasRowForEachUser(this.columns)) {
      isNew = row !== this.lastRow;
      if (isNew && this.lastRow >= 0) this.restarts++;
      this.lastRow = row;
    } else if (this.columns.counter) {
      const number = numberIn(labelIn(cells[this.columns.counter.index])) ?? NaN;
      if (number <= this.lastNumber) [this.restarts, isNew] = [this.restarts + 1, true];
      this.lastNumber = number;
    }
    return isNew ? this.find() : this.current;
  }

  private find(): number {
    const { link: links, counter } = this.columns;
    const key = `${this.labels.join('\n')}\n${this.restarts}`;
    this.current = this.indices.get(key) ?? this.all.length;
    if (this.current < this.all.length) return this.current;
    const names = this.labels.filter((_, column) => column < links.length && !links[column].isNameless);
    const isNumbered = hasRowForEachUser(this.columns) ? links.every(({ role }) => role === 'tx') : counter;
    const number = names.length < links.length ? this.indices.size : isNumbered ? this.restarts : [];
    const [link, step] = [[...names, number].flat().join(), this.labels.slice(links.length).join()];
    checkLinkCount(this.all.push({ block: this.block, link, step, count: 0 }));
    this.indices.set(key, this.current);
    return this.current;
  }
}

export function gather(
  table: SourceRows,
  fields: readonly SourceField[],
  columns: FullColumns,
  blocks: readonly Block[],
  onProgress?: ProgressListener,
): Gathered {
  const { azimuth, vertical, complex, real, imaginary, gain, link, step, counter, validity, user, mast } =
    columns;
  const repeats = suspectsAmong(fields, columns).map((field) => new Repeats(field));
  // A row may end before its phase, its delay and its position.
  const required = [azimuth, vertical, complex, real, imaginary, gain, ...link, ...step, counter];
  const needed = 1 + Math.max(...required.map((field) => field?.index ?? 0));
  const coordinates = isPlaced(user) ? [...user, ...(isPlaced(mast) ? mast.slice(0, 2) : [])] : [];
  let isAdrift = false;
  let above: number[] = [];
  const locate = (channel: GatheredChannel, cells: readonly TableCell[]): void => {
    const own = coordinates.map((field) =>
      field ? (anyNumberIn(cells[field.index] ?? '')?.[0] ?? NaN) : NaN,
    );
    // Merged cells leave the mast's empty below their first row, and the user's within a channel.
    above = own.map((value, axis) =>
      axis >= user.length && Number.isNaN(value) ? (above[axis] ?? NaN) : value,
    );
    if (!channel.points || Number.isNaN(channel.points[0])) channel.points = above;
    isAdrift ||= Math.abs(own[0] - channel.points[0]) + Math.abs(own[1] - channel.points[1]) > 0;
  };
  const [readFigures, channels] = [figureReader(columns), new Channels(columns)];
  const doubts: Doubt[] = [];
  let capacity = Math.min(table.mostRows, ROWS_PER_REPORT) + 1;
  let [figures, channelOf] = [new Float64Array(FIGURES * capacity), new Int32Array(capacity)];
  const grow = (): void => {
    capacity = Math.max(capacity + 1, Math.min(8 * capacity, table.mostRows + 1, MOST_LISTED_PATHS + 1));
    const before = { figures, channelOf };
    [figures, channelOf] = [new Float64Array(FIGURES * capacity), new Int32Array(capacity)];
    figures.set(before.figures);
    channelOf.set(before.channelOf);
  };

  let [count, visited, row] = [0, 0, 0];
  let block = blocks[0];
  const place = (): string => table.placeOf(...block, row);
  const visit = (cells: readonly TableCell[], number: number): undefined => {
    row = number;
    if (++visited % ROWS_PER_REPORT === 0) onProgress?.(Math.min(1, visited / table.mostRows));
    if (count === capacity) grow();
    const at = FIGURES * count;
    readFigures(cells, figures, at, place);
    // Tools fill their arrays up with NaN. Such padding still tells of a link or a step that has no paths.
    const hasAngle = !Number.isNaN(figures[at + AZIMUTH]) || !Number.isNaN(figures[at + VERTICAL]);
    const isPath = hasAngle && !(validity && isFalse(cells[validity.index]));
    if (!isPath && !channels.isNamedIn(cells)) return;
    const channel = channels.of(cells, row);
    if (channels.isFilledDown && doubts.length === 0) {
      const message = `${place()} leaves a link or a step blank, as merged cells do, so such rows take it from above.`;
      doubts.push({ code: 'filled-down', message });
    }
    if (!isPath) return;
    if (coordinates.length > 0) locate(channels.all[channel], cells);
    for (const each of repeats)
      each.add(cells[each.field.index], count > 0 && channel === channelOf[count - 1]);
    figures[at + ROW] = row;
    channelOf[count] = channel;
    channels.all[channel].count++;
    checkPathCount(++count);
  };
  for (block of blocks) {
    channels.begin(block);
    table.scan(...block, visit, needed);
  }
  return {
    channels: channels.all,
    channelOf: channelOf.subarray(0, count),
    figures,
    repeats,
    isAdrift,
    doubts,
  };
}
