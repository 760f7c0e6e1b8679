import { type ReactNode, useCallback } from 'react';
import { ESTIMATORS } from '../../../estimation/registry.ts';
import { LegendItem } from '../../controls/Legend.tsx';
import type { Palette } from '../../plots/palette.ts';
import { Plot } from '../../plots/Plot.tsx';
import { PlotsPanel } from '../../plots/PlotsPanel.tsx';
import { EstimatorLegendItem, MARKERS } from '../plot/markers.tsx';
import { useTrueChannel } from '../true-channel.ts';
import { useBand, useChoice, useEstimatorScores } from '../use-estimate.ts';
import { aliasedPaths, delayFigure } from './band-figures.ts';

export function DelayPanel(): ReactNode {
  const band = useBand();
  const { received: truth } = useTrueChannel();
  const { highlighted } = useChoice();
  const found = useEstimatorScores().get(highlighted)?.estimate.paths;
  const name = ESTIMATORS[highlighted].title;
  const figure = useCallback(
    (palette: Palette) =>
      delayFigure(
        { band, truth, estimate: found ? { name, symbol: MARKERS[highlighted].symbol, paths: found } : null },
        palette,
      ),
    [band, truth, found, name, highlighted],
  );
  return (
    <PlotsPanel
      title="Paths over delay"
      about="Each path’s power, after the element pattern. With two polarizations, it is the mean of both ports. P pilot subcarriers over a bandwidth B measure a delay only modulo P / B, so a later path is drawn at the delay of its alias. Drag to zoom, and double-click to go back."
      className="desk:min-h-0 min-h-64"
      tools={
        <div className="text-muted flex flex-wrap items-center gap-x-3 text-xs">
          {truth.length > 0 && (
            <LegendItem sample="size-2.5 rounded-full border-[1.5px] border-ink">True</LegendItem>
          )}
          {aliasedPaths(band, truth).length > 0 && (
            <LegendItem sample="size-2.5 rounded-full border-[1.5px] border-warn">Aliased</LegendItem>
          )}
          {found && <EstimatorLegendItem id={highlighted} />}
        </div>
      }
    >
      <Plot label="True and estimated paths in delay and power" figure={figure} className="min-h-0 flex-1" />
    </PlotsPanel>
  );
}
