// One pass over a table's rows, which keeps each path's figures and the channel that it belongs to.

import { MOST_LISTED_PATHS } from '../../channels/path-lists.ts';
import { anyNumberIn, numberIn } from '../containers/cells.ts';
import type { TableCell } from '../containers/tree.ts';
import type { Doubt } from '../doubt.ts';
import { checkLinkCount, checkPathCount } from '../path-limits.ts';
import { coordinatesToRead, hasXY, type Triple } from '../positions.ts';
import { dividesRows, type FullColumns, hasRowForEachUser } from './columns.ts';
import { AZIMUTH, figureReader, FIGURES_PER_ROW, ROW, VERTICAL } from './figures.ts';
import { Repeats, suspectsAmong } from './repeats.ts';
import type { SourceRows } from './source-rows.ts';
import type { SourceField } from './sources.ts';

/** A link and a step of those that the file itself keeps apart. */
export type Block = readonly [link: number, step: number];

interface GatheredChannel {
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
  /** The index of each path's channel, in the file's order. */
  channelOf: Int32Array;
  figures: Float64Array;
  repeats: Repeats[];
  /** Whether the position changes within a channel, so that it cannot be the user's. */
  hasMovingUser: boolean;
  doubts: Doubt[];
}

/** Receives the share of the work that is done, from 0 to 1. */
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
    this.block = block;
    this.current = -1;
    this.restarts = 0;
    this.lastNumber = -Infinity;
    this.cellsAbove = [];
    this.labels = this.labelled.map(() => '');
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
      this.cellsAbove[column] = cell;
      const label = labelIn(cell);
      if (label === '') {
        this.isFilledDown ||= this.labels[column] !== '';
      } else {
        this.labels[column] = label;
        isNew = true;
      }
    }
    if (hasRowForEachUser(this.columns)) {
      isNew = row !== this.lastRow;
      if (isNew && this.lastRow >= 0) this.restarts++;
      this.lastRow = row;
    } else if (this.columns.counter) {
      const number = numberIn(labelIn(cells[this.columns.counter.index])) ?? NaN;
      if (number <= this.lastNumber) {
        this.restarts++;
        isNew = true;
      }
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
    if (names.length < links.length) names.push(String(this.indices.size));
    else if (isNumbered) names.push(String(this.restarts));
    this.all.push({
      block: this.block,
      link: names.join(),
      step: this.labels.slice(links.length).join(),
      count: 0,
    });
    checkLinkCount(this.all.length);
    this.indices.set(key, this.current);
    return this.current;
  }
}

/** Notes each channel's position, from the first of its rows that has one. */
class Locator {
  hasMovingUser = false;
  private readonly fields: Triple<SourceField>;
  private readonly userFields: number;
  private above: number[] = [];

  constructor({ user, mast }: FullColumns) {
    this.fields = coordinatesToRead(user, mast);
    this.userFields = user.length;
  }

  locate(channel: GatheredChannel, cells: readonly TableCell[]): void {
    const own = this.fields.map((field) =>
      field ? (anyNumberIn(cells[field.index] ?? '')?.[0] ?? NaN) : NaN,
    );
    // Merged cells leave the mast's coordinates empty below their first row, so those are taken from the row above.
    this.above = own.map((value, axis) =>
      axis >= this.userFields && Number.isNaN(value) ? (this.above[axis] ?? NaN) : value,
    );
    if (!channel.points || Number.isNaN(channel.points[0])) channel.points = this.above;
    this.hasMovingUser ||= Math.abs(own[0] - channel.points[0]) + Math.abs(own[1] - channel.points[1]) > 0;
  }
}

export function gather(
  table: SourceRows,
  fields: readonly SourceField[],
  columns: FullColumns,
  blocks: readonly Block[],
  onProgress?: ProgressListener,
): Gathered {
  const { azimuth, vertical, complex, real, imaginary, gain, link, step, counter, validity, user } = columns;
  const repeats = suspectsAmong(fields, columns).map((field) => new Repeats(field));
  // A row may end before its phase, its delay and its position.
  const required = [azimuth, vertical, complex, real, imaginary, gain, ...link, ...step, counter];
  const needed = 1 + Math.max(...required.map((field) => field?.index ?? 0));
  const locator = hasXY(user) ? new Locator(columns) : undefined;
  const readFigures = figureReader(columns);
  const channels = new Channels(columns);
  const doubts: Doubt[] = [];
  let capacity = Math.min(table.mostRows, ROWS_PER_REPORT) + 1;
  let figures = new Float64Array(FIGURES_PER_ROW * capacity);
  let channelOf = new Int32Array(capacity);
  const grow = (): void => {
    capacity = Math.max(capacity + 1, Math.min(8 * capacity, table.mostRows + 1, MOST_LISTED_PATHS + 1));
    const before = { figures, channelOf };
    figures = new Float64Array(FIGURES_PER_ROW * capacity);
    channelOf = new Int32Array(capacity);
    figures.set(before.figures);
    channelOf.set(before.channelOf);
  };

  let count = 0;
  let visited = 0;
  let row = 0;
  let block = blocks[0];
  const place = (): string => table.placeOf(...block, row);
  const visit = (cells: readonly TableCell[], number: number): undefined => {
    row = number;
    visited++;
    if (visited % ROWS_PER_REPORT === 0) onProgress?.(Math.min(1, visited / table.mostRows));
    if (count === capacity) grow();
    const at = FIGURES_PER_ROW * count;
    readFigures(cells, figures, at, place);
    // Tools fill their arrays up with NaN. Such padding still tells of a link or a step that has no paths.
    const hasAngle = !Number.isNaN(figures[at + AZIMUTH]) || !Number.isNaN(figures[at + VERTICAL]);
    const isPath = hasAngle && !(validity && isFalse(cells[validity.index]));
    if (!isPath && !channels.isNamedIn(cells)) return;
    const channel = channels.of(cells, row);
    if (channels.isFilledDown && doubts.length === 0) {
      const message = `${place()} leaves a link or a step blank, as merged cells do, so each blank takes the value of the row above.`;
      doubts.push({ code: 'filled-down', message });
    }
    if (!isPath) return;
    locator?.locate(channels.all[channel], cells);
    for (const each of repeats)
      each.add(cells[each.field.index], count > 0 && channel === channelOf[count - 1]);
    figures[at + ROW] = row;
    channelOf[count] = channel;
    channels.all[channel].count++;
    count++;
    checkPathCount(count);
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
    hasMovingUser: locator?.hasMovingUser ?? false,
    doubts,
  };
}
