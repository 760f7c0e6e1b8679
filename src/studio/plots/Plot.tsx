import type { ReactNode } from 'react';
import { Guard } from '../controls/Guard.tsx';
import { ValuesButton } from './PlotValues.tsx';
import { Sketch } from './sketch/Sketch.tsx';
import { type Drawing, usePlotly } from './use-plotly.ts';

type PlotProps = Drawing & {
  /** What the plot shows, for those who cannot see it. */
  label: string;
  className: string;
  /** For a plot that has a table of its values beside it. */
  hasOwnTable?: boolean;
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

export function Plot({ className, hasOwnTable, ...picture }: PlotProps): ReactNode {
  return (
    <div className={`relative min-w-0 ${className}`}>
      <Guard>
        <Picture {...picture} />
      </Guard>
      {!hasOwnTable && <ValuesButton label={picture.label} figure={picture.figure} />}
    </div>
  );
}
