import type { Config, Layout, PlotDatum, PlotlyHTMLElement } from 'plotly.js';
import { type RefObject, useEffect, useEffectEvent, useRef, useState } from 'react';
import { useErrorBoundary } from 'react-error-boundary';
import { isDragging } from '../browser/pointer.ts';
import { usePalette } from './theme-store.ts';
import { cancelDraw, queueDraw } from './draw-queue.ts';
import { type Figure, type FigureMaker, type PlotArea, type PlotSize, themed, type Trace } from './figure.ts';
import { type Asked, askedOf, isNearlySame } from './layout-change.ts';
import { Plotly } from './plotly.ts';

export interface Drawing {
  /** Called only when the plot's turn to be drawn comes. A new function asks for a redraw. */
  figure: FigureMaker;
  /** Shows each change as a `Sketch` at once, and leaves Plotly's slower drawing until the changes pause. */
  isSketched?: boolean;
  /** For a plot in which clicks edit, so that two quick ones are not a double click. */
  keepsZoom?: boolean;
  onPointClick?: (point: PlotDatum) => void;
  /** After each drawing and zoom, for controls that lie over the plot. */
  onDrawn?: (area: PlotArea) => void;
}

interface Drawn {
  /** The box that the plot fills. */
  frame: RefObject<HTMLDivElement | null>;
  canvas: RefObject<HTMLDivElement | null>;
  /** Traces that Plotly has yet to draw, with the layout that is on screen. */
  sketch: Figure | null;
}

const CONFIG: Partial<Config> = {
  displayModeBar: false,
  doubleClick: false,
  showTips: false,
  showAxisRangeEntryBoxes: false,
};
/** Plotly refuses anything smaller. */
const LEAST_SIDE = 10;
const PAUSE_MS = 400;

function useSize(frame: Drawn['frame']): PlotSize | null {
  const [size, setSize] = useState<PlotSize | null>(null);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      const [width, height] = [Math.floor(contentRect.width), Math.floor(contentRect.height)];
      setSize(Math.min(width, height) < LEAST_SIDE ? null : { width, height });
    });
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, [frame]);
  return size;
}

export function usePlotly({ figure, isSketched, keepsZoom, onPointClick, onDrawn }: Drawing): Drawn {
  const frame = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLDivElement>(null);
  const [size, palette, { showBoundary }] = [useSize(frame), usePalette(), useErrorBoundary()];
  // A zoom lasts through redraws until this changes. Plotly's own reset would go to its first range.
  const [resets, setResets] = useState(0);
  const [sketch, setSketch] = useState<Figure | null>(null);
  /** The last layout that Plotly was given, and what it and a zoom have made of it. */
  const shown = useRef<{ asked: Asked; layout: Partial<Layout> }>(null);
  const click = useEffectEvent((point: PlotDatum) => onPointClick?.(point));
  const reportArea = useEffectEvent(
    ({ data, layout: { xaxis, yaxis, margin, width } }: PlotlyHTMLElement) => {
      const hidden = (data as Trace[]).map(({ visible }) => visible === 'legendonly');
      onDrawn?.({ x: xaxis.range, y: yaxis.range, margin, width, hidden } as PlotArea);
    },
  );

  useEffect(() => {
    const plot = canvas.current;
    if (!plot) return;
    return () => {
      shown.current = null;
      cancelDraw(plot);
      Plotly.purge(plot);
    };
  }, []);

  useEffect(() => {
    const plot = canvas.current;
    if (!plot || !size) return;
    const listen = (drawn: PlotlyHTMLElement): void => {
      if (!drawn.isConnected) return;
      for (const event of ['plotly_click', 'plotly_doubleclick', 'plotly_relayout', 'plotly_restyle'])
        drawn.removeAllListeners(event);
      if (!keepsZoom) drawn.on('plotly_doubleclick', () => setResets(resets + 1));
      drawn.on('plotly_click', ({ points }) => click(points[0]));
      drawn.on('plotly_relayout', () => reportArea(drawn));
      drawn.on('plotly_restyle', () => reportArea(drawn));
      reportArea(drawn);
    };
    let pause: number | undefined;
    const show = (): void => {
      const { data, layout: own } = themed(figure(palette, size), palette);
      // A figure ends a zoom by changing a revision of its own.
      const layout = { ...own, ...size, uirevision: `${resets} ${own.uirevision}` };
      const asked = askedOf(layout);
      const draw = (): void => {
        shown.current = { asked, layout };
        setSketch(null);
        Plotly.react(plot, data, layout, CONFIG).then(listen).catch(showBoundary);
      };
      const drawInTurn = (): void => queueDraw(plot, { draw, fail: showBoundary, isSlow: true });
      // In a drag even new axes wait, so that the pointer is followed in every frame.
      if (!isSketched || !shown.current || !(isNearlySame(shown.current.asked, asked) || isDragging()))
        return drawInTurn();
      setSketch({ data, layout: shown.current.layout });
      pause = window.setTimeout(drawInTurn, PAUSE_MS);
    };
    queueDraw(plot, { draw: show, fail: showBoundary });
    return () => clearTimeout(pause);
  }, [figure, palette, size, resets, isSketched, keepsZoom, showBoundary]);

  return { frame, canvas, sketch };
}
