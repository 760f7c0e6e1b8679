import { type ReactNode, useMemo } from 'react';
import { ESTIMATORS } from '../../../estimation/registry.ts';
import { LegendItem } from '../../controls/Legend.tsx';
import type { Palette } from '../../plots/palette.ts';
import { Plot } from '../../plots/Plot.tsx';
import { PlotsPanel } from '../../plots/PlotsPanel.tsx';
import { useBand, useChoice, useEstimatorScores } from '../use-estimate.ts';
import { errorFigure } from './band-figures.ts';

export function ErrorPanel(): ReactNode {
  const band = useBand();
  const { highlighted } = useChoice();
  const score = useEstimatorScores().get(highlighted);
  const figure = useMemo(() => {
    const errorsDb = score?.errorsDb;
    const nmseDb = score?.figures?.nmseDb ?? null;
    // For a moment after an edit, the score may be for another number of pilots.
    if (errorsDb?.length !== band.pilots || nmseDb === null) return null;
    return (palette: Palette) =>
      errorFigure({ band, name: ESTIMATORS[highlighted].title, errorsDb, nmseDb }, palette);
  }, [band, score, highlighted]);
  return (
    <PlotsPanel
      title="Error over the band"
      about="The error ‖ĥ − h‖² at each pilot subcarrier, divided by the channel’s mean power. It tends to rise towards the band’s edges, where an error in a delay costs most."
      className="desk:min-h-0 min-h-64"
      tools={
        figure && <LegendItem sample="w-4 border-t border-dashed border-muted">Mean: the NMSE</LegendItem>
      }
    >
      {figure ? (
        <Plot label="The error at each pilot subcarrier" figure={figure} className="min-h-0 flex-1" />
      ) : (
        <p className="text-muted border-t pt-2 text-xs">None yet.</p>
      )}
    </PlotsPanel>
  );
}
