/** Passes a call on only if the last that it passed is `everyMs` ago. The caller sees to the final one. */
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
