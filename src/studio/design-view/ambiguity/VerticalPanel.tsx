import type { PlotDatum } from 'plotly.js';
import { type ReactNode, useCallback, useMemo } from 'react';
import { clamp } from '../../../numerics/scalars.ts';
import { coveredElevationDeg } from '../../../design/design.ts';
import { refusalOf, requireWithin } from '../../../design/input-error.ts';
import { NumberField, Refusal } from '../../controls/Field.tsx';
import { LegendItem, LegendSwitch } from '../../controls/Legend.tsx';
import { Panel } from '../../controls/Panel.tsx';
import { useNumberForm } from '../../controls/use-number-form.ts';
import type { Palette } from '../../plots/palette.ts';
import { Plot } from '../../plots/Plot.tsx';
import { useUntilChanged } from '../../plots/use-until-changed.ts';
import { useDesign } from '../../stores/design-store.ts';
import { useView } from '../../stores/view-store.ts';
import { type Cut, cutFigure, mapFigure } from './vertical-figures.ts';

export function VerticalPanel(): ReactNode {
  const design = useDesign();
  const { cutElevationDeg, cutAzimuthDeg: azimuthDeg, showsWideBeam, showsRandomBeam } = useView();
  const [min, max] = coveredElevationDeg(design);
  const elevationDeg = clamp(cutElevationDeg, min, max);
  const cut = useMemo(() => ({ elevationDeg, azimuthDeg }), [elevationDeg, azimuthDeg]);

  const moveCut = (changes: Partial<Cut> | null): string | null => {
    const moved = { ...cut, ...changes };
    return refusalOf(() => {
      requireWithin(moved.elevationDeg, { min, max }, 'The cut’s elevation in degrees');
      requireWithin(moved.azimuthDeg, { min: -90, max: 90 }, 'The azimuth in degrees');
      useView.setState({ cutElevationDeg: moved.elevationDeg, cutAzimuthDeg: moved.azimuthDeg });
    });
  };
  const { input, refusal } = useNumberForm<keyof Cut>({ source: design, commit: moveCut, preview: moveCut });

  const map = useCallback((palette: Palette) => mapFigure(design, 'group-wise', cut, palette), [design, cut]);
  const ungrouped = useUntilChanged(design, [design.array, min, max]);
  const wideMap = useCallback(
    (palette: Palette) => mapFigure(ungrouped, 'wide', cut, palette),
    [ungrouped, cut],
  );
  const cutAt = ({ y }: PlotDatum): void => void moveCut({ elevationDeg: clamp(Number(y), min, max) });
  const section = useCallback(
    (palette: Palette) => {
      const overlays = (['wide', 'random'] as const).filter((kind) =>
        kind === 'wide' ? showsWideBeam : showsRandomBeam,
      );
      return cutFigure(design, cut, overlays, palette);
    },
    [design, cut, showsWideBeam, showsRandomBeam],
  );
  return (
    <Panel
      title="Vertical ambiguity"
      about="How alike two elevations look to the array: at 0 dB they cannot be told apart. Only the diagonal should be bright. Click a map to choose the cut."
      className="desk:h-auto h-120 gap-0! pb-1!"
      tools={
        <>
          <NumberField label="Cut φ₁ (°)" isInline step={0.5} {...input('elevationDeg', elevationDeg)} />
          <NumberField label="Azimuth θ₀ (°)" isInline step={5} {...input('azimuthDeg', azimuthDeg)} />
        </>
      }
    >
      <Refusal {...refusal} />
      <div className="flex flex-6">
        <Plot
          label="Vertical ambiguity map of the group-wise beam"
          figure={map}
          className="flex-1"
          onPointClick={cutAt}
        />
        <Plot
          label="Vertical ambiguity map of the wide beam"
          figure={wideMap}
          className="flex-1"
          onPointClick={cutAt}
        />
      </div>
      <Plot label="Cut through the vertical ambiguity" figure={section} className="flex-5" />
      <div className="flex flex-wrap items-center justify-center gap-x-3">
        <LegendItem sample="w-4 border-t-2 border-accent">Group-wise beam</LegendItem>
        <LegendSwitch controls="showsWideBeam" sample="w-4 border-t-2 border-dashed border-muted">
          Wide beam
        </LegendSwitch>
        <LegendSwitch controls="showsRandomBeam" sample="w-4 border-t-2 border-dotted border-ink">
          Random beam
        </LegendSwitch>
      </div>
    </Panel>
  );
}
