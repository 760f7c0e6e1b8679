import type { PlotDatum } from 'plotly.js';
import { type ReactNode, useCallback, useMemo, useState } from 'react';
import { useStore } from 'zustand';
import { clamp } from '../../../numerics/scalars.ts';
import { coveredElevationDeg } from '../../../design/design.ts';
import { designFingerprint, withoutGroups } from '../../../design/fingerprint.ts';
import { refusalOf, requireWithin } from '../../../design/input-error.ts';
import { NumberField, Refusal } from '../../controls/Field.tsx';
import { LegendItem, LegendSwitch } from '../../controls/Legend.tsx';
import { Panel } from '../../controls/Panel.tsx';
import { useNumberForm } from '../../controls/use-number-form.ts';
import type { Palette } from '../../plots/palette.ts';
import { Plot } from '../../plots/Plot.tsx';
import { useDesign, useDesignAsFarAs } from '../../workspace/use-workspace.ts';
import { chooseCut, type Cut, displayStore, useOverlay } from '../display-store.ts';
import { cutFigure, mapFigure } from './vertical-figures.ts';

export function VerticalPanel(): ReactNode {
  const design = useDesign();
  const chosen = useStore(displayStore, (state) => state.cut);
  const switches = { wide: useOverlay('wideBeam'), random: useOverlay('randomBeam') };
  const [showsWideBeam, showsRandomBeam] = [switches.wide.isOn, switches.random.isOn];
  const [typed, showTyped] = useState<Cut | null>(null);
  const [min, max] = coveredElevationDeg(design);
  const { elevationDeg: wantedDeg, azimuthDeg } = typed ?? chosen;
  const elevationDeg = clamp(wantedDeg, min, max);
  const cut = useMemo(() => ({ elevationDeg, azimuthDeg }), [elevationDeg, azimuthDeg]);

  const moveCut = (changes: Partial<Cut> | null, keep: (moved: Cut) => void): string | null => {
    showTyped(null);
    return refusalOf(() => {
      if (!changes) return;
      requireWithin(changes.elevationDeg ?? min, { min, max }, 'The cut’s elevation in degrees');
      requireWithin(changes.azimuthDeg ?? 0, { min: -90, max: 90 }, 'The azimuth in degrees');
      keep({ ...chosen, ...changes });
    });
  };
  const { input, refusal } = useNumberForm<keyof Cut>({
    source: chosen,
    commit: (changes) => moveCut(changes, chooseCut),
    preview: (changes) => moveCut(changes, showTyped),
  });

  const map = useCallback((palette: Palette) => mapFigure(design, 'group-wise', cut, palette), [design, cut]);
  const ungrouped = useDesignAsFarAs((shown) => designFingerprint(withoutGroups(shown)));
  const wideMap = useCallback(
    (palette: Palette) => mapFigure(ungrouped, 'wide', cut, palette),
    [ungrouped, cut],
  );
  const cutAt = ({ y }: PlotDatum): void => {
    // Plotly leaves the focus in the field, whose typing would hide the new cut.
    if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
    chooseCut({ azimuthDeg, elevationDeg: Number(y) });
  };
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
      about="How alike two elevations look to the array: at 0 dB they cannot be told apart. Click a map to choose the cut."
      className="desk:h-auto h-120 gap-0! pb-1!"
      tools={
        <div className="flex gap-2">
          <NumberField label="Cut φ₁ (°)" isInline step={0.5} {...input('elevationDeg', elevationDeg)} />
          <NumberField label="Azimuth θ₀ (°)" isInline step={5} {...input('azimuthDeg', azimuthDeg)} />
        </div>
      }
    >
      <Refusal {...refusal} />
      <p className="text-muted pt-0.5 text-xs">
        Bright stripes off the diagonal are aliases: pairs of elevations that look alike.
      </p>
      <div className="flex flex-6">
        <Plot
          label="Vertical ambiguity map of the group-wise beam"
          figure={map}
          isSketched
          className="flex-1"
          onPointClick={cutAt}
        />
        <Plot
          label="Vertical ambiguity map of the wide beam"
          figure={wideMap}
          isSketched
          className="flex-1"
          onPointClick={cutAt}
        />
      </div>
      <Plot label="Cut through the vertical ambiguity" figure={section} isSketched className="flex-5" />
      <div className="flex flex-wrap items-center justify-center gap-x-3">
        <LegendItem sample="w-4 border-t-2 border-accent">Group-wise beam</LegendItem>
        <LegendSwitch {...switches.wide} sample="w-4 border-t-2 border-dashed border-muted">
          Wide beam
        </LegendSwitch>
        <LegendSwitch {...switches.random} sample="w-4 border-t-2 border-dotted border-ink">
          Random beam
        </LegendSwitch>
      </div>
    </Panel>
  );
}
