import { type ReactNode, useCallback } from 'react';
import { groupCount } from '../../../design/design.ts';
import { LegendItem, LegendSwitch } from '../../controls/Legend.tsx';
import { Panel } from '../../controls/Panel.tsx';
import type { PlotSize } from '../../plots/figure.ts';
import type { Palette } from '../../plots/palette.ts';
import { Plot } from '../../plots/Plot.tsx';
import { useDesign } from '../../workspace/use-workspace.ts';
import { useHoveredGroup, useOverlay } from '../display-store.ts';
import { horizontalFigure, type Overlay } from './horizontal-figure.ts';
import { RowLabels } from './RowLabels.tsx';

const OVERLAYS: readonly Overlay[] = ['contiguous', 'random'];

export function HorizontalPanel(): ReactNode {
  const design = useDesign();
  const hovered = useHoveredGroup();
  const switches = { contiguous: useOverlay('contiguousPattern'), random: useOverlay('randomPattern') };
  const [contiguous, random] = [switches.contiguous.isOn, switches.random.isOn];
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
    <Panel
      title="Horizontal ambiguity"
      about="How alike two azimuths look to one group’s columns. A narrow main lobe resolves close paths; low side lobes keep far ones apart."
      className="desk:h-auto h-120 gap-0! pb-1!"
      tools={<span className="text-muted text-xs">Drag to zoom, double-click to reset</span>}
    >
      <div className="relative flex min-h-0 flex-1">
        <Plot label="Horizontal ambiguity of each group" figure={figure} isSketched className="flex-1" />
        <RowLabels groups={groupCount(design)} />
      </div>
      <div className="flex flex-wrap items-center justify-center gap-x-3">
        <LegendItem sample="h-3 w-4 bg-muted/15">Side-lobe region</LegendItem>
        <LegendSwitch {...switches.contiguous} sample="w-4 border-t-2 border-dashed border-muted">
          Contiguous pattern
        </LegendSwitch>
        <LegendSwitch {...switches.random} sample="w-4 border-t-2 border-dotted border-ink">
          Random pattern
        </LegendSwitch>
      </div>
    </Panel>
  );
}
