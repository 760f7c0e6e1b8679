// The board has a strip of all columns on top, a lane for each group, and a last lane for "off".

import { clamp, range } from '../../../numerics/scalars.ts';
import { type Design, groupCount, groupNumbers, OFF } from '../../../design/design.ts';

/** In pixels. The strip's height includes the gap below it. */
export const STRIP_HEIGHT = 26;
export const LABELS_WIDTH = 72;

const LANE_HEIGHT = { least: 15, most: 25 };
/** The board has room for so many of the lowest lanes, so that a new G seldom resizes the plots around it. */
const ROOMS = [6, 9, 13, 17];

/** In pixels. */
export function laneHeight(groups: number): number {
  const room = ROOMS.find((lanes) => lanes > groups) ?? groups + 1;
  return Math.min(LANE_HEIGHT.most, (LANE_HEIGHT.least * room) / (groups + 1));
}

/** The group of each lane, from the top. */
export const lanesOf = (design: Design): number[] => [...groupNumbers(design), OFF];
export const laneIndex = (group: number, groups: number): number => (group === OFF ? groups : group - 1);

export interface BoardPlace {
  column: number;
  /** A lane's group, the strip, or null away from the board. */
  row: number | 'strip' | null;
}

/** How far past the board a drop still counts, in pixels. */
const REACH = 8;

export type Sides = Record<'left' | 'right' | 'top' | 'bottom', number>;

/** The part of the board that its scrolling view shows beside the lanes' labels. */
export const partInSight = (board: Sides, view: Sides): Sides => ({
  left: view.left + LABELS_WIDTH,
  right: Math.min(board.right, view.right),
  top: view.top,
  bottom: Math.min(board.bottom, view.bottom),
});

export function placeAt(design: Design, board: DOMRect, inSight: Sides, x: number, y: number): BoardPlace {
  const { columns } = design.array;
  const groups = groupCount(design);
  const column = clamp(Math.floor(((x - board.left) / board.width) * columns), 0, columns - 1);
  const pastSides = Math.max(inSight.left - x, x - inSight.right, inSight.top - y, y - inSight.bottom);
  if (pastSides > REACH) return { column, row: null };
  const down = y - board.top;
  if (down < STRIP_HEIGHT) return { column, row: 'strip' };
  const lane = Math.floor(((groups + 1) * (down - STRIP_HEIGHT)) / (board.height - STRIP_HEIGHT));
  return { column, row: lanesOf(design)[Math.min(groups, lane)] };
}

export function columnsBetween(first: number, second: number): number[] {
  return range(Math.abs(second - first) + 1).map((offset) => Math.min(first, second) + offset);
}

export interface BoardSelection {
  columns: readonly number[];
  /** Where a range starts. */
  anchor: number;
  /** Where the keyboard is. */
  cursor: number;
}

export const NO_SELECTION: BoardSelection = { columns: [], anchor: 0, cursor: 0 };

export function selectRange(anchor: number, cursor: number): BoardSelection {
  return { columns: columnsBetween(anchor, cursor), anchor, cursor };
}
