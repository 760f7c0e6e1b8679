// Whether an unused column behaves as a user's number would, in rows that are being taken for one channel.

import type { TableCell } from '../containers/tree.ts';
import { isCoordinate, isLabel } from '../roles.ts';
import { type Columns, hasRowForEachUser, usedFields } from './columns.ts';
import type { SourceField } from './sources.ts';

/** At most this many of one channel's values are remembered. */
const MOST_REMEMBERED = 1000;
const FRACTION = /^\s*[-+−]?\d*[.,]\d*[1-9]/;

/** The fields that may tell channels apart. A position that is read may do so too. */
export function suspectsAmong(fields: readonly SourceField[], columns: Columns): SourceField[] {
  const used = usedFields({ ...columns, user: [], mast: [] }).map(({ index }) => index);
  const isSuspect = ({ index, role, numbered }: SourceField): boolean =>
    (role === undefined || isLabel(role) || isCoordinate(role)) && !numbered && !used.includes(index);
  return hasRowForEachUser(columns) ? [] : fields.filter(isSuspect);
}

export class Repeats {
  readonly field: SourceField;
  private readonly seen = new Set<TableCell>();
  private last: TableCell = '';
  private isLikeNames = true;
  /** These count the rows whose value stays as in the row above, changes, or returns to that of an earlier row. */
  private stays = 0;
  private changes = 0;
  private returns = 0;
  /** The values with which the channels begin. */
  private readonly firsts = new Set<TableCell>();
  private channels = 0;

  constructor(field: SourceField) {
    this.field = field;
  }

  /** An empty cell tells nothing, as merged cells leave them. */
  add(cell: TableCell | undefined, isSameChannel: boolean): void {
    if (!isSameChannel && this.seen.size > 0) this.seen.clear();
    if (cell === undefined || Number.isNaN(cell)) return;
    if (this.seen.size > 0 && (cell === this.last || cell === '')) {
      this.stays++;
      return;
    }
    if (cell === '') return;
    if (this.seen.size > 0) this.changes++;
    else if (this.channels++ < MOST_REMEMBERED) this.firsts.add(cell);
    this.last = cell;
    this.isLikeNames &&= typeof cell === 'string' ? !FRACTION.test(cell) : Number.isInteger(cell);
    if (this.seen.has(cell)) this.returns++;
    else if (this.seen.size < (this.isLikeNames ? MOST_REMEMBERED : 1)) this.seen.add(cell);
  }

  get varies(): boolean {
    return this.changes > 0;
  }

  /**
   * Whether the column restarts with each channel and only then, which shows that the channels are told apart already.
   */
  get numbersThePaths(): boolean {
    return (
      this.isLikeNames &&
      this.channels > 1 &&
      this.firsts.size === 1 &&
      this.varies &&
      this.stays + this.returns === 0
    );
  }

  /** `runs` if the values come in runs, as a user's number does. `cycles` if they count the paths and start again. */
  get pattern(): 'runs' | 'cycles' | undefined {
    const { stays, changes, returns, isLikeNames } = this;
    if (changes === 0) return;
    if (stays >= changes || (stays > 0 && isLikeNames && returns === 0)) return 'runs';
    return isLikeNames && 5 * returns >= changes ? 'cycles' : undefined;
  }
}
