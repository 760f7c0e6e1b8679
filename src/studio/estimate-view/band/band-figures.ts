import {
  type Band,
  delayRangeNs,
  pilotOffsetsMhz,
  resolutionNs,
  turnsOfDelay,
} from '../../../design/band.ts';
import type { DelayedPath } from '../../../channels/paths.ts';
import { axis, dashes, type Figure, type Trace } from '../../plots/figure.ts';
import type { Palette } from '../../plots/palette.ts';
import { strongestDb } from '../../plots/sky-traces.ts';

const MARGIN = { l: 46, r: 12, t: 6, b: 38 };
/** The plot reaches this far below the strongest path. */
const MOST_SHOWN_DB = 60;
/** Above this many points, markers are made small or left out. */
const MANY = 60;

const delayOf = ({ delayNs = 0 }: DelayedPath): number => delayNs;

function overDelay(name: string, paths: readonly DelayedPath[], marker: Trace['marker']): Trace {
  return {
    name,
    x: paths.map(delayOf),
    y: paths.map(({ powerDb }) => powerDb),
    mode: 'markers',
    marker,
    hovertemplate: `${name}<br>%{x:.2f} ns, %{y:.1f} dB<extra></extra>`,
  };
}

/** The true paths that arrive later than P / B, moved to the delays at which the pilots see them. */
export const aliasedPaths = (band: Band, paths: readonly DelayedPath[]): DelayedPath[] =>
  paths.flatMap((path) => {
    const turns = turnsOfDelay(band, delayOf(path));
    return turns === 0 ? [] : { ...path, delayNs: delayOf(path) - turns * delayRangeNs(band) };
  });

export interface Delays {
  band: Band;
  /** After the element pattern, as the estimated ones are. */
  truth: readonly DelayedPath[];
  estimate: { name: string; symbol: string; paths: readonly DelayedPath[] } | null;
}

export function delayFigure({ band, truth, estimate }: Delays, palette: Palette): Figure {
  const rangeNs = delayRangeNs(band);
  const inTime = truth.filter((path) => turnsOfDelay(band, delayOf(path)) === 0);
  const aliased = aliasedPaths(band, truth);
  const shown = [...inTime, ...aliased, ...(estimate?.paths ?? [])];
  const topDb = shown.length > 0 ? strongestDb(shown) : 0;
  const lowestDb = Math.max(
    topDb - MOST_SHOWN_DB,
    Math.min(topDb - 10, ...shown.map(({ powerDb }) => powerDb)),
  );
  const latestNs = shown.length > 0 ? Math.max(4 * resolutionNs(band), ...shown.map(delayOf)) : rangeNs;
  const earliestNs = Math.min(0, ...shown.map(delayOf));
  const size = Math.max(truth.length, estimate?.paths.length ?? 0) > MANY ? 5 : 11;
  const ring = { symbol: 'circle-open', size, line: { width: size > 5 ? 1.5 : 1 } };
  const data = [overDelay('True path', inTime, { ...ring, color: palette.ink })];
  if (estimate)
    data.unshift(
      overDelay(estimate.name, estimate.paths, { ...ring, symbol: estimate.symbol, color: palette.accent }),
    );
  if (aliased.length > 0)
    data.push(overDelay('True path, aliased', aliased, { ...ring, color: palette.warn }));
  return {
    data,
    layout: {
      uirevision: rangeNs,
      margin: MARGIN,
      xaxis: axis(palette, 'Delay (ns)', {
        range: [earliestNs - 0.03 * latestNs, 1.03 * latestNs],
        fixedrange: false,
      }),
      yaxis: axis(palette, 'Power (dB)', { range: [lowestDb - 3, topDb + 3] }),
    },
  };
}

export interface Errors {
  band: Band;
  name: string;
  errorsDb: readonly number[];
  nmseDb: number;
}

/** The least span of the y axis, so that a flat error does not look ragged. */
const LEAST_SPAN_DB = 6;

export function errorFigure({ band, name, errorsDb, nmseDb }: Errors, palette: Palette): Figure {
  const offsets = pilotOffsetsMhz(band);
  const edge = band.bandwidthMhz / 2;
  const low = Math.min(nmseDb - LEAST_SPAN_DB / 2, ...errorsDb);
  const high = Math.max(nmseDb + LEAST_SPAN_DB / 2, ...errorsDb);
  return {
    data: [
      {
        x: [-edge, edge],
        y: [nmseDb, nmseDb],
        mode: 'lines',
        line: { color: palette.muted, width: 1, dash: dashes.dashed },
        hoverinfo: 'skip',
      },
      {
        name,
        x: offsets,
        y: [...errorsDb],
        mode: offsets.length > MANY ? 'lines' : 'lines+markers',
        line: { color: palette.accent, width: 1.5 },
        marker: { size: 4 },
        hovertemplate: '%{x:.2f} MHz: %{y:.1f} dB<extra></extra>',
      },
    ],
    layout: {
      margin: MARGIN,
      xaxis: axis(palette, 'Offset from the carrier (MHz)', { range: [-edge, edge] }),
      yaxis: axis(palette, 'Error (dB)', { range: [low - 0.5, high + 0.5] }),
    },
  };
}
