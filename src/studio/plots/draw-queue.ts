/** The latest drawing asked of each plot, longest waiting first. */
const pending = new Map<HTMLElement, () => void>();
let isScheduled = false;

/** A redraw takes about a frame, so each has a task of its own, and the pointer is served between them. */
function schedule(): void {
  if (isScheduled || pending.size === 0) return;
  isScheduled = true;
  setTimeout(drawNext);
}

function drawNext(): void {
  const [next] = pending;
  if (next) pending.delete(next[0]);
  isScheduled = false;
  schedule();
  next?.[1]();
}

export function queueDraw(plot: HTMLElement, draw: () => void): void {
  pending.set(plot, draw);
  schedule();
}

export function cancelDraw(plot: HTMLElement): void {
  pending.delete(plot);
}
