// The horizontal ambiguity has a row for each group. They share one y-axis, from −1 at the bottom to 0 at the top,
// so that a new G leaves Plotly's axes as they are.

import { range } from '../../../numerics/scalars.ts';
import { fixed } from '../../../design/wording.ts';
import { type Figure, groupTag } from '../../plots/figure.ts';

/** In pixels. The rows' labels lie over the plot, so they need to know. */
export const ROWS_MARGIN = { l: 42, r: 26, t: 22, b: 34 };

const MOST_GROUPS_WITH_TICKS = 6;
/** More badges would overlap in a low window. */
const MOST_LABELLED_ROWS = 8;
/** From one row's top to the next, in depths of a row. */
const PITCH = 1.2;
const ROOM_ABOVE_DB = 2;
const ROOM_BELOW_DB = 0.5;

export interface Rows {
  /** With few groups, each row has room to go deeper. */
  floorDb: number;
  /** The levels that have a label and a grid line. */
  ticksDb: number[];
  /** The groups whose rows have those. */
  labelled: number[];
  /** Where a level of a group's row lies on the y-axis. */
  heightOf: (group: number, levelDb: number) => number;
}

export function plotRowsOf(groups: number): Rows {
  const floorDb = groups <= 2 ? -50 : -25;
  const spanDb = ROOM_ABOVE_DB - (PITCH * (groups - 1) + 1) * floorDb + ROOM_BELOW_DB;
  return {
    floorDb,
    ticksDb: (groups <= MOST_GROUPS_WITH_TICKS ? [0, 0.4, 0.8] : [0]).map((depth) => depth * floorDb),
    labelled: range(groups)
      .filter((index) => index % Math.ceil(groups / MOST_LABELLED_ROWS) === 0)
      .map((index) => index + 1),
    heightOf: (group, levelDb) =>
      (PITCH * (group - 1) * floorDb + Math.max(floorDb, levelDb) - ROOM_ABOVE_DB) / spanDb,
  };
}

/** For a saved picture: what `RowLabels` draws on screen. */
export function withRowLabels({ data, layout }: Figure, groups: number): Figure {
  const { floorDb, ticksDb, labelled, heightOf } = plotRowsOf(groups);
  return {
    data,
    layout: {
      ...layout,
      showlegend: false,
      margin: { ...ROWS_MARGIN, t: 28 },
      yaxis: {
        ...layout.yaxis,
        showgrid: false,
        title: { ...layout.yaxis?.title, standoff: 5 },
        tickfont: { size: 11 },
        tickvals: labelled.flatMap((group) => ticksDb.map((level) => heightOf(group, level))),
        ticktext: labelled.flatMap(() => ticksDb.map((level) => fixed(level, 0))),
      },
      annotations: [
        ...(layout.annotations ?? []),
        ...labelled.map((group) => groupTag(group, heightOf(group, floorDb / 2))),
      ],
    },
  };
}
