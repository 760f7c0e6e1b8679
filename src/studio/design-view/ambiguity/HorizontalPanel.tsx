import { type ReactNode, useCallback } from 'react';
import { groupCount } from '../../../design/design.ts';
import { LegendItem } from '../../controls/Legend.tsx';
import type { PlotSize } from '../../plots/figure.ts';
import type { Palette } from '../../plots/palette.ts';
import { Plot } from '../../plots/Plot.tsx';
import { PlotsPanel } from '../../plots/PlotsPanel.tsx';
import { useDesign } from '../../workspace/use-workspace.ts';
import { useHoveredGroup, useOverlay } from '../display-store.ts';
import { horizontalFigure, type Overlay } from './horizontal-figure.ts';
import { withRowLabels } from './horizontal-rows.ts';
import { OverlayLegend, OverlaySwitches } from './Overlays.tsx';
import { RowLabels } from './RowLabels.tsx';

const OVERLAYS: readonly Overlay[] = ['contiguous', 'random'];
const NAMES = ['contiguousPattern', 'randomPattern'] as const;
const OPTIONS = <OverlaySwitches names={NAMES} />;
const LEGEND = (
  <OverlayLegend names={NAMES}>
    <LegendItem sample="h-3 w-4 bg-muted/15">Side-lobe region</LegendItem>
  </OverlayLegend>
);

export function HorizontalPanel(): ReactNode {
  const design = useDesign();
  const hovered = useHoveredGroup();
  const contiguous = useOverlay('contiguousPattern');
  const random = useOverlay('randomPattern');
  const figure = useCallback(
    (palette: Palette, { width }: PlotSize) =>
      horizontalFigure(
        design,
        OVERLAYS.filter((pattern) => ({ contiguous, random })[pattern]),
        hovered,
        palette,
        width,
      ),
    [design, contiguous, random, hovered],
  );
  return (
    <PlotsPanel
      title="Horizontal ambiguity"
      about="How alike two azimuths look to one group’s columns. A narrow main lobe resolves close paths, and low side lobes keep far ones apart. Drag to zoom, and double-click to go back."
      className="desk:h-auto h-112 gap-0! pb-1!"
      tools={LEGEND}
      options={OPTIONS}
    >
      <p className="text-muted text-xs">High side lobes are azimuths that look alike to a group.</p>
      <div className="relative flex min-h-0 flex-1">
        <Plot
          label="Horizontal ambiguity of each group"
          figure={figure}
          printed={(palette, size) => withRowLabels(figure(palette, size), groupCount(design))}
          isSketched
          className="flex-1"
        />
        <RowLabels groups={groupCount(design)} />
      </div>
    </PlotsPanel>
  );
}
