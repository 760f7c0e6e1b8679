// How a plot's curves are told apart. With few curves, each has its own look and legend entry. With many, one factor
// sets the colour, a second the line style and a third the marker, and the legend lists only the factors' values.

import { listed } from '../../../design/wording.ts';
import { AXIS_ROWS } from '../../../experiments/axes.ts';
import { curveColour, curveDash, curveSymbol, type Look, LOOK_COUNTS } from '../looks.ts';
import type { Curve, Factor } from './curves.ts';

/** Up to this many, an entry for each curve is easier to read than one for each value. */
export const FEW_CURVES = 6;

export interface LegendEntry {
  /** The key under which the user's name for this entry is stored. */
  key: string;
  text: string;
  look: Look;
}

export interface LegendGroup<Entry = LegendEntry> {
  title: string;
  entries: Entry[];
}

export interface Encoding {
  groups: LegendGroup[];
  /** For each curve, the entry of each group that it falls under. Together they give its look and its name. */
  entriesOf: LegendEntry[][];
}

type Labelled = Pick<Curve, 'label' | 'factors'>;

/** The factors that one group of the legend stands for, and the look of each of their values. */
interface Role {
  factors: Factor[];
  lookOf: (index: number) => Look;
  /** How many values it can tell apart. */
  room: number;
}

const BY_COLOUR = {
  lookOf: (index: number): Look => ({ colour: curveColour(index) }),
  room: LOOK_COUNTS.colour,
};
const BY_DASH = { lookOf: (index: number): Look => ({ dash: curveDash(index) }), room: LOOK_COUNTS.dash };
const BY_MARKER = {
  lookOf: (index: number): Look => ({ symbol: curveSymbol(index) }),
  room: LOOK_COUNTS.symbol,
};
const BY_COLOUR_AND_MARKER = {
  lookOf: (index: number): Look => ({ ...BY_COLOUR.lookOf(index), ...BY_MARKER.lookOf(index) }),
  room: LOOK_COUNTS.colour * LOOK_COUNTS.symbol,
};

const textOf = (curve: Labelled, factors: readonly Factor[]): string =>
  factors.map((factor) => curve.factors[factor]).join(', ');

const valuesOf = (curves: readonly Labelled[], factors: readonly Factor[]): string[] => [
  ...new Set(curves.map((curve) => textOf(curve, factors))),
];

/** The factors that vary, sorted by their number of values. A factor that others determine joins their set. */
function independentFactors(curves: readonly Labelled[]): Factor[][] {
  const count = (...factors: Factor[]): number => valuesOf(curves, factors).length;
  const varying = (Object.keys(curves[0].factors) as Factor[]).filter((factor) => count(factor) > 1);
  const sets: Factor[][] = [];
  for (const factor of varying.sort((a, b) => count(b) - count(a))) {
    const leading = sets.find((set) => count(...set, factor) === count(...set));
    if (leading) leading.push(factor);
    else sets.push([factor]);
  }
  return sets;
}

/** The first way to share the looks among the factors that has room for all their values, if there is one. */
function rolesOf(curves: readonly Labelled[]): Role[] | undefined {
  const sets = independentFactors(curves);
  if (sets.length < 2 || valuesOf(curves, sets.flat()).length < curves.length) return undefined;
  const [first, second, ...rest] = sets;
  const inThree = [
    { ...BY_COLOUR, factors: first },
    { ...BY_DASH, factors: second },
    { ...BY_MARKER, factors: rest.flat() },
  ];
  const inTwo = sets.slice(1).map((dashed) => [
    { ...BY_COLOUR_AND_MARKER, factors: sets.filter((set) => set !== dashed).flat() },
    { ...BY_DASH, factors: dashed },
  ]);
  return [...(rest.length > 0 ? [inThree] : []), ...inTwo].find((roles) =>
    roles.every(({ factors, room }) => valuesOf(curves, factors).length <= room),
  );
}

function titleOf(factors: readonly Factor[]): string {
  const rows: Partial<Record<Factor, { name: string }>> = AXIS_ROWS;
  const title = listed(
    factors.map((factor) => rows[factor]?.name ?? factor),
    'and',
  );
  return title[0].toUpperCase() + title.slice(1);
}

/** Once the colours run out, they come round again with another line style. */
function oneByOne(curves: readonly Labelled[]): Encoding {
  const entries = curves.map(({ label }, index) => ({
    key: `curve: ${label}`,
    text: label,
    look: { ...BY_COLOUR_AND_MARKER.lookOf(index), dash: curveDash(Math.floor(index / LOOK_COUNTS.colour)) },
  }));
  return { groups: [{ title: '', entries }], entriesOf: entries.map((entry) => [entry]) };
}

export function encodingOf(curves: readonly Labelled[]): Encoding {
  const roles = curves.length > FEW_CURVES ? rolesOf(curves) : undefined;
  if (!roles) return oneByOne(curves);
  const groups = roles.map(({ factors, lookOf }) => ({
    title: titleOf(factors),
    entries: valuesOf(curves, factors).map((text, index) => ({
      key: `${factors.join()}: ${text}`,
      text,
      look: lookOf(index),
    })),
  }));
  // A curve's name keeps the factors' own order, which is that of the table's rows.
  const inOrder = Object.keys(curves[0].factors).flatMap((factor) =>
    [...roles.keys()].filter((role) => roles[role].factors[0] === factor),
  );
  const entriesOf = curves.map((curve) =>
    inOrder.flatMap((role) =>
      groups[role].entries.filter(({ text }) => text === textOf(curve, roles[role].factors)),
    ),
  );
  return { groups, entriesOf };
}
