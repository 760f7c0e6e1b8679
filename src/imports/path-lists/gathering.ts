// One pass over a table's rows, which keeps each path's figures and the channel that it belongs to.

import { MOST_LISTED_PATHS } from '../../channels/path-lists.ts';
import { numberIn } from '../containers/cells.ts';
import type { TableCell } from '../containers/tree.ts';
import { checkLinkCount, checkPathCount } from '../path-limits.ts';
import type { Doubt } from '../doubt.ts';
import { dividesRows, type FullColumns, usedFields } from './columns.ts';
import { AZIMUTH, figureReader, FIGURES, ROW, VERTICAL } from './figures.ts';
import type { SourceRows } from './source-rows.ts';
import { mayNameChannels, Repeats } from './repeats.ts';
import type { SourceField } from './sources.ts';

/** A link and a step of those that the file itself keeps apart. */
export type Block = readonly [link: number, step: number];

export interface GatheredChannel {
  block: Block;
  /** What the columns of links and steps say, with commas between. */
  link: string;
  step: string;
  count: number;
}

export interface Gathered {
  channels: GatheredChannel[];
  /** For each path in the file's order. */
  channelOf: Int32Array;
  figures: Float64Array;
  repeats: Repeats[];
  doubts: Doubt[];
}

/** Is told the share of the work that is done. */
export type ProgressListener = (share: number) => void;
const ROWS_PER_REPORT = 2 ** 14;

const labelIn = (cell: TableCell | undefined): string =>
  cell === undefined || Number.isNaN(cell) ? '' : String(cell).trim();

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

  constructor(columns: FullColumns) {
    this.columns = columns;
    this.labelled = [...columns.link, ...columns.step];
  }

  begin(block: Block): void {
    [this.block, this.current, this.restarts, this.lastNumber] = [block, -1, 0, -Infinity];
    [this.cellsAbove, this.labels] = [[], this.labelled.map(() => '')];
    this.indices.clear();
    if (!dividesRows(this.columns)) this.find();
  }

  isNamedIn(cells: readonly TableCell[]): boolean {
    return this.labelled.some(({ index }) => labelIn(cells[index]) !== '');
  }

  of(cells: readonly TableCell[]): number {
    let isNew = this.current < 0;
    for (let column = 0; column < this.labelled.length; column++) {
      const cell = cells[this.labelled[column].index];
      if (cell === this.cellsAbove[column]) continue;
      const label = labelIn((this.cellsAbove[column] = cell));
      if (label === '') this.isFilledDown ||= this.labels[column] !== '';
      else [this.labels[column], isNew] = [label, true];
    }
    if (this.columns.counter) {
      const number = numberIn(labelIn(cells[this.columns.counter.index])) ?? NaN;
      if (number <= this.lastNumber) [this.restarts, isNew] = [this.restarts + 1, true];
      this.lastNumber = number;
    }
    return isNew ? this.find() : this.current;
  }

  private find(): number {
    const { link: links, counter } = this.columns;
    const link = [...this.labels.slice(0, links.length), ...(counter ? [this.restarts] : [])].join();
    const step = this.labels.slice(links.length).join();
    const key = `${link}\n${step}`;
    this.current = this.indices.get(key) ?? this.all.length;
    if (this.current < this.all.length) return this.current;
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
  const used = usedFields(columns);
  const repeats = fields
    .filter((field) => mayNameChannels(field) && !used.some(({ index }) => index === field.index))
    .map((field) => new Repeats(field));
  // A row may end before its phase and its delay.
  const needed =
    1 +
    Math.max(
      ...used.filter((field) => field !== columns.phase && field !== columns.delay).map(({ index }) => index),
    );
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
    const isPath = !Number.isNaN(figures[at + AZIMUTH]) || !Number.isNaN(figures[at + VERTICAL]);
    if (!isPath && !channels.isNamedIn(cells)) return;
    const channel = channels.of(cells);
    if (channels.isFilledDown && doubts.length === 0) {
      const message = `${place()} leaves a link or a step blank, as merged cells do, so such rows take it from above.`;
      doubts.push({ code: 'filled-down', message });
    }
    if (!isPath) return;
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
  return { channels: channels.all, channelOf: channelOf.subarray(0, count), figures, repeats, doubts };
}
