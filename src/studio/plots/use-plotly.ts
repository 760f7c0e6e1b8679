import type { Config, Layout, PlotDatum, PlotlyHTMLElement, PlotRelayoutEvent } from 'plotly.js';
import { type RefObject, useEffect, useEffectEvent, useRef, useState } from 'react';
import { useErrorBoundary } from 'react-error-boundary';
import { isDragging, isTouchScreen } from '../browser/pointer.ts';
import { usePalette } from './theme-store.ts';
import { cancelDraw, queueDraw } from './draw-queue.ts';
import { type FigureMaker, type PlotArea, type PlotSize, themed, type Trace } from './figure.ts';
import { type Asked, askedOf, isNearlySame } from './layout-change.ts';
import { Plotly } from './plotly.ts';
import { type SketchFigure, withoutInk } from './sketch/traces.ts';

/**
 * `figure` is called only when the plot's turn to be drawn comes, and a new function asks for a redraw. A sketched
 * plot shows each change of its traces at once, and leaves Plotly's slower axes until the changes pause.
 */
type Content =
  { figure: FigureMaker; isSketched?: false } | { figure: FigureMaker<SketchFigure>; isSketched: true };

export type Drawing = Content & {
  /**
   * For a plot in which clicks edit. Two quick clicks then do not reset the zoom, and a finger can zoom in. On other
   * plots, a swipe scrolls the page.
   */
  keepsZoom?: boolean;
  onPointClick?: (point: PlotDatum) => void;
  /** After each drawing and zoom, for controls that lie over the plot. */
  onDrawn?: (area: PlotArea) => void;
};

interface Drawn {
  /** The box that the plot fills. */
  frame: RefObject<HTMLDivElement | null>;
  canvas: RefObject<HTMLDivElement | null>;
  /** The latest traces, with the layout that is on screen. */
  sketch: SketchFigure | null;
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
const EVENTS = ['click', 'doubleclick', 'relayouting', 'relayout', 'restyle'].map((name) => `plotly_${name}`);

/** While an axis is dragged, its range is in the event alone. */
function panned({ data, layout }: SketchFigure, change: PlotRelayoutEvent): SketchFigure {
  const range = [0, 1].map(
    (end) => change[`xaxis.range[${end as 0 | 1}]`] ?? (layout.xaxis?.range?.[end] as number),
  );
  return { data, layout: { ...layout, xaxis: { ...layout.xaxis, range } } };
}

function useSize(frame: Drawn['frame']): PlotSize | null {
  const [size, setSize] = useState<PlotSize | null>(null);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      const width = Math.floor(contentRect.width);
      const height = Math.floor(contentRect.height);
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
  const size = useSize(frame);
  const palette = usePalette();
  const { showBoundary } = useErrorBoundary();
  // A zoom lasts through redraws until this count changes. Plotly's own reset would go back to the first range it drew.
  const [resets, setResets] = useState(0);
  const [sketch, setSketch] = useState<SketchFigure | null>(null);
  /** The last layout that Plotly was given: as it was asked for, and as Plotly and a zoom have since changed it. */
  const shown = useRef<{ asked: Asked; layout: Partial<Layout> }>(null);
  const click = useEffectEvent((point: PlotDatum) => onPointClick?.(point));
  const reportArea = useEffectEvent(
    ({ data, layout: { xaxis, yaxis, margin, width } }: PlotlyHTMLElement) => {
      const hidden = (data as Trace[]).map(({ visible }) => visible === 'legendonly');
      // A polar plot has neither axis.
      if (xaxis) onDrawn?.({ x: xaxis.range, y: yaxis.range, margin, width, hidden } as PlotArea);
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
      for (const event of EVENTS) drawn.removeAllListeners(event);
      if (!keepsZoom) drawn.on('plotly_doubleclick', () => setResets(resets + 1));
      drawn.on('plotly_click', ({ points }) => click(points[0]));
      drawn.on('plotly_relayouting', (change) => setSketch((last) => last && panned(last, change)));
      drawn.on('plotly_relayout', () => {
        setSketch((last) => last && { ...last, layout: drawn.layout });
        reportArea(drawn);
      });
      drawn.on('plotly_restyle', () => reportArea(drawn));
      reportArea(drawn);
    };
    let pause: number | undefined;
    const show = (): void => {
      const traces = isSketched ? themed(figure(palette, size), palette) : null;
      const { data, layout: own } = traces ? withoutInk(traces) : themed(figure(palette, size), palette);
      // A figure ends a zoom by changing a revision of its own.
      const layout = { ...own, ...size, uirevision: `${resets} ${own.uirevision}` };
      if (!keepsZoom && isTouchScreen()) layout.dragmode = false;
      const asked = askedOf(layout);
      const sketchOn = (axes: Partial<Layout>): void => setSketch(traces && { ...traces, layout: axes });
      const draw = (): void => {
        shown.current = { asked, layout };
        Plotly.react(plot, data, layout, CONFIG).then(listen).catch(showBoundary);
        sketchOn(layout);
      };
      const drawInTurn = (): void => queueDraw(plot, { draw, fail: showBoundary, isSlow: true });
      if (!traces || !shown.current) return drawInTurn();
      sketchOn(shown.current.layout);
      // In a drag even new axes wait, so that the pointer is followed in every frame.
      if (isNearlySame(shown.current.asked, asked) || isDragging())
        pause = window.setTimeout(drawInTurn, PAUSE_MS);
      else drawInTurn();
    };
    queueDraw(plot, { draw: show, fail: showBoundary });
    return () => clearTimeout(pause);
  }, [figure, palette, size, resets, isSketched, keepsZoom, showBoundary]);

  return { frame, canvas, sketch };
}
