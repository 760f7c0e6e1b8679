import type { Key } from 'react-aria-components';
import { create } from 'zustand';
import { useGroupCount } from './design-store.ts';

/** φ₁ and θ₀ of the vertical ambiguity. */
export interface Cut {
  elevationDeg: number;
  azimuthDeg: number;
}

/** What the user is looking at. None of it is in the undo history. */
interface ViewState {
  view: Key;
  isHelpOpen: boolean;
  hoveredGroup: number | null;
  cut: Cut;
  showsWideBeam: boolean;
  showsRandomBeam: boolean;
  showsContiguousPattern: boolean;
  showsRandomPattern: boolean;
  showsCandidates: boolean;
  showsOtherEstimators: boolean;
  showsBounds: boolean;
}

export type ViewSwitch = Extract<keyof ViewState, `shows${string}`>;

export const useView = create<ViewState>(() => ({
  view: 'design',
  isHelpOpen: false,
  hoveredGroup: null,
  cut: { elevationDeg: -15, azimuthDeg: 0 },
  showsWideBeam: true,
  showsRandomBeam: false,
  showsContiguousPattern: false,
  showsRandomPattern: false,
  showsCandidates: true,
  showsOtherEstimators: false,
  showsBounds: true,
}));

export function hoverGroup(hoveredGroup: number | null): void {
  if (hoveredGroup !== useView.getState().hoveredGroup) useView.setState({ hoveredGroup });
}

/** Null also when the hovered group has gone from under the pointer. */
export function useHoveredGroup(): number | null {
  const groups = useGroupCount();
  return useView(({ hoveredGroup }) => (hoveredGroup && hoveredGroup <= groups ? hoveredGroup : null));
}

/** Props that make an element highlight a group everywhere. */
export function highlights(group: number): { onPointerEnter: () => void; onPointerLeave: () => void } {
  return { onPointerEnter: () => hoverGroup(group), onPointerLeave: () => hoverGroup(null) };
}
