let latest = { buttons: 0, timeStamp: 0 };

export function trackPointer(): void {
  for (const type of ['pointermove', 'pointerup', 'pointercancel'] as const)
    window.addEventListener(type, ({ buttons, timeStamp }) => (latest = { buttons, timeStamp }), {
      capture: true,
    });
}

/** Whether a button is held, and the pointer has moved within so many ms. Slow work waits meanwhile. */
export const isDragging = (withinMs = Infinity): boolean =>
  latest.buttons !== 0 && performance.now() - latest.timeStamp < withinMs;

export const isTouchScreen = (): boolean => matchMedia('(pointer: coarse)').matches;
