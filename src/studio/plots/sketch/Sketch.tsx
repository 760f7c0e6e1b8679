// Plotly needs 20 ms or more for a plot, mostly on its axes, which is too slow to follow a drag. So in the live plots
// this draws the traces, beneath Plotly's axes.

import type { Layout, LayoutAxis } from 'plotly.js';
import { memo, type ReactNode, useLayoutEffect, useRef } from 'react';
import { heatmapPixels, outline, type Scale, scaleOf } from './geometry.ts';
import type {
  SketchArea,
  SketchCurve,
  Dots,
  Heatmap,
  Label,
  SketchFigure,
  SketchTrace,
  TextPosition,
} from './traces.ts';

interface Drawn<T extends SketchTrace> {
  trace: T;
  x: Scale;
  y: Scale;
}

function Cells({ trace, x, y }: Drawn<Heatmap>): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => canvas.current?.getContext('2d')?.putImageData(heatmapPixels(trace), 0, 0), [trace]);
  const ends = (centres: number[], scale: Scale): number[] => {
    const half = (centres[1] - centres[0]) / 2;
    return [scale.at(centres[0] - half), scale.at(centres[centres.length - 1] + half)];
  };
  const [left, right] = ends(trace.x, x);
  const [bottom, top] = ends(trace.y, y);
  return (
    <canvas
      ref={canvas}
      width={trace.x.length}
      height={trace.y.length}
      className="absolute max-w-none"
      style={{ left, top, width: right - left, height: bottom - top }}
    />
  );
}

function Shape({ trace, x, y }: Drawn<SketchCurve | SketchArea | Dots>): ReactNode {
  if (trace.mode === 'markers') {
    const { size, color, line } = trace.marker;
    const look = { r: size / 2, fill: color, stroke: line.color, strokeWidth: line.width };
    return trace.x.map((at, index) => (
      <circle key={index} cx={x.at(at)} cy={y.at(trace.y[index])} {...look} />
    ));
  }
  const path = { d: outline(trace.x, trace.y, x, y), opacity: trace.opacity };
  if (trace.mode === 'none') return <path {...path} fill={trace.fillcolor} />;
  const { color, width, dash } = trace.line;
  return (
    <path
      {...path}
      fill="none"
      stroke={color}
      strokeWidth={width}
      strokeDasharray={dash}
      strokeLinejoin="round"
    />
  );
}

const TEXT_PLACES: Record<TextPosition, { dy: string; textAnchor: 'start' | 'middle' | 'end' }> = {
  'top left': { dy: '-0.25em', textAnchor: 'end' },
  'top center': { dy: '-0.25em', textAnchor: 'middle' },
  'top right': { dy: '-0.25em', textAnchor: 'start' },
  'bottom center': { dy: '0.75em', textAnchor: 'middle' },
};

function Text({ trace, x, y }: Drawn<Label>): ReactNode {
  const left = x.at(trace.x[0]);
  if (left < 0 || left > x.length) return null;
  const { color, weight } = trace.textfont;
  const place = { x: x.offset + left, y: y.offset + y.at(trace.y[0]), ...TEXT_PLACES[trace.textposition] };
  return (
    <text {...place} fill={color} fontWeight={weight}>
      {trace.text}
    </text>
  );
}

function Pane({ data, layout, xaxis }: SketchFigure & { xaxis: Partial<LayoutAxis> }): ReactNode {
  const { margin, width, height, yaxis, font } = layout as Layout;
  const { l = 0, r = 0, t = 0, b = 0 } = margin;
  const x = scaleOf(xaxis, l, width - l - r);
  const y = scaleOf(yaxis, t, height - t - b, 'up');
  const maps: ReactNode[] = [];
  const shapes: ReactNode[] = [];
  const texts: ReactNode[] = [];
  data.forEach((trace, key) => {
    if ('type' in trace) maps.push(<Cells key={key} trace={trace} x={x} y={y} />);
    else if (trace.mode === 'text') texts.push(<Text key={key} trace={trace} x={x} y={y} />);
    else shapes.push(<Shape key={key} trace={trace} x={x} y={y} />);
  });
  const box = { left: x.offset, top: y.offset, width: x.length, height: y.length };
  return (
    <>
      <div className="absolute overflow-hidden" style={box}>
        {maps}
        <svg className="absolute size-full">{shapes}</svg>
      </div>
      <svg className="absolute size-full" fontSize={font.size}>
        {texts}
      </svg>
    </>
  );
}

export const Sketch = memo(function Sketch({ data, layout }: SketchFigure): ReactNode {
  return (
    <div data-sketch className="absolute inset-0">
      {Object.entries({ x: layout.xaxis, x2: layout.xaxis2 }).map(
        ([id, xaxis]) =>
          xaxis && (
            <Pane
              key={id}
              data={data.filter((trace) => (trace.xaxis ?? 'x') === id)}
              layout={layout}
              xaxis={xaxis}
            />
          ),
      )}
    </div>
  );
});
