// The paper's figures that need no trials.

import { linspace, mean, range, sinDeg } from '../../../numerics/scalars.ts';
import { BEAM_KINDS } from '../../../design/beams.ts';
import { createCombiner } from '../../../design/combiner.ts';
import {
  columnsOf,
  coveredElevationDeg,
  type Design,
  groupCount,
  groupNumbers,
} from '../../../design/design.ts';
import { liveColumnsOf } from '../../../design/failures.ts';
import { fixed } from '../../../design/wording.ts';
import { groupWavenumber, horizontalAmbiguity } from '../../../metrics/horizontal-ambiguity.ts';
import { verticalAmbiguityCut } from '../../../metrics/vertical-ambiguity.ts';
import type { OptimizationProgress } from '../../../grouping/optimize.ts';
import { patternLike } from '../../../design/patterns.ts';
import { analysisOf } from '../../workspace/analysis-cache.ts';
import { ambiguityDb, axis, dashes, type Figure, groupStrip, type Trace } from '../../plots/figure.ts';
import type { Palette } from '../../plots/palette.ts';
import { BEAM_TITLES } from '../../workspace/titles.ts';
import { chartLayout, plainLabel } from '../chart.ts';
import { curveColour } from '../looks.ts';

/** A figure's numbers, from which both its plot and its files are made. */
export interface Chart {
  x: { title: string; key: string };
  y: { title: string; key: string; range?: [number, number] };
  /** The most important series comes first. */
  series: { name: string; x: number[]; y: (number | null)[] }[];
  /** Set if the series are this design's groups, which are drawn as lanes. */
  pattern?: Design;
}

/** The cut through the middle of the covered elevations, at azimuth 0. */
export function verticalChart(design: Design): Chart {
  const covered = coveredElevationDeg(design);
  const x = linspace(...covered, 601);
  const cutDeg = mean(covered);
  return {
    x: { title: `Elevation φ₂ (°), against φ₁ = ${fixed(cutDeg, 1)}°`, key: 'elevationDeg' },
    y: { title: 'Vertical ambiguity |χ| (dB)', key: 'levelDb', range: [-40, 2] },
    series: BEAM_KINDS.map((kind) => ({
      name: `${BEAM_TITLES[kind]} beam`,
      x,
      y: ambiguityDb(verticalAmbiguityCut(createCombiner(design, kind), 0, cutDeg, x)),
    })),
  };
}

export function convergenceChart(history: readonly OptimizationProgress[]): Chart {
  const x = history.map(({ step }) => step);
  const highest = Math.max(...history.map(({ best, population }) => population?.meanIsl ?? best.maxIsl));
  return {
    x: { title: 'Generation', key: 'generation' },
    y: { title: 'ISL of the worst group', key: 'maxIsl', range: [0, 1.1 * highest] },
    series: [
      {
        name: 'Best within the SRL limits',
        x,
        y: history.map(({ best }) => (best.meetsSrlLimits ? best.maxIsl : null)),
      },
      { name: 'Mean of the population', x, y: history.map(({ population }) => population?.meanIsl ?? null) },
    ],
  };
}

export function patternChart(design: Design): Chart {
  return {
    x: { title: 'Column', key: 'column' },
    y: { title: 'Group', key: 'group', range: [groupCount(design) + 0.5, 0.5] },
    series: groupNumbers(design).map((group) => {
      const x = columnsOf(design.grouping, group);
      return { name: `Group ${group}`, x, y: x.map(() => group) };
    }),
    pattern: design,
  };
}

/** The design's group with the highest ISL, beside the same group of the contiguous and the random pattern. */
export function horizontalChart(design: Design): Chart {
  const { array, beams } = design;
  const { groups, maxIsl } = analysisOf(design);
  const group = groups.find(({ isl }) => isl === maxIsl)?.group ?? 1;
  const widestDelta = sinDeg(beams.azimuthRangeDeg[1]) - sinDeg(beams.azimuthRangeDeg[0]);
  const x = linspace(0, widestDelta, Math.max(600, 12 * array.columns));
  const grid = { from: 0, step: x[1], count: x.length };
  const patterns = [
    [design.name, design.grouping],
    ['Contiguous', patternLike('contiguous', design)],
    ['Random', patternLike('random', design)],
  ] as const;
  return {
    x: { title: 'Δ = sin θ₂ − sin θ₁', key: 'delta' },
    y: { title: `Horizontal ambiguity |χ| of group ${group} (dB)`, key: 'levelDb', range: [-30, 1] },
    series: patterns.map(([name, grouping]) => {
      const columns = liveColumnsOf({ ...design, grouping }, group);
      const ratios = horizontalAmbiguity(columns, groupWavenumber(design, group), grid);
      return { name, x, y: ambiguityDb(ratios) };
    }),
  };
}

const LINES = [{ width: 2 }, { width: 1.5, dash: dashes.dashed }, { width: 1 }];

/** A lane for each group, with a cell at each of its columns. */
function patternTrace({ grouping }: Design, groups: number): Trace {
  const lanes = range(groups).map((index) => grouping.map((group) => (group === index + 1 ? group : null)));
  return {
    ...groupStrip(grouping, groups),
    yaxis: 'y',
    meta: { value: 'Group' },
    z: lanes,
    y: range(groups).map((index) => index + 1),
    xgap: grouping.length > 128 ? 0 : 1,
    ygap: 48 / groups,
    hoverongaps: false,
  };
}

export function chartFigure({ x, y, series, pattern }: Chart, palette: Palette): Figure {
  const lines = series.map(({ name, ...values }, index): Trace => ({
    ...values,
    mode: 'lines',
    line: { color: curveColour(index), ...LINES[index] },
    name: plainLabel(name),
    meta: { name },
    legendrank: index + 1,
    hovertemplate: `${plainLabel(name)}: %{y:.3~g} at %{x:.4~g}<extra></extra>`,
  }));
  const layout = chartLayout(
    axis(palette, x.title),
    axis(palette, y.title, { range: y.range && [...y.range], ...(pattern && { dtick: 1 }) }),
  );
  return {
    data: pattern ? [patternTrace(pattern, series.length)] : lines.reverse(),
    layout: {
      ...layout,
      showlegend: !pattern,
      legend: { orientation: 'h', x: 0, y: 1.01, yanchor: 'bottom', font: { color: palette.ink } },
      uirevision: y.title,
    },
  };
}

export const chartRows = ({ x, y, series }: Chart): object[] =>
  series.flatMap((each) =>
    each.x.map((at, index) => ({ series: each.name, [x.key]: at, [y.key]: each.y[index] })),
  );
