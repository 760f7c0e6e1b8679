// These run in the page. Each watches from outside, so the product carries nothing for the benchmark.

/* global document, window, performance, addEventListener, requestAnimationFrame, setTimeout */
/* global CanvasRenderingContext2D, MessageChannel, MutationObserver, PerformanceObserver */

/**
 * The ms from the next key or click to the end of the frame in which the last of some elements has changed.
 * Only an element's first change counts. With `isText`, a change of style does not.
 */
export function timeUntilDrawn([selector, watchMs, isText]) {
  return new Promise((resolve) => {
    let startedAt;
    const begin = ({ timeStamp }) => {
      if (startedAt) return;
      startedAt = timeStamp;
      let paintedAt = NaN;
      // A message from a frame's callback arrives once that frame is done.
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => (paintedAt = performance.now());
      const observers = [...document.querySelectorAll(selector)].map((element) => {
        const observer = new MutationObserver(() => {
          observer.disconnect();
          requestAnimationFrame(() => port2.postMessage(null));
        });
        observer.observe(element, {
          subtree: true,
          childList: true,
          attributes: !isText,
          characterData: true,
        });
        return observer;
      });
      setTimeout(() => {
        for (const observer of observers) observer.disconnect();
        resolve(paintedAt - startedAt);
      }, watchMs);
    };
    for (const type of ['keydown', 'pointerup']) addEventListener(type, begin, { once: true, capture: true });
  });
}

/** Records an element's text, with the ms since the next key or click, until it matches `end`. */
export function recordTexts([selector, end]) {
  return new Promise((resolve) => {
    const begin = ({ timeStamp }) => {
      const states = [];
      const observer = new MutationObserver(() => {
        const text = document.querySelector(selector)?.innerText ?? '';
        if (text !== states.at(-1)?.text) states.push({ ms: performance.now() - timeStamp, text });
        if (states.length < 2 || !new RegExp(end).test(text)) return;
        observer.disconnect();
        resolve(states);
      });
      observer.observe(document.body, { subtree: true, childList: true, characterData: true });
    };
    for (const type of ['keydown', 'pointerup']) addEventListener(type, begin, { once: true, capture: true });
  });
}

/** For each element and attribute, the times of the frames in which it had changed, for so many ms. */
export function framesWithChange([watched, forMs]) {
  return new Promise((resolve) => {
    const [start, logs] = [performance.now(), watched.map(() => ({ last: null, times: [] }))];
    const look = (time) => {
      watched.forEach(([selector, attribute], index) => {
        const values = [...document.querySelectorAll(selector)]
          .map((each) => each.getAttribute(attribute))
          .join();
        if (values !== logs[index].last) logs[index].times.push(time);
        logs[index].last = values;
      });
      if (time - start < forMs) requestAnimationFrame(look);
      else resolve(logs.map(({ times }) => times));
    };
    requestAnimationFrame(look);
  });
}

/** Painting a canvas changes nothing in the document, so this leaves a mark on it that an observer can see. */
export function markPaintedCanvases() {
  const { prototype } = CanvasRenderingContext2D;
  const paint = prototype.putImageData;
  prototype.putImageData = function (...given) {
    paint.apply(this, given);
    this.canvas.dataset.paintedAt = performance.now();
  };
}

/** The browser reports tasks of 50 ms and more. */
export function watchLongTasks() {
  window.longTasks = [];
  new PerformanceObserver((list) =>
    window.longTasks.push(...list.getEntries().map(({ duration }) => duration)),
  ).observe({
    type: 'longtask',
  });
}

export const takeLongTasks = () => window.longTasks.splice(0);

export function noteFirstPlot() {
  const observer = new MutationObserver(() => {
    if (!document.querySelector('[data-sketch] path')) return;
    window.firstPlotAt = Date.now();
    observer.disconnect();
  });
  observer.observe(document, { subtree: true, childList: true });
}
