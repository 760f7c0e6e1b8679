import { type KeyboardEvent, type PointerEvent, type ReactNode, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { clamp } from '../../../numerics/scalars.ts';
import { withBeams } from '../../../design/edits.ts';
import { fixed } from '../../../design/wording.ts';
import { useUnmount } from '../../controls/use-unmount.ts';
import { commitOrNotify, type Edit } from '../../workspace/workspace-store.ts';
import { endDrag, previewDrag } from '../drag-edit.ts';

interface EdgeHandleProps {
  edgesDeg: readonly number[];
  index: number;
  /** In pixels, to make room for its neighbours. With null it shows only on hover or focus. */
  labelShift: number | null;
  shownDeg: readonly [number, number];
  onDragChange: (isDragging: boolean) => void;
}

const STEP_DEG = 0.1;
const KEY_DIRECTIONS: Record<string, number> = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 };

/** Moves one edge. It pushes the edges in its way ahead of it, one step apart. */
const pushed = (edgesDeg: readonly number[], moved: number, degrees: number): number[] =>
  edgesDeg.map((edge, index) => {
    if (index === moved) return degrees;
    const nearest = Number((degrees + STEP_DEG * (index - moved)).toFixed(9));
    return index < moved ? Math.min(edge, nearest) : Math.max(edge, nearest);
  });

export function EdgeHandle({
  edgesDeg,
  index,
  labelShift,
  shownDeg: [fromDeg, toDeg],
  onDragChange,
}: EdgeHandleProps): ReactNode {
  const drag = useRef<{ startX: number; startDeg: number; degPerPixel: number }>(null);
  // The handle is at the pointer in every frame, ahead of the design.
  const [draggedDeg, setDraggedDeg] = useState<number | null>(null);
  const edge = draggedDeg ?? edgesDeg[index];
  const below = edgesDeg[index - 1] ?? -Infinity;
  const above = edgesDeg[index + 1] ?? Infinity;
  // An outer edge pushes the inner ones along, and stops only when they have no room left.
  const last = edgesDeg.length - 1;
  const closest = STEP_DEG * (edgesDeg.length - 1);
  const least = Math.max(-90, index === last ? edgesDeg[0] + closest : below + STEP_DEG);
  const most = Math.min(90, index === 0 ? edgesDeg[last] - closest : above - STEP_DEG);

  const allowed = (degrees: number): number => clamp(Number(degrees.toFixed(1)), least, most);
  const movedTo =
    (degrees: number): Edit =>
    (design) =>
      withBeams(design, { elevationEdgesDeg: pushed(design.beams.elevationEdgesDeg, index, degrees) });
  const begin = (event: PointerEvent<HTMLElement>): void => {
    const width = event.currentTarget.parentElement?.clientWidth;
    if (event.button !== 0 || !width) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    drag.current = {
      startX: event.clientX,
      startDeg: edge,
      degPerPixel: (toDeg - fromDeg) / width,
    };
    onDragChange(true);
  };
  const move = ({ clientX }: PointerEvent): void => {
    if (!drag.current || (clientX === drag.current.startX && draggedDeg === null)) return;
    const { startX, startDeg, degPerPixel } = drag.current;
    const degrees = allowed(clamp(startDeg + (clientX - startX) * degPerPixel, fromDeg, toDeg));
    flushSync(() => setDraggedDeg(degrees));
    previewDrag(movedTo(degrees));
  };
  const end = (keeps: boolean): void => {
    if (!drag.current) return;
    endDrag(keeps && draggedDeg !== null ? movedTo(draggedDeg) : null);
    setDraggedDeg(null);
    drag.current = null;
    onDragChange(false);
  };
  useUnmount(() => end(false));
  const press = (event: KeyboardEvent): void => {
    // No undo in the middle of a drag.
    if (drag.current) event.stopPropagation();
    if (event.key === 'Escape') end(false);
    if (!(event.key in KEY_DIRECTIONS) || drag.current) return;
    event.preventDefault();
    commitOrNotify(movedTo(allowed(edge + KEY_DIRECTIONS[event.key] * (event.shiftKey ? 1 : STEP_DEG))));
  };

  return (
    <div
      role="slider"
      tabIndex={0}
      aria-label={`Sub-interval edge ${index}`}
      aria-valuenow={edge}
      aria-valuemin={least}
      aria-valuemax={most}
      aria-valuetext={`${fixed(edge, 1)}°`}
      className="group pointer-events-auto absolute -top-6 bottom-0 flex w-4 -translate-x-1/2 cursor-ew-resize touch-none flex-col items-center outline-none select-none hover:z-10 focus:z-10 pointer-coarse:w-8"
      style={{ left: `${(100 * (edge - fromDeg)) / (toDeg - fromDeg)}%` }}
      onPointerDown={begin}
      onPointerMove={move}
      onPointerUp={() => end(true)}
      onPointerCancel={() => end(false)}
      onKeyDown={press}
    >
      <span
        className={`border-edge bg-surface group-hover:border-accent group-focus-visible:bg-accent group-focus-visible:text-on-accent h-4.5 shrink-0 rounded-full border px-1.5 text-xs leading-4 ${labelShift === null ? 'invisible group-hover:visible group-focus:visible' : ''}`}
        style={{ translate: labelShift ?? 0 }}
      >
        {fixed(edge, 1)}°
      </span>
      <svg aria-hidden className="stroke-muted h-1.5 w-px shrink-0 overflow-visible">
        {labelShift !== null && <line x1={labelShift + 0.5} x2={0.5} y2="100%" />}
      </svg>
      <span className="bg-muted group-hover:bg-accent group-focus-visible:bg-accent w-px flex-1 group-hover:w-0.5" />
    </div>
  );
}
