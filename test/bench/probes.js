// These run in the page. Each watches from outside, so the product carries nothing for the benchmark.

/* global document, window, performance, addEventListener, requestAnimationFrame, setTimeout */
/* global MessageChannel, MutationObserver, PerformanceObserver */

/** From the next key or click to the end of the frame that paints the last change in a plot or a metric, in ms. */
export function timeUntilDrawn(quietMs) {
  const watched = '[role=img], table, [role=listbox], [aria-label=Warnings]';
  return new Promise((resolve) => {
    const begin = ({ timeStamp }) => {
      let [changedAt, paintedAt] = [timeStamp, null];
      const { port1, port2 } = new MessageChannel();
      // A message from a frame's callback arrives once that frame is done.
      port1.onmessage = () => (paintedAt = performance.now());
      const observer = new MutationObserver(() => {
        changedAt = performance.now();
        if (window.event || !document.timeline) return void requestAnimationFrame(() => port2.postMessage(0));
        requestAnimationFrame(() => port2.postMessage(0));
      });
      for (const element of document.querySelectorAll(watched))
        observer.observe(element, { subtree: true, childList: true, attributes: true, characterData: true });
      const check = () => {
        if (performance.now() - changedAt < quietMs) return setTimeout(check, 50);
        observer.disconnect();
        resolve(paintedAt - timeStamp);
      };
      check();
    };
    for (const type of ['keydown', 'pointerup']) addEventListener(type, begin, { once: true, capture: true });
  });
}
