import { type ReactNode, useCallback } from 'react';
import type { PlotSize } from '../plots/figure.ts';
import type { Palette } from '../plots/palette.ts';
import { Plot } from '../plots/Plot.tsx';
import { PlotsPanel } from '../plots/PlotsPanel.tsx';
import { useDesign, useScenario } from '../workspace/use-workspace.ts';
import { sideViewFigure } from './side-view-figure.ts';

export function SideViewPanel(): ReactNode {
  const design = useDesign();
  const scenario = useScenario();
  const figure = useCallback(
    (palette: Palette, size: PlotSize) => sideViewFigure(design, scenario, palette, size),
    [design, scenario],
  );
  return (
    <PlotsPanel
      title="Side view"
      about="Where each sub-interval meets users who stand 1.5 m above flat ground, straight ahead of the panel. Elevations count from the panel’s boresight, so a downtilt brings them all nearer. The mast’s height and tilt are the scenario’s."
      className="desk:h-auto h-72 gap-0! pb-1!"
      tools={<span className="text-muted text-xs">The axes have different scales</span>}
    >
      <Plot label="Side view from the mast to the ground" figure={figure} className="min-h-0 flex-1" />
    </PlotsPanel>
  );
}
