import { type KeyboardEvent, type PointerEvent, type ReactNode, useRef } from 'react';
import { clamp } from '../../../numerics/scalars.ts';
import { fixed } from '../../../design/wording.ts';
import type { Path } from '../../../channels/paths.ts';
import { useUnmount } from '../../controls/use-unmount.ts';
import type { PlotArea } from '../../plots/figure.ts';
import { workspace } from '../../workspace/workspace-store.ts';
import { changePath, removePath } from '../paths/path-edits.ts';
import { frontAzimuthDeg, onSideOf } from './sky.ts';

interface PathHandleProps {
  path: Path;
  index: number;
  /** In pixels. */
  diameter: number;
  area: PlotArea;
  onDragChange: (isDragging: boolean) => void;
}

interface Drag {
  clientX: number;
  clientY: number;
  from: [azimuthDeg: number, elevationDeg: number];
  hasMoved: boolean;
  giveUp: () => void;
}

const STEP_DEG = 0.1;
const KEY_DIRECTIONS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, -1],
  ArrowUp: [0, 1],
};
/** A press that moves less than this many pixels is a click. */
const LEAST_DRAG = 3;

const within = (degrees: number, [low, high]: readonly number[]): number =>
  Number(clamp(degrees, Math.max(-90, low), Math.min(90, high)).toFixed(2));

/** A true path on the plot, which the pointer and the arrow keys move. */
export function PathHandle({
  path,
  index,
  diameter,
  area: { x, y },
  onDragChange,
}: PathHandleProps): ReactNode {
  const drag = useRef<Drag>(null);
  const azimuth = frontAzimuthDeg(path);
  const elevation = path.elevationDeg;
  const moveTo = (azimuthDeg: number, elevationDeg: number, continuesStep: boolean): void =>
    void changePath(
      index,
      { azimuthDeg: onSideOf(path, within(azimuthDeg, x)), elevationDeg: within(elevationDeg, y) },
      continuesStep,
    );

  const begin = ({ button, currentTarget, pointerId, clientX, clientY }: PointerEvent): void => {
    if (button !== 0) return;
    currentTarget.setPointerCapture(pointerId);
    drag.current = {
      clientX,
      clientY,
      from: [azimuth, elevation],
      hasMoved: false,
      giveUp: workspace.checkpoint(),
    };
    onDragChange(true);
  };
  const move = ({ currentTarget: { parentElement: frame }, clientX, clientY }: PointerEvent): void => {
    if (!drag.current || !frame) return;
    const { from, hasMoved } = drag.current;
    const right = clientX - drag.current.clientX;
    const up = drag.current.clientY - clientY;
    if (!hasMoved && Math.hypot(right, up) < LEAST_DRAG) return;
    drag.current.hasMoved = true;
    moveTo(
      from[0] + (right * (x[1] - x[0])) / frame.clientWidth,
      from[1] + (up * (y[1] - y[0])) / frame.clientHeight,
      hasMoved,
    );
  };
  const end = (keeps: boolean): void => {
    if (!drag.current) return;
    if (!keeps && drag.current.hasMoved) drag.current.giveUp();
    drag.current = null;
    onDragChange(false);
  };
  useUnmount(() => end(true));
  const press = (event: KeyboardEvent): void => {
    if (drag.current) {
      // No undo in the middle of a drag.
      event.stopPropagation();
      if (event.key === 'Escape') end(false);
    } else if (event.key in KEY_DIRECTIONS) {
      event.preventDefault();
      const [right, up] = KEY_DIRECTIONS[event.key].map((sign) => sign * (event.shiftKey ? 1 : STEP_DEG));
      moveTo(azimuth + right, elevation + up, event.repeat);
    } else if ((event.key === 'Delete' || event.key === 'Backspace') && !event.repeat) {
      // The next path takes this handle's place, and a second press must not remove it too.
      event.currentTarget.parentElement?.focus();
      removePath(index);
    }
  };

  const left = (azimuth - x[0]) / (x[1] - x[0]);
  const bottom = (elevation - y[0]) / (y[1] - y[0]);
  if (Math.max(Math.abs(left - 0.5), Math.abs(bottom - 0.5)) > 0.51) return null;
  const name = `Path ${index + 1}: azimuth ${fixed(path.azimuthDeg, 2)}°, elevation ${fixed(elevation, 2)}°, ${fixed(path.powerDb, 1)} dB`;
  return (
    <button
      type="button"
      // Or Safari would give it no focus on a press, and Escape would not reach it.
      tabIndex={0}
      aria-label={name}
      aria-description="Arrow keys move it, and Delete removes it."
      title={name}
      className="border-ink hover:bg-ink/10 pointer-events-auto absolute -translate-x-1/2 translate-y-1/2 cursor-move touch-none rounded-full border-[1.5px] outline-offset-2! select-none before:absolute before:-inset-1 pointer-coarse:before:-inset-3"
      style={{ left: `${100 * left}%`, bottom: `${100 * bottom}%`, width: diameter, height: diameter }}
      onPointerDown={begin}
      onPointerMove={move}
      onPointerUp={() => end(true)}
      onPointerCancel={() => end(false)}
      onKeyDown={press}
    >
      <span className="text-muted absolute bottom-3/4 left-full text-xs">{index + 1}</span>
    </button>
  );
}
