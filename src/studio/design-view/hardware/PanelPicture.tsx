import { type PointerEvent, type ReactNode, useCallback, useState } from 'react';
import { clamp } from '../../../numerics/scalars.ts';
import type { Design } from '../../../design/design.ts';
import { withFailedElements } from '../../../design/edits.ts';
import { Button } from '../../controls/Button.tsx';
import type { PlotArea, PlotSize } from '../../plots/figure.ts';
import type { Palette } from '../../plots/palette.ts';
import { Plot } from '../../plots/Plot.tsx';
import { commitOrNotify } from '../../workspace/workspace-store.ts';
import { panelFigure } from './panel-figure.ts';

/** In pixels. From here Plotly takes a press for a drag. */
const LEAST_DRAG = 8;

function withFailureToggled(design: Design, element: number): Design {
  const failed = design.array.failedElements;
  return withFailedElements(
    design,
    failed.includes(element) ? failed.filter((other) => other !== element) : [...failed, element],
  );
}

const cellAt = (share: number, [from, to]: [number, number], count: number): number =>
  clamp(Math.round(from + share * (to - from)), 0, count - 1);

export function PanelPicture({ design }: { design: Design }): ReactNode {
  const { columns, rows } = design.array;
  const [area, setArea] = useState<PlotArea | null>(null);
  const [resets, setResets] = useState(0);
  const figure = useCallback(
    (palette: Palette, size: PlotSize) => panelFigure(design, palette, size),
    [design],
  );
  // Plotly's own click names the point last hovered, which after a quick move is another element.
  const press = ({ target, button, clientX, clientY }: PointerEvent): void => {
    const box = (target as Element).closest('.nsewdrag[data-subplot=xy]')?.getBoundingClientRect();
    if (!box || !area || button !== 0) return;
    const column = cellAt((clientX - box.left) / box.width, area.x, columns);
    const row = cellAt((box.bottom - clientY) / box.height, area.y, rows);
    const listening = new AbortController();
    const release = (end: globalThis.PointerEvent): void => {
      listening.abort();
      const isClick =
        end.type === 'pointerup' && Math.hypot(end.clientX - clientX, end.clientY - clientY) < LEAST_DRAG;
      if (isClick) commitOrNotify((edited) => withFailureToggled(edited, column * rows + row));
    };
    for (const type of ['pointerup', 'pointercancel'] as const) {
      window.addEventListener(type, release, { signal: listening.signal });
    }
  };
  return (
    <div className="relative grid min-w-0 max-md:h-112" onPointerDown={press}>
      <Plot
        key={resets}
        label="Each element’s phase, with the subarrays, the groups and the failed elements"
        figure={figure}
        className="h-full"
        keepsZoom
        onDrawn={setArea}
      />
      {area && (area.x[1] - area.x[0] < columns || area.y[1] - area.y[0] < rows) && (
        <Button look="small" className="absolute right-0 bottom-0" onPress={() => setResets(resets + 1)}>
          Zoom out
        </Button>
      )}
    </div>
  );
}
