// Whether the page keeps anything from edits and from stopped runs.

import console from 'node:console';
import { chooseChannel, press, settled, setUnder, show, withStudio } from './browser.js';

async function measured(page) {
  await settled(page);
  await page.waitForTimeout(1000);
  const session = await page.context().newCDPSession(page);
  for (let round = 0; round < 3; round++) await session.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
  const { nodes, jsEventListeners } = await session.send('Memory.getDOMCounters');
  await session.detach();
  const megabytes = (bytes) => Number((bytes / 1e6).toFixed(1));
  return {
    'heap (MB)': megabytes(usedSize),
    'typed arrays (MB)': megabytes(backingStorageSize),
    'DOM nodes': nodes,
    listeners: jsEventListeners,
    workers: page.workers().length,
  };
}

/** Columns and edges in turn, each to a design not seen before, with a pause for Plotly and the trials now and then. */
async function edit(page, count, round) {
  for (let index = 0; index < count / 2; index++) {
    await page.getByRole('listbox').press(index % 64 === 0 ? 'Home' : 'ArrowRight');
    const name = await page
      .getByRole('option', { name: /^Column/, selected: true })
      .getAttribute('aria-label');
    await page.keyboard.press(String((Number(/group (\d)/.exec(name)[1]) % 4) + 1));
    await page
      .getByRole('slider')
      .nth(1 + (round % 3))
      .press(index % 50 < 25 ? 'ArrowRight' : 'ArrowLeft');
    if (index % 5 === 0) await page.waitForTimeout(600);
  }
}

/** Optimizers, estimators and sweeps, as 2 : 2 : 1. Each sweep is discarded, as its trials are the user's to keep. */
async function stopRuns(page, count) {
  const stop = async (start) => {
    await press(page, start);
    await page.waitForTimeout(400);
    await press(page, 'Stop');
  };
  for (let done = 0; done < count; done += 5) {
    for (const [view, start] of [
      ['Design', 'Optimize'],
      ['Estimate', 'Estimate'],
    ]) {
      await show(page, view);
      await stop(start);
      await stop(start);
    }
    await show(page, 'Experiments');
    await stop('Run');
    await press(page, 'Discard this run');
  }
  await show(page, 'Design');
}

await withStudio(async (open) => {
  const page = await open();
  await setUnder(page, 'Settings', { 'Effort (×)': 100 });
  await show(page, 'Estimate');
  await chooseChannel(page, 'cdl-c');
  for (const name of ['Turbo-VBI', 'Cluster-VBI']) await page.getByRole('checkbox', { name }).check();
  await show(page, 'Design');
  const rows = { 'At the start': await measured(page) };
  // The first round fills the undo history and compiles the code.
  for (let round = 1; round <= 3; round++) {
    await edit(page, 500, round);
    await stopRuns(page, 50);
    rows[`After ${500 * round} edits and ${50 * round} stopped runs`] = await measured(page);
  }
  console.table(rows);
});
