import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { coveredElevationDeg } from '../../../design/design.ts';
import { refusalOf, requireWithin } from '../../../design/input-error.ts';
import { ANGLE } from '../../../design/validation.ts';
import { NumberField, Refusal } from '../../controls/Field.tsx';
import { useNumberForm } from '../../controls/use-number-form.ts';
import { useDesign } from '../../workspace/use-workspace.ts';
import { chooseCut, type Cut, displayStore, useCut } from '../display-store.ts';
import { OverlaySwitches } from './Overlays.tsx';

export function VerticalOptions(): ReactNode {
  const [[min, max], { elevationDeg, azimuthDeg }] = [coveredElevationDeg(useDesign()), useCut()];
  const chosen = useStore(displayStore, (state) => state.cut);
  const moveCut = (changes: Partial<Cut> | null, keep: (moved: Cut) => void): string | null => {
    displayStore.previewCut(null);
    return refusalOf(() => {
      if (!changes) return;
      requireWithin(changes.elevationDeg ?? min, { min, max }, 'The cut’s elevation in degrees');
      requireWithin(changes.azimuthDeg ?? 0, ANGLE, 'The azimuth in degrees');
      keep({ ...chosen, ...changes });
    });
  };
  const { input, refusal } = useNumberForm<keyof Cut>({
    values: { elevationDeg, azimuthDeg },
    commit: (changes) => moveCut(changes, chooseCut),
    preview: (changes) => moveCut(changes, displayStore.previewCut),
  });
  return (
    <div className="grid gap-1.5 border-t pt-2">
      <div className="flex gap-4">
        <NumberField label="Cut φ₁ (°)" isInline {...input('elevationDeg', { kind: 'signed', step: 0.5 })} />
        <NumberField label="Azimuth θ₀ (°)" isInline {...input('azimuthDeg', { kind: 'signed', step: 5 })} />
      </div>
      <Refusal {...refusal} />
      <OverlaySwitches names={['wideBeam', 'randomBeam']} />
    </div>
  );
}
