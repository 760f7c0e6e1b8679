// A figure's numbers, for those who cannot see it or want to keep them.

import { clamp, range } from '../../numerics/scalars.ts';
import { fixed } from '../../design/wording.ts';
import type { Figure, Trace } from './figure.ts';

/** A curve, a set of points, or one row of a map. */
export interface Series {
  name: string;
  /** Each heading includes its unit. */
  headings: string[];
  /** The first column holds the places, and the last the values at those places. */
  columns: (readonly (number | null)[])[];
}

/** Writes all the values of a column with the same decimals, which give the largest value five digits. */
export function columnFormatter(column: Series['columns'][number]): (value: number | null) => string {
  const largest = column.reduce<number>((most, value) => Math.max(most, Math.abs(value ?? 0)), 0);
  const isWhole = column.every((value) => Number.isInteger(value ?? 0));
  const digits = isWhole ? 0 : clamp(4 - Math.floor(Math.log10(largest)), 0, 6);
  return (value) => fixed(value, digits);
}

function seriesOfTrace({ meta = {}, ...trace }: Trace, { layout }: Figure): Series[] {
  const { name = trace.name ?? '', xTitle: x = layout.xaxis?.title?.text ?? '', value, replacesY } = meta;
  const y = layout.yaxis?.title?.text ?? '';
  if (trace.type === 'scatterpolar')
    return [{ name, headings: [x, value ?? ''], columns: [trace.theta, trace.customdata] as number[][] }];
  const [xs, ys, values] = [meta.x ?? trace.x, trace.y, trace.customdata] as (number[] | undefined)[];
  if (trace.type === 'heatmap') {
    const rows = trace.z as number[][];
    return rows.map((row, index) => ({
      name: rows.length > 1 ? `${name}, ${y} = ${ys ? columnFormatter(ys)(ys[index]) : index}` : name,
      headings: [x, value ?? ''],
      columns: [xs ?? range(row.length), row],
    }));
  }
  if (!xs?.length || !ys) return [];
  if (!value || !values) return [{ name, headings: [x, y], columns: [xs, ys] }];
  return replacesY
    ? [{ name, headings: [x, value], columns: [xs, values] }]
    : [{ name, headings: [x, y, value], columns: [xs, ys, values] }];
}

/** In the order of the legend. Traces without a name are decoration. */
export const seriesOf = (figure: Figure): Series[] =>
  figure.data
    .filter(({ name }) => name)
    .toSorted((a, b) => (a.legendrank ?? 0) - (b.legendrank ?? 0))
    .flatMap((trace) => seriesOfTrace(trace, figure));

/** Where the series is highest and lowest. */
export function describeSeries({ headings, columns }: Series): string {
  const places = columns[0];
  const values = columns[columns.length - 1];
  const ranked = [...values.keys()]
    .filter((index) => values[index] !== null)
    .sort((a, b) => Number(values[b]) - Number(values[a]));
  if (ranked.length === 0) return 'No values.';
  const at = (index: number): string =>
    `${columnFormatter(values)(values[index])} at ${columnFormatter(places)(places[index])}`;
  return `${headings.at(-1)} against ${headings[0]}. Highest: ${at(ranked[0])}. Lowest: ${at(ranked[ranked.length - 1])}.`;
}

/** A row for each value of each series, all with the same keys. */
export function seriesRows(all: readonly Series[]): object[] {
  const blank = Object.fromEntries(all.flatMap(({ headings }) => headings).map((heading) => [heading, null]));
  return all.flatMap(({ name, headings, columns }) =>
    columns[0].map((_, row) => ({
      Series: name,
      ...blank,
      ...Object.fromEntries(headings.map((heading, index) => [heading, columns[index][row]])),
    })),
  );
}
