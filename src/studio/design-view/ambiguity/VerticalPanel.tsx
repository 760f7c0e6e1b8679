import type { PlotDatum } from 'plotly.js';
import { type ReactNode, useCallback } from 'react';
import { designFingerprint, withoutGroups } from '../../../design/fingerprint.ts';
import { LegendItem } from '../../controls/Legend.tsx';
import type { PlotSize } from '../../plots/figure.ts';
import type { Palette } from '../../plots/palette.ts';
import { Plot } from '../../plots/Plot.tsx';
import { PlotsPanel } from '../../plots/PlotsPanel.tsx';
import { useDesign, useDesignAsFarAs } from '../../workspace/use-workspace.ts';
import { chooseCut, useCut, useOverlay } from '../display-store.ts';
import { OverlayLegend } from './Overlays.tsx';
import { cutFigure, mapAlone, ambiguityMapFigure } from './vertical-figures.ts';
import { VerticalOptions } from './VerticalOptions.tsx';

const OPTIONS = <VerticalOptions />;
const LEGEND = (
  <OverlayLegend names={['wideBeam', 'randomBeam']}>
    <LegendItem sample="w-4 border-t-2 border-accent">Group-wise beam</LegendItem>
  </OverlayLegend>
);

export function VerticalPanel(): ReactNode {
  const design = useDesign();
  const cut = useCut();
  const wide = useOverlay('wideBeam');
  const random = useOverlay('randomBeam');
  const map = useCallback(
    (palette: Palette, { width }: PlotSize) => ambiguityMapFigure(design, 'group-wise', cut, palette, width),
    [design, cut],
  );
  const ungrouped = useDesignAsFarAs((shown) => designFingerprint(withoutGroups(shown)));
  const wideMap = useCallback(
    (palette: Palette, { width }: PlotSize) => ambiguityMapFigure(ungrouped, 'wide', cut, palette, width),
    [ungrouped, cut],
  );
  const section = useCallback(
    (palette: Palette, { width }: PlotSize) =>
      cutFigure(
        design,
        cut,
        (['wide', 'random'] as const).filter((kind) => ({ wide, random })[kind]),
        palette,
        width,
      ),
    [design, cut, wide, random],
  );
  const cutAt = ({ y }: PlotDatum): void => chooseCut({ ...cut, elevationDeg: Number(y) });
  return (
    <PlotsPanel
      title="Vertical ambiguity"
      about="How alike two elevations look to the array: at 0 dB they cannot be told apart. Click a map to choose the cut. Drag on the cut to zoom, and double-click to go back."
      className="desk:h-auto h-112 gap-0! pb-1!"
      tools={LEGEND}
      options={OPTIONS}
    >
      <p className="text-muted text-xs">
        Bright stripes off the diagonal are aliases: elevations that look alike.
      </p>
      <div className="desk:low:flex-row flex min-h-0 flex-1 flex-col">
        <div className="flex min-w-0 flex-6">
          <Plot
            label="Vertical ambiguity map of the group-wise beam"
            figure={map}
            printed={(palette, size) => mapAlone(map(palette, size))}
            isSketched
            className="flex-1"
            onPointClick={cutAt}
          />
          <Plot
            label="Vertical ambiguity map of the wide beam"
            figure={wideMap}
            printed={(palette, size) => mapAlone(wideMap(palette, size))}
            isSketched
            className="flex-1"
            onPointClick={cutAt}
          />
        </div>
        <Plot
          label="Cut through the vertical ambiguity"
          figure={section}
          isSketched
          className="desk:low:flex-6 flex-5"
        />
      </div>
    </PlotsPanel>
  );
}
