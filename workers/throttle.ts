/** Passes a call on only if the last one ended at least `everyMs` ago. The caller must make the final update itself. */
export function throttled<Args extends unknown[]>(
  everyMs: number,
  call: (...args: Args) => void,
): (...args: Args) => void {
  let calledAt = -Infinity;
  return (...args) => {
    if (performance.now() - calledAt < everyMs) return;
    call(...args);
    calledAt = performance.now();
  };
}
