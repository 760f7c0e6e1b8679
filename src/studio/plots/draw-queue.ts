// Each drawing has a task of its own, so the pointer and the screen are served between them.

interface Request {
  draw: () => void;
  fail: (error: unknown) => void;
}

/** The latest drawing asked of each plot, longest waiting first. */
const pending = new Map<HTMLElement, Request>();
/** A timer would wait 4 ms between tasks. */
const { port1: inbox, port2: outbox } = new MessageChannel();
let isScheduled = false;
let hasDrawn = false;

function schedule(): void {
  if (isScheduled || pending.size === 0) return;
  isScheduled = true;
  outbox.postMessage(null);
}

inbox.onmessage = () => {
  const [next] = pending;
  isScheduled = false;
  if (!next) return;
  const [plot, { draw, fail }] = next;
  pending.delete(plot);
  hasDrawn = true;
  schedule();
  try {
    draw();
  } catch (error) {
    fail(error);
  }
};

export function queueDraw(plot: HTMLElement, draw: Request['draw'], fail: Request['fail']): void {
  pending.set(plot, { draw, fail });
  schedule();
}

export function cancelDraw(plot: HTMLElement): void {
  pending.delete(plot);
}

/** Also while the page waits for its first plot. */
export const isDrawing = (): boolean => !hasDrawn || pending.size > 0;
