// The share of the users whose loss or rate is at most x, for each way to sound them.

import type { Dash } from 'plotly.js';
import { linspace, range } from '../../numerics/scalars.ts';
import { MOST_RATE } from '../../experiments/serving.ts';
import { percentileOfSorted } from '../../experiments/statistics.ts';
import { servedShareOf, valuesOf } from '../../experiments/summary.ts';
import { axis, dashes, type Figure, type Trace } from '../plots/figure.ts';
import { groupColour, type Palette } from '../plots/palette.ts';
import { SCHEME_NAMES, SCHEMES, type Schemes } from './coverage.ts';

const DISTRIBUTIONS = { loss: 'Beamforming loss (dB)', rate: 'Rate (bit/s/Hz)' };
export type Distribution = keyof typeof DISTRIBUTIONS;

type Curve = keyof typeof SCHEME_NAMES;

export const CURVES: readonly Curve[] = [...SCHEMES, 'perfect'];

/**
 * The curves lie close together, so each also has its own line style. The design's line is the widest, and is drawn
 * first.
 */
export const lineStylesOf = (
  palette: Palette,
): Record<Curve, { color: string; width: number; dash?: Dash }> => ({
  design: { color: palette.accent, width: 3 },
  fixed: { color: groupColour(6), width: 2 },
  swept: { color: groupColour(3), width: 1.5, dash: dashes.dashed },
  tracked: { color: groupColour(4), width: 1.5, dash: '7px,2px,1px,2px' as Dash },
  perfect: { color: palette.ink, width: 1.5, dash: dashes.dotted },
});

/** A few users lose many times what the others do, and would squeeze all curves against the axis. */
const SHOWN_PERCENT = 95;
const MOST_STEPS = 400;

function sortedValues(schemes: Schemes, curve: Curve, distribution: Distribution): Float32Array {
  const { sweep, values } = schemes[curve === 'perfect' ? 'design' : curve];
  if (!sweep) return new Float32Array();
  if (distribution === 'rate')
    return valuesOf(sweep, sweep.points[0], curve === 'perfect' ? 'perfectRates' : 'rates').toSorted();
  const losses = values.filter(Number.isFinite).sort();
  return curve === 'perfect' ? losses.fill(0) : losses;
}

/** `below` is the share of the users in outage, whose rate is 0. */
function stepsOf(sorted: Float32Array, below: number): { x: number[]; y: number[] } {
  const places =
    sorted.length > MOST_STEPS
      ? linspace(0, sorted.length - 1, MOST_STEPS).map(Math.round)
      : range(sorted.length);
  return {
    x: [0, ...places.map((place) => sorted[place])],
    y: [below, ...places.map((place) => below + ((1 - below) * (place + 1)) / sorted.length)].map(
      (share) => 100 * share,
    ),
  };
}

export function distributionFigure(schemes: Schemes, distribution: Distribution, palette: Palette): Figure {
  const { sweep } = schemes.design;
  const below = distribution === 'rate' && sweep ? 1 - servedShareOf(sweep) : 0;
  const curves = Object.entries(lineStylesOf(palette)).map(([curve, line]) => ({
    curve: curve as Curve,
    line,
    sorted: sortedValues(schemes, curve as Curve, distribution),
  }));
  const reach = Math.max(
    ...curves.map(({ sorted }) => percentileOfSorted(sorted, distribution === 'rate' ? 100 : SHOWN_PERCENT)),
  );
  const end = distribution === 'rate' ? Math.min(MOST_RATE, reach) : reach;
  const span = 1.03 * Math.max(end, 0.01);
  const data = curves.map(({ curve, line, sorted }): Trace => ({
    name: SCHEME_NAMES[curve],
    legendrank: CURVES.indexOf(curve),
    ...stepsOf(sorted, below),
    mode: 'lines',
    line: { ...line, shape: 'hv' },
    hovertemplate: `${SCHEME_NAMES[curve]}<br>%{y:.0f}% of the users have %{x:.2f} or less<extra></extra>`,
  }));
  return {
    data,
    layout: {
      margin: { l: 46, r: 8, t: 8, b: 36 },
      xaxis: axis(palette, DISTRIBUTIONS[distribution], { range: [-0.01 * span, span] }),
      yaxis: axis(palette, 'CDF (% of users)', { range: [0, 102], dtick: 25 }),
    },
  };
}
