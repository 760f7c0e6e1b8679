// What the Design view's plots show. None of it is in the undo history.

import { createStore, useStore } from 'zustand';
import { type Readable, readable } from '../browser/readable.ts';
import { useGroupCount } from '../workspace/use-workspace.ts';

/** φ₁ and θ₀ of the vertical ambiguity. */
export interface Cut {
  elevationDeg: number;
  azimuthDeg: number;
}

type OverlayName = 'wideBeam' | 'randomBeam' | 'contiguousPattern' | 'randomPattern';

interface DisplayState {
  hoveredGroup: number | null;
  cut: Cut;
  overlays: Record<OverlayName, boolean>;
}

interface DisplayStore extends Readable<DisplayState> {
  hoverGroup: (group: number | null) => void;
  chooseCut: (cut: Cut) => void;
  showOverlay: (name: OverlayName, isOn: boolean) => void;
}

export function createDisplayStore(): DisplayStore {
  const store = createStore<DisplayState>(() => ({
    hoveredGroup: null,
    cut: { elevationDeg: -15, azimuthDeg: 0 },
    overlays: { wideBeam: true, randomBeam: false, contiguousPattern: false, randomPattern: false },
  }));
  return {
    ...readable(store),
    hoverGroup: (hoveredGroup) => store.setState({ hoveredGroup }),
    chooseCut: (cut) => store.setState({ cut }),
    showOverlay: (name, isOn) =>
      store.setState(({ overlays }) => ({ overlays: { ...overlays, [name]: isOn } })),
  };
}

export const displayStore = createDisplayStore();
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

/** Props for an overlay's `LegendSwitch`. */
export function useOverlay(name: OverlayName): { isOn: boolean; onChange: (isOn: boolean) => void } {
  const isOn = useStore(displayStore, ({ overlays }) => overlays[name]);
  return { isOn, onChange: (next) => displayStore.showOverlay(name, next) };
}
