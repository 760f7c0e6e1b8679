// Puts one sentence in the studio's place if this browser cannot run it. main.tsx then finds no root, and
// starts nothing. This file is ES5 and stays out of the bundle, which an old browser cannot even parse.
// Web Locks, service workers and the clipboard are not asked for: plain HTTP lacks them, and the page copes.

(function () {
  /** A module of one function, which puts a zero in each lane of a SIMD vector. */
  var SIMD_MODULE = [
    0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11,
  ];

  /** Each of the oldest browsers is told by the last thing that it gained. vite.config.ts builds for them. */
  function isRecent() {
    return (
      window.CSS &&
      // Firefox 128 and Safari 16.4, for Tailwind's @property.
      CSS.registerProperty &&
      // Chrome 117, for the grouping board.
      CSS.supports('grid-template-rows', 'subgrid') &&
      // These came earlier in all three, but another engine may lack them.
      CSS.supports('color', 'color-mix(in oklab, red, red)') &&
      Array.prototype.toSorted &&
      window.structuredClone
    );
  }

  function compiles(bytes) {
    try {
      return Boolean(new WebAssembly.Module(bytes));
      // eslint-disable-next-line no-unused-vars -- ES5 must name the error.
    } catch (error) {
      return false;
    }
  }

  function obstacle() {
    if (!isRecent())
      return 'This browser is too old for Beam Studio, which needs at least Chrome or Edge 117, Firefox 128 or Safari 16.4.';
    if (location.protocol === 'file:')
      return 'Beam Studio cannot run from a file, so run “beam-studio serve” or put this folder on a web server.';
    if (!window.WebAssembly)
      return 'Beam Studio needs WebAssembly, which this browser has turned off: allow it in the browser’s security settings, or exempt this site from Lockdown Mode.';
    if (!window.Worker)
      return 'Beam Studio needs Web Workers, which this browser has turned off: allow them for this site, or use another browser.';
    var bytes = new Uint8Array(SIMD_MODULE);
    if (!WebAssembly.validate(bytes))
      return 'Beam Studio needs WebAssembly with SIMD, which this browser lacks on this device, so use another browser or device.';
    if (!compiles(bytes))
      return "Beam Studio needs WebAssembly, which this site forbids: ask its administrator to allow 'wasm-unsafe-eval' in the content security policy.";
    return null;
  }

  var sentence = obstacle();
  if (!sentence) return;
  var refusal = document.createElement('p');
  refusal.className = 'refusal';
  refusal.setAttribute('role', 'alert');
  refusal.textContent = sentence;
  document.body.replaceChild(refusal, document.getElementById('root'));
})();
