import type { Layout } from 'plotly.js';

/** As a share of an axis's span. */
const SLIGHT_SHIFT = 0.03;

/** A layout as it was asked for: Plotly writes a zoom, and more, into the object that it is given. */
export interface Asked {
  ranges: number[][];
  rest: string;
}

export function askedOf(layout: Partial<Layout>): Asked {
  const ranges: number[][] = [];
  const rest = JSON.stringify(layout, (key, value: unknown) => {
    if (key !== 'range' || !value) return value;
    ranges.push([...(value as number[])]);
    return undefined;
  });
  return { ranges, rest };
}

/** Whether the first layout's axes will do for a while, in place of the second's. */
export function isNearlySame(first: Asked, second: Asked): boolean {
  return (
    first.rest === second.rest &&
    first.ranges.length === second.ranges.length &&
    first.ranges.every(([from, to], axis) =>
      [from, to].every(
        (end, side) => Math.abs(second.ranges[axis][side] - end) <= SLIGHT_SHIFT * Math.abs(to - from),
      ),
    )
  );
}
