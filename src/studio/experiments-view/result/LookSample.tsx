import type { ReactNode } from 'react';
import { type Look, type MarkerSymbol, SOLID, strokeOf } from '../looks.ts';

/** The outlines of Plotly's markers, around their centres. */
const OUTLINES: Record<MarkerSymbol, string> = {
  circle: 'M4 0A4 4 0 1 1-4 0A4 4 0 1 1 4 0',
  'circle-open': 'M4 0A4 4 0 1 1-4 0A4 4 0 1 1 4 0',
  'triangle-up': 'M-5 3H5L0-5Z',
  'triangle-down': 'M-5-3H5L0 5Z',
  square: 'M4 4H-4V-4H4Z',
  diamond: 'M5 0L0 5L-5 0L0-5Z',
  star: 'M1.3-1.7H5.3L2 .7L3.3 4.5L0 2.1L-3.3 4.5L-2 .7L-5.3-1.7H-1.3L0-5.6Z',
  cross: 'M5 1.6H1.6V5H-1.6V1.6H-5V-1.6H-1.6V-5H1.6V-1.6H5Z',
  x: 'M0 2.3L2.3 4.6L4.6 2.3L2.3 0L4.6-2.3L2.3-4.6L0-2.3L-2.3-4.6L-4.6-2.3L-2.3 0L-4.6 2.3L-2.3 4.6Z',
  hourglass: 'M4 4H-4L4-4H-4Z',
  'line-ns-open': 'M0 6V-6',
  'asterisk-open': 'M0 5V-5M5 0H-5M3.5 3.5L-3.5-3.5M3.5-3.5L-3.5 3.5',
};

/** A piece of a curve, as the plot draws it. */
export function LookSample({ look }: { look: Look }): ReactNode {
  const { colour = 'currentColor', dash, symbol } = look;
  const { width, opacity } = strokeOf(look);
  const isOpen = symbol?.endsWith('-open');
  return (
    <svg aria-hidden viewBox="-17 -7 34 14" className="text-ink h-3.5 w-8.5 shrink-0">
      {dash && (
        <path
          d="M-17 0H17"
          stroke={colour}
          strokeWidth={width}
          strokeDasharray={dash === SOLID ? undefined : dash}
          opacity={opacity}
        />
      )}
      {symbol && (
        <path d={OUTLINES[symbol]} fill={isOpen ? 'none' : colour} stroke={isOpen ? colour : 'none'} />
      )}
    </svg>
  );
}
