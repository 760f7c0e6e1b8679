import type { ReactNode } from 'react';
import { type EstimatorId, ESTIMATORS } from '../../../estimation/registry.ts';

/** Each estimator's Plotly symbol, and the same outline for its legend. Colours belong to the groups. */
export const MARKERS: Record<EstimatorId, { symbol: string; outline: string }> = {
  'gw-sc-vbi': { symbol: 'x-thin-open', outline: 'M-4-4L4 4M-4 4L4-4' },
  'gw-sc-vbi-published': { symbol: 'y-up-open', outline: 'M0 0V-5.5M0 0L-5 4M0 0L5 4' },
  'sc-vbi': { symbol: 'cross-thin-open', outline: 'M-5.5 0H5.5M0-5.5V5.5' },
  nomp: { symbol: 'triangle-up-open', outline: 'M-5 4H5L0-4.5Z' },
  omp: { symbol: 'square-open', outline: 'M-4-4H4V4H-4Z' },
  'turbo-vbi': { symbol: 'triangle-down-open', outline: 'M-5-4H5L0 4.5Z' },
  'cluster-vbi': { symbol: 'asterisk-open', outline: 'M-4-4L4 4M-4 4L4-4M-5.5 0H5.5M0-5.5V5.5' },
};

export function MarkerSample({ id, isHighlighted }: { id: EstimatorId; isHighlighted: boolean }): ReactNode {
  const look = isHighlighted ? 'stroke-accent stroke-2' : 'stroke-muted';
  return (
    <svg viewBox="-7 -7 14 14" aria-hidden className={`size-3.5 shrink-0 fill-none ${look}`}>
      <path d={MARKERS[id].outline} />
    </svg>
  );
}

/** The highlighted estimator's entry in a plot's legend. */
export function EstimatorLegendItem({ id }: { id: EstimatorId }): ReactNode {
  return (
    <span className="inline-flex items-center gap-1.5">
      <MarkerSample id={id} isHighlighted />
      {ESTIMATORS[id].title}
    </span>
  );
}
