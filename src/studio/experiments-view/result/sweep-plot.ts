// What a run's plot shows: its curves with their looks and its legend, under the user's names and ticks.

import type { Axis } from '../../../experiments/axes.ts';
import { type FigureKey, FIGURES } from '../../../experiments/measures.ts';
import type { SweepPoint } from '../../../experiments/summary.ts';
import { dashes } from '../../plots/figure.ts';
import { type Look, SOLID } from '../looks.ts';
import type { Run } from '../run.ts';
import type { DrawnCurve } from './drawn-curves.ts';
import { encodingOf, FEW_CURVES, type LegendEntry, type LegendGroup } from './encoding.ts';

export interface ChosenEntry extends LegendEntry {
  /** The user's name for the entry, or else its default text. */
  name: string;
  /** Null for an entry that cannot be hidden. */
  isShown: boolean | null;
  about?: string;
}

export interface StyledCurve extends DrawnCurve {
  look: Look & { colour: string };
  isShown: boolean;
}

export interface Limit extends ChosenEntry {
  key: 'crbDb' | 'oracleDb';
}

export interface SweepPlot {
  summaries: readonly SweepPoint[];
  axis: Axis;
  quantity: FigureKey;
  /** False if all points share one value of the axis. Each point is then drawn as a row of a dot chart. */
  hasExtent: boolean;
  curves: StyledCurve[];
  /** The legend's entries for the curves. */
  groups: LegendGroup<ChosenEntry>[];
  /** The legend's other entries: the interval, the limits and the open marker. */
  aids: ChosenEntry[];
  /** The limits that are shown. */
  limits: Limit[];
  showsIntervals: boolean;
}

/** What the errors are held against. */
const LIMITS = [
  { key: 'crbDb', dash: dashes.dashed, symbol: 'line-ns-open' },
  { key: 'oracleDb', dash: dashes.dotted, symbol: 'asterisk-open' },
] as const;

const INTERVAL = {
  key: 'interval',
  text: '95% interval',
  about: 'How precisely the trials so far give each figure. The interval is drawn once a point has 8 trials.',
};

const OPEN_MARKER: ChosenEntry = {
  key: 'dominated',
  text: 'A few trials dominate',
  name: 'A few trials dominate',
  look: { symbol: 'circle-open' },
  isShown: null,
  about: 'At an open marker, a few trials set the mean. Run more trials, or show the median.',
};

export const isOpenAt = (point: SweepPoint, quantity: FigureKey): boolean =>
  quantity === 'nmseDb' && point.dominated;

/** A look with only a colour is shown as a solid line. The rows of a dot chart have no line styles. */
function sampleOf({ colour, dash, symbol }: Look, hasExtent: boolean): Look {
  if (hasExtent && dash) return { colour, symbol, dash };
  return { colour, symbol, dash: colour ? SOLID : undefined };
}

export function sweepPlotOf(
  { axis, quantity, legend = {} }: Pick<Run, 'axis' | 'quantity' | 'legend'>,
  summaries: readonly SweepPoint[],
  drawn: readonly DrawnCurve[],
): SweepPlot {
  const chosen = <Entry extends LegendEntry>(entry: Entry, byDefault = true): Entry & ChosenEntry => {
    const { name, isShown = byDefault } = { ...legend[entry.key] };
    return { ...entry, name: name || entry.text, isShown };
  };
  const hasExtent = new Set(summaries.map((point) => point[axis])).size > 1;
  const { groups, entriesOf } = encodingOf(drawn);
  const curves = drawn.map((curve, index) => {
    const entries = entriesOf[index].map((entry) => chosen(entry));
    const look = entries.reduce<Look>((merged, entry) => ({ ...merged, ...entry.look }), {});
    return {
      ...curve,
      label: entries.map(({ name }) => name).join(', '),
      look: sampleOf(look, hasExtent) as StyledCurve['look'],
      isShown: entries.every(({ isShown }) => isShown),
    };
  });

  // Among many lines, the bands and the limits would bury the curves.
  const hasRoom = !hasExtent || curves.filter(({ isShown }) => isShown).length <= FEW_CURVES;
  const areDashesFree = curves.every(({ look }) => look.dash === SOLID);
  const limits = LIMITS.filter(
    ({ key }) => FIGURES[quantity].measure === 'errors' && summaries.some((point) => point[key] !== null),
  ).map(({ key, dash, symbol }) => {
    const line: Look = areDashesFree ? { dash } : { dash: SOLID, symbol };
    const look: Look = hasExtent ? { ...line, weight: 'thin' } : { symbol };
    return chosen({ key, text: FIGURES[key].plot.choice, about: FIGURES[key].about, look }, hasRoom);
  });
  const intervals = FIGURES[quantity].interval
    ? [chosen({ ...INTERVAL, look: { dash: SOLID, weight: hasExtent ? 'band' : 'thin' } }, hasRoom)]
    : [];
  const hasOpenMarkers = summaries.some((point) => isOpenAt(point, quantity));
  return {
    summaries,
    axis,
    quantity,
    hasExtent,
    curves,
    groups: groups.map(({ title, entries }) => ({
      title,
      entries: entries.map((entry) => chosen({ ...entry, look: sampleOf(entry.look, hasExtent) })),
    })),
    aids: [...intervals, ...limits, ...(hasOpenMarkers ? [OPEN_MARKER] : [])],
    limits: limits.filter(({ isShown }) => isShown),
    showsIntervals: intervals.some(({ isShown }) => isShown),
  };
}
