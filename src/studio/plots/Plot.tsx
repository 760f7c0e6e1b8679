import { type ReactNode, use, useEffect, useState } from 'react';
import { Guard } from '../controls/Guard.tsx';
import type { FigureMaker, PlotArea } from './figure.ts';
import { PlotList, PlotListContext } from './plot-list.ts';
import { PlotMenu } from './PlotMenu.tsx';
import { Sketch } from './sketch/Sketch.tsx';
import { type Drawing, usePlotly } from './use-plotly.ts';

type PlotProps = Drawing & {
  /** What the plot shows, for those who cannot see it. */
  label: string;
  className: string;
  /** For a saved picture, where part of the plot is drawn outside its figure. */
  printed?: FigureMaker;
  /** For a plot that has its table and its buttons to save beside it. */
  hasOwnTools?: boolean;
};

function Picture({ label, ...drawing }: Drawing & { label: string }): ReactNode {
  const { frame, canvas, sketch } = usePlotly(drawing);
  return (
    <div ref={frame} role="img" aria-label={label} className="absolute inset-0 contain-strict">
      {sketch && <Sketch {...sketch} />}
      <div className="absolute isolate">
        <div ref={canvas} />
      </div>
    </div>
  );
}

/** Outside a `PlotsPanel` it has a menu of its own, in the corner between the axes' titles. */
export function Plot({ className, printed, hasOwnTools, onDrawn, ...picture }: PlotProps): ReactNode {
  const { label, figure } = picture;
  const ofPanel = use(PlotListContext);
  const [own] = useState(() => new PlotList());
  const list = ofPanel ?? own;
  useEffect(() => list.update(label, { figure, printed }), [list, label, figure, printed]);
  useEffect(() => () => list.remove(label), [list, label]);
  const noteArea = (area: PlotArea): void => {
    list.noteArea(label, area);
    onDrawn?.(area);
  };
  return (
    <div className={`relative min-w-0 ${className}`}>
      <Guard>
        <Picture {...picture} onDrawn={noteArea} />
      </Guard>
      {!ofPanel && !hasOwnTools && (
        <PlotMenu title={label} list={own} className="absolute -bottom-1 -left-1 size-6!" />
      )}
    </div>
  );
}
