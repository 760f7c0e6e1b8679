import { type ReactNode, useCallback } from 'react';
import { useStore } from 'zustand';
import type { PlotSize } from '../plots/figure.ts';
import type { Palette } from '../plots/palette.ts';
import { Plot } from '../plots/Plot.tsx';
import { PlotsPanel } from '../plots/PlotsPanel.tsx';
import { useDesign } from '../workspace/use-workspace.ts';
import { mastStore } from './mast-store.ts';
import { sideViewFigure } from './side-view-figure.ts';

export function SideViewPanel(): ReactNode {
  const [design, mast] = [useDesign(), useStore(mastStore)];
  const figure = useCallback(
    (palette: Palette, size: PlotSize) => sideViewFigure(design, mast, palette, size),
    [design, mast],
  );
  return (
    <PlotsPanel
      title="Side view"
      about="Where each sub-interval meets flat ground, straight ahead of the panel. Elevations count from the panel’s boresight, so a downtilt brings them all nearer. The mast and its tilt change no trial: to tilt a file’s paths, use Read as… in the scenario."
      className="desk:h-auto h-72 gap-0! pb-1!"
      tools={<span className="text-muted text-xs">The axes have different scales</span>}
    >
      <Plot label="Side view from the mast to the ground" figure={figure} className="min-h-0 flex-1" />
    </PlotsPanel>
  );
}
