// Quick drawings run at the start of a frame, so that an edit shows whole in that frame. Slow ones, and all
// during a drag, run between frames, so that the pointer is followed first.

import { flushSync } from 'react-dom';
import { isDragging } from '../browser/pointer.ts';

interface Request {
  draw: () => void;
  fail: (error: unknown) => void;
  isSlow?: boolean;
}

/** No further drawing is begun after this long. */
const BUDGET_MS = { inFrame: 30, betweenFrames: 3 };

/** The latest drawing asked of each plot, longest waiting first. */
const pending = new Map<object, Request>();
/** A message from a frame's callback arrives right after that frame. A timer would wait behind the next. */
let afterFrame: MessageChannel | undefined;
let isScheduled = false;
let hasDrawn = false;
let isFrameCrowded = false;

function perform(plot: object, { draw, fail }: Request): void {
  pending.delete(plot);
  hasDrawn = true;
  try {
    flushSync(draw);
  } catch (error) {
    fail(error);
  }
}

function beforeFrame(): void {
  const deadline = isDragging() || isFrameCrowded ? 0 : performance.now() + BUDGET_MS.inFrame;
  isFrameCrowded = false;
  for (const [plot, request] of pending)
    if (!request.isSlow && performance.now() < deadline) perform(plot, request);
  afterFrame ??= new MessageChannel();
  afterFrame.port1.onmessage = betweenFrames;
  afterFrame.port2.postMessage(null);
}

function betweenFrames(): void {
  const deadline = performance.now() + BUDGET_MS.betweenFrames;
  for (const [plot, request] of pending) {
    perform(plot, request);
    if (performance.now() > deadline) break;
  }
  isScheduled = pending.size > 0;
  if (isScheduled) requestAnimationFrame(beforeFrame);
}

export function queueDraw(plot: object, request: Request): void {
  pending.set(plot, request);
  if (!isScheduled) requestAnimationFrame(beforeFrame);
  isScheduled = true;
}

/** Keeps all drawing out of the next frame, for a change whose own layout fills that frame. */
export function spareNextFrame(): void {
  isFrameCrowded = true;
}

export function cancelDraw(plot: object): void {
  pending.delete(plot);
}

/** Also true while the page waits for its first plot. */
export const isDrawing = (): boolean => !hasDrawn || pending.size > 0;
