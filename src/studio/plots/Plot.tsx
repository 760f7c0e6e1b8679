import type { Config, Margin, PlotDatum, PlotlyHTMLElement } from 'plotly.js';
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import { usePalette } from '../stores/theme-store.ts';
import { cancelDraw, queueDraw } from './draw-queue.ts';
import { type Figure, themed } from './figure.ts';
import type { Palette } from './palette.ts';
import { Plotly } from './plotly.ts';

export interface PlotSize {
  width: number;
  height: number;
}

/** Where the axes are: their ranges, zoom included, and the margins around them in pixels. */
export interface PlotArea {
  x: [number, number];
  y: [number, number];
  margin: Partial<Margin>;
}

interface PlotProps {
  /** What the plot shows, for those who cannot see it. */
  label: string;
  /** Called only when the plot's turn to be drawn comes. A new function asks for a redraw. */
  figure: (palette: Palette, size: PlotSize) => Figure;
  className: string;
  /** For a plot in which clicks edit, so that two quick ones are not a double click. */
  keepsZoom?: boolean;
  onPointClick?: (point: PlotDatum) => void;
  /** After each drawing and zoom, for controls that lie over the plot. */
  onDrawn?: (area: PlotArea) => void;
}

const CONFIG: Partial<Config> = {
  displayModeBar: false,
  doubleClick: false,
  showTips: false,
  showAxisRangeEntryBoxes: false,
};
/** Plotly refuses anything smaller. */
const LEAST_SIDE = 10;

export function Plot({ label, figure, className, keepsZoom, onPointClick, onDrawn }: PlotProps): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState<PlotSize | null>(null);
  // A zoom lasts through redraws until this changes. Plotly's own reset would go to its first range.
  const [uirevision, setUirevision] = useState(1);
  const palette = usePalette();
  const click = useEffectEvent((point: PlotDatum) => onPointClick?.(point));
  const reportArea = useEffectEvent(({ layout: { xaxis, yaxis, margin } }: PlotlyHTMLElement) =>
    onDrawn?.({ x: xaxis.range, y: yaxis.range, margin } as PlotArea),
  );

  useEffect(() => {
    const [box, plot] = [frame.current, canvas.current];
    if (!box || !plot) return;
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) }),
    );
    observer.observe(box);
    return () => {
      observer.disconnect();
      cancelDraw(plot);
      Plotly.purge(plot);
    };
  }, []);

  useEffect(() => {
    const plot = canvas.current;
    if (!plot || !size || Math.min(size.width, size.height) < LEAST_SIDE) return;
    const listen = (drawn: PlotlyHTMLElement): void => {
      if (!drawn.isConnected) return;
      for (const event of ['plotly_click', 'plotly_doubleclick', 'plotly_relayout'])
        drawn.removeAllListeners(event);
      if (!keepsZoom) drawn.on('plotly_doubleclick', () => setUirevision(uirevision + 1));
      drawn.on('plotly_click', ({ points }) => click(points[0]));
      drawn.on('plotly_relayout', () => reportArea(drawn));
      reportArea(drawn);
    };
    queueDraw(plot, () => {
      const { data, layout } = themed(figure(palette, size), palette);
      // A figure ends a zoom by changing a revision of its own.
      const revision = `${uirevision} ${layout.uirevision}`;
      void Plotly.react(plot, data, { ...layout, ...size, uirevision: revision }, CONFIG).then(listen);
    });
  }, [figure, palette, size, uirevision, keepsZoom]);

  return (
    <div
      ref={frame}
      role="img"
      aria-label={label}
      className={`relative min-w-0 overflow-hidden ${className}`}
    >
      <div className="absolute">
        <div ref={canvas} />
      </div>
    </div>
  );
}
