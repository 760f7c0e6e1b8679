// Ways to make the page's workers misbehave, the same on a machine of any speed.

/** Runs some code in the next worker of a kind, before its own. */
export function prefixWorker(page, kind, code) {
  const prefix = async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: code + (await response.text()) });
  };
  return page.route(`**/${kind}-*.js`, prefix, { times: 1 });
}

/** Keeps the optimizer's thread busy for good once it has sent generation 5. */
export const stallOptimizer = (page) =>
  prefixWorker(
    page,
    'optimizer',
    `const send = MessagePort.prototype.postMessage;
    let sent = 0;
    MessagePort.prototype.postMessage = function (...message) {
      send.apply(this, message);
      while (++sent > 5);
    };`,
  );

/** It ends without a word as it is given its second job, as if the system had killed it. */
export const killAtSecondJob = (page, kind) =>
  prefixWorker(
    page,
    kind,
    `let calls = 0;
    addEventListener('message', (event) => {
      if (event.data.path?.[0] === 'holdLock' || ++calls < 2) return;
      event.stopImmediatePropagation();
      close();
    });`,
  );

/** The next worker of a kind throws in the middle of its work, when it first takes a sine. */
export const throwInWorker = (page, kind) =>
  prefixWorker(
    page,
    kind,
    `addEventListener('message', () => {
      Math.sin = () => {
        throw new RangeError('Planted fault');
      };
    });`,
  );

/** Keeps new workers of a kind from starting until `act` is done. */
export async function whileHeld(page, kind, act) {
  let release;
  const hasActed = new Promise((resolve) => (release = resolve));
  await page.route(`**/${kind}-*.js`, (route) => hasActed.then(() => route.continue()));
  await act();
  release();
}

/** Keeps the estimator's thread busy for good once it reports progress, on a machine of any speed. */
export async function stallAtFirstReport(page) {
  const stall = `
    const send = MessagePort.prototype.postMessage;
    MessagePort.prototype.postMessage = function (...message) {
      send.apply(this, message);
      while (message[0].argumentList?.[0].value > 0.1);
    };
    let clock = 0;
    performance.now = () => (clock += 100);`;
  await prefixWorker(page, 'estimator', stall);
}
