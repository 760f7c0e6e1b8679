// Plotly needs 20 ms or more for a plot, mostly on its axes. This draws the traces alone, as Plotly will.
// It knows lines, fills, round markers, text and smoothed heat maps, on one y-axis.

import type { Font, Layout, LayoutAxis } from 'plotly.js';
import { memo, type ReactNode, useLayoutEffect, useRef } from 'react';
import type { Figure, Trace } from './figure.ts';
import { heatmapPixels, outline, type Scale, scaleOf } from './sketch-geometry.ts';

interface TraceProps {
  trace: Trace;
  x: Scale;
  y: Scale;
}

const numbers = (values: unknown): number[] => values as number[];

function Heatmap({ trace, x, y }: TraceProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [xs, ys] = [numbers(trace.x), numbers(trace.y)];
  useLayoutEffect(() => canvas.current?.getContext('2d')?.putImageData(heatmapPixels(trace), 0, 0), [trace]);
  const ends = (centres: number[], scale: Scale): number[] => {
    const half = (centres[1] - centres[0]) / 2;
    return [scale.at(centres[0] - half), scale.at(centres[centres.length - 1] + half)];
  };
  const [[left, right], [bottom, top]] = [ends(xs, x), ends(ys, y)];
  return (
    <canvas
      ref={canvas}
      width={xs.length}
      height={ys.length}
      className="absolute max-w-none"
      style={{ left, top, width: right - left, height: bottom - top }}
    />
  );
}

function Scatter({ trace, x, y }: TraceProps): ReactNode {
  const { mode, line, marker, fillcolor = 'none', opacity } = trace;
  const [xs, ys] = [numbers(trace.x), numbers(trace.y)];
  if (mode !== 'markers') {
    const stroke = { stroke: line?.color as string, strokeWidth: line?.width, strokeDasharray: line?.dash };
    return <path d={outline(xs, ys, x, y)} fill={fillcolor} opacity={opacity} {...stroke} />;
  }
  return xs.map((_, index) => (
    <circle
      key={index}
      cx={x.at(xs[index])}
      cy={y.at(ys[index])}
      r={Number(marker?.size) / 2}
      fill={marker?.color as string}
      stroke={marker?.line?.color as string}
      strokeWidth={marker?.line?.width as number}
    />
  ));
}

/** Text is not clipped, but goes with its point. */
function Texts({ trace, x, y, font }: TraceProps & { font: Partial<Font> }): ReactNode {
  const { color, size, weight } = { ...font, ...trace.textfont };
  return (trace.text as string[]).map((text, index) => {
    const [left, top] = [x.at(numbers(trace.x)[index]), y.at(numbers(trace.y)[index])];
    const position = String([trace.textposition].flat().at(Array.isArray(trace.textposition) ? index : 0));
    return (
      left >= 0 &&
      left <= x.length && (
        <text
          key={index}
          x={x.offset + left}
          y={y.offset + top}
          dy={position.startsWith('top') ? '-0.25em' : '0.75em'}
          textAnchor={position.endsWith('left') ? 'end' : position.endsWith('right') ? 'start' : 'middle'}
          fill={color as string}
          fontSize={size}
          fontWeight={weight}
        >
          {text}
        </text>
      )
    );
  });
}

function Pane({
  traces,
  layout,
  xaxis,
}: {
  traces: Trace[];
  layout: Layout;
  xaxis: Partial<LayoutAxis>;
}): ReactNode {
  const { l = 0, r = 0, t = 0, b = 0 } = layout.margin;
  const x = scaleOf(xaxis, l, layout.width - l - r);
  const y = scaleOf(layout.yaxis, t, layout.height - t - b, 'up');
  const box = { left: x.offset, top: y.offset, width: x.length, height: y.length };
  return (
    <>
      <div className="absolute overflow-hidden" style={box}>
        {traces.map(
          (trace, index) => trace.type === 'heatmap' && <Heatmap key={index} {...{ trace, x, y }} />,
        )}
        <svg className="absolute size-full">
          {traces.map(
            (trace, index) =>
              trace.type !== 'heatmap' && !trace.text && <Scatter key={index} {...{ trace, x, y }} />,
          )}
        </svg>
      </div>
      <svg className="absolute size-full">
        {traces.map(
          (trace, index) => trace.text && <Texts key={index} {...{ trace, x, y }} font={layout.font} />,
        )}
      </svg>
    </>
  );
}

export const Sketch = memo(function Sketch({ data, layout }: Figure): ReactNode {
  return (
    <div data-sketch className="pointer-events-none absolute inset-0">
      {Object.entries({ x: layout.xaxis, x2: layout.xaxis2 }).map(
        ([id, xaxis]) =>
          xaxis && (
            <Pane
              key={id}
              traces={data.filter((trace) => (trace.xaxis ?? 'x') === id)}
              layout={layout as Layout}
              xaxis={xaxis}
            />
          ),
      )}
    </div>
  );
});
