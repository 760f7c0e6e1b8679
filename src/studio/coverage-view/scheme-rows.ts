// The table of the five ways to know a user's channel.

import type { FigureKey } from '../../experiments/measures.ts';
import { percentileOfSorted } from '../../experiments/statistics.ts';
import { percentAmongServed, servedShareOf, valuesOf } from '../../experiments/summary.ts';
import type { Measurement } from '../measuring/live-sweep.ts';
import { SCHEME_NAMES, SCHEMES, type Schemes } from './coverage.ts';

export const TABLED_FIGURES = [
  'lossDb',
  'lossMedianDb',
  'loss90Db',
  'rate',
  'edgeRate',
] as const satisfies FigureKey[];

export interface SchemeRow extends Record<(typeof TABLED_FIGURES)[number], number | null> {
  key: keyof typeof SCHEME_NAMES;
  /** How many symbols it takes to sound all users. Null for perfect knowledge. */
  symbols: number | null;
}

const CELL_EDGE_PERCENT = 5;

/** Perfect knowledge uses the design's hardware, so it also pays the phase shifters' loss. */
function perfectRow({ sweep, figures }: Measurement): SchemeRow | [] {
  if (!sweep || !figures) return [];
  const percent = percentAmongServed(CELL_EDGE_PERCENT, servedShareOf(sweep));
  const sorted = valuesOf(sweep, sweep.points[0], 'perfectRates').toSorted();
  const lossDb = figures.lossDb === null ? null : 0;
  return {
    key: 'perfect',
    symbols: null,
    lossDb,
    lossMedianDb: lossDb,
    loss90Db: lossDb,
    rate: figures.perfectRate,
    edgeRate: percent < 0 ? 0 : percentileOfSorted(sorted, percent),
  };
}

export function schemeRows(schemes: Schemes): SchemeRow[] {
  const rows = SCHEMES.flatMap((key): SchemeRow | [] => {
    const { figures } = schemes[key];
    if (!figures) return [];
    return {
      ...figures,
      key,
      symbols: key === 'tracked' ? (figures.tiltsDeg?.length ?? null) : figures.symbols,
    };
  });
  return rows.concat(perfectRow(schemes.design));
}
