// Plots draw at the start of a frame, as many as its time allows. The others wait for the next frame.

import { flushSync } from 'react-dom';
import { isDragging } from '../controls/pointer.ts';

interface Request {
  draw: () => void;
  fail: (error: unknown) => void;
}

/** No further plot is begun after this long: enough for every sketch of an edit, or for one drawing by Plotly. */
const BUDGET_MS = 20;
/** In a drag the frame goes first, to follow the pointer, and plots get what it has left of this. */
const BUDGET_IN_DRAG_MS = 11;

/** The latest drawing asked of each plot, longest waiting first. */
const pending = new Map<HTMLElement, Request>();
let isScheduled = false;
let hasDrawn = false;

function schedule(): void {
  if (isScheduled || pending.size === 0) return;
  isScheduled = true;
  requestAnimationFrame((frameStart) => {
    if (isDragging()) setTimeout(drawUntil, 0, frameStart + BUDGET_IN_DRAG_MS);
    else drawUntil(performance.now() + BUDGET_MS);
  });
}

function drawUntil(deadline: number): void {
  for (const [plot, { draw, fail }] of pending) {
    pending.delete(plot);
    hasDrawn = true;
    try {
      flushSync(draw);
    } catch (error) {
      fail(error);
    }
    if (performance.now() > deadline) break;
  }
  isScheduled = false;
  schedule();
}

export function queueDraw(plot: HTMLElement, draw: Request['draw'], fail: Request['fail']): void {
  pending.set(plot, { draw, fail });
  schedule();
}

export function cancelDraw(plot: HTMLElement): void {
  pending.delete(plot);
}

/** Also while the page waits for its first plot. */
export const isDrawing = (): boolean => !hasDrawn || pending.size > 0;
