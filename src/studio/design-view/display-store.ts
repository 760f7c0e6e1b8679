// What the Design view's plots show. None of it is in the undo history.

import { useMemo } from 'react';
import * as z from 'zod';
import { createStore, useStore } from 'zustand';
import { clamp } from '../../numerics/scalars.ts';
import { coveredElevationDeg } from '../../design/design.ts';
import { ANGLE } from '../../design/validation.ts';
import { type Readable, readable } from '../browser/readable.ts';
import { type SavedWork, savedWork } from '../storage/saved-work.ts';
import { useDesign, useGroupCount } from '../workspace/use-workspace.ts';

/** φ₁ and θ₀ of the vertical ambiguity. */
export interface Cut {
  elevationDeg: number;
  azimuthDeg: number;
}

export type OverlayName = 'wideBeam' | 'randomBeam' | 'contiguousPattern' | 'randomPattern';

interface DisplayState {
  hoveredGroup: number | null;
  cut: Cut;
  /** While it is being typed. */
  previewedCut: Cut | null;
  overlays: Record<OverlayName, boolean>;
}

interface DisplayStore extends Readable<DisplayState> {
  hoverGroup: (group: number | null) => void;
  chooseCut: (cut: Cut) => void;
  previewCut: (cut: Cut | null) => void;
  showOverlay: (name: OverlayName, isOn: boolean) => void;
  restore: () => void;
}

const angle = z.number('a number').min(ANGLE.min).max(ANGLE.max);
const tick = z.boolean('true or false');
const schema = z.object({
  cut: z.object({ elevationDeg: angle, azimuthDeg: angle }, 'an object'),
  overlays: z.object(
    { wideBeam: tick, randomBeam: tick, contiguousPattern: tick, randomPattern: tick },
    'an object',
  ),
});

export function createDisplayStore({ remember }: SavedWork): DisplayStore {
  const store = createStore<DisplayState>(() => ({
    hoveredGroup: null,
    cut: { elevationDeg: -15, azimuthDeg: 0 },
    previewedCut: null,
    overlays: { wideBeam: true, randomBeam: false, contiguousPattern: false, randomPattern: false },
  }));
  return {
    ...readable(store),
    hoverGroup: (hoveredGroup) => store.setState({ hoveredGroup }),
    chooseCut: (cut) => store.setState({ cut }),
    previewCut: (previewedCut) => store.setState({ previewedCut }),
    showOverlay: (name, isOn) =>
      store.setState(({ overlays }) => ({ overlays: { ...overlays, [name]: isOn } })),
    restore: () =>
      remember({
        name: 'ambiguity-plots',
        schema,
        store,
        pick: ({ cut, overlays }) => ({ cut, overlays }),
        apply: store.setState,
      }),
  };
}

export const displayStore = createDisplayStore(savedWork);
export const { hoverGroup, chooseCut } = displayStore;

/** Null also when the hovered group has gone from under the pointer. */
export function useHoveredGroup(): number | null {
  const groups = useGroupCount();
  return useStore(displayStore, ({ hoveredGroup }) =>
    hoveredGroup && hoveredGroup <= groups ? hoveredGroup : null,
  );
}

/** Props that make an element highlight a group everywhere. */
export function highlights(group: number): { onPointerEnter: () => void; onPointerLeave: () => void } {
  return { onPointerEnter: () => hoverGroup(group), onPointerLeave: () => hoverGroup(null) };
}

export const useOverlay = (name: OverlayName): boolean =>
  useStore(displayStore, ({ overlays }) => overlays[name]);

/** Within the covered elevations, and the same object for as long as its angles are. */
export function useCut(): Cut {
  const { elevationDeg: wantedDeg, azimuthDeg } = useStore(
    displayStore,
    (state) => state.previewedCut ?? state.cut,
  );
  const elevationDeg = clamp(wantedDeg, ...coveredElevationDeg(useDesign()));
  return useMemo(() => ({ elevationDeg, azimuthDeg }), [elevationDeg, azimuthDeg]);
}
