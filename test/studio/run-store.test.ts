import { beforeEach, expect, test } from 'vitest';
import { isPartial } from '../../src/experiments/sweep.ts';
import { resultIn } from '../../src/documents/result-file.ts';
import { runSweep } from '../../src/index.ts';
import { whyNotExtensible } from '../../src/studio/experiments-view/run.ts';
import { fixture, SMALL } from '../support/designs.ts';
import { untimed } from '../support/sweeps.ts';
import { importFile, openTab, reload, runsOf, startRun } from '../support/tabs.ts';

const SETTINGS = { snrDb: [0, 10], elevationRangeDeg: [-25, -5], trials: 12 };
const inLibrary = (settings) => untimed(runSweep([SMALL], settings));

let tab;
beforeEach(async () => void (tab = await openTab()));

test('a finished run comes back with the library’s figures, and is shown as it was', async () => {
  await startRun(tab, 'By SNR', SETTINGS);
  const [run] = runsOf(tab);
  expect(untimed(run.summaries)).toEqual(inLibrary(SETTINGS));
  expect(runsOf(await openTab(tab.browser))[0].summaries).toEqual(run.summaries);
  tab.runs.plot(run, { quantity: 'medianDb' });
  expect((await reload(tab)).runs.getState()).toMatchObject({
    shown: run.id,
    runs: [{ id: run.id, title: 'By SNR', quantity: 'medianDb', job: null }],
  });
});

test('a stopped run comes back with its trials, and goes on to the figures of one that ran through', async () => {
  let batches = 0;
  tab.pool.afterBatch = () => ++batches === 3 && runsOf(tab)[0].job.stop();
  await startRun(tab, 'By SNR', SETTINGS);
  const again = await reload(tab);
  const [stopped] = runsOf(again);
  expect([isPartial(stopped.sweep), stopped.summaries[1].trials > 0]).toEqual([true, true]);
  expect(stopped.summaries).toEqual(runsOf(tab)[0].summaries);
  await again.runs.extend(stopped, SETTINGS.trials);
  expect(untimed(runsOf(again)[0].summaries)).toEqual(inLibrary(SETTINGS));
});

test('a page that is left in the middle of a run stores the trials so far', async () => {
  let [batches, reloaded] = [0, null];
  tab.pool.afterBatch = () => ++batches === 3 && tab.runs.saveRunning() && (reloaded = reload(tab));
  await startRun(tab, 'By SNR', SETTINGS);
  const [{ sweep, summaries }] = runsOf(await reloaded);
  // The first batch, which a run stores by itself, has no trials of the second point.
  expect([isPartial(sweep), summaries[1].trials > 0, tab.runs.saveRunning()]).toEqual([true, true, false]);
});

test('more trials extend a run, and fewer trials or another sector make a new one', async () => {
  const counts = [];
  for (const changes of [
    { trials: 4 },
    { trials: 6 },
    { trials: 2 },
    { trials: 6, elevationRangeDeg: [-9, 0] },
  ]) {
    await startRun(tab, 'By SNR', { ...SETTINGS, ...changes });
    counts.push(runsOf(await reload(tab)).length);
  }
  expect(counts).toEqual([1, 1, 2, 3]);
});

test('a run over a file can be extended after a reload, and asks for the file once that is removed', async () => {
  const channel = await importFile(tab, 'street.csv', fixture('paths/clean.csv'));
  await startRun(tab, 'Street', { channel, trials: 3 });
  const again = await reload(tab);
  await again.runs.extend(runsOf(again)[0], 6);
  expect(untimed(runsOf(again)[0].summaries)).toEqual(inLibrary({ channel, trials: 6 }));

  await again.files.remove(again.files.getState().files[0]);
  const last = await reload(again);
  expect(runsOf(last)[0].summaries).toEqual(runsOf(again)[0].summaries);
  expect(whyNotExtensible(runsOf(last)[0], last.files.getState())).toContain('open street.csv');
});

test('a result that was opened comes back, and still names the release that made it', async () => {
  tab.runs.open([
    { name: 'old.json', ...resultIn({ ...JSON.parse(fixture('result-v1.json')), release: '0.0.1' }) },
  ]);
  const again = await reload(tab);
  expect(runsOf(again)[0].summaries).toEqual(runsOf(tab)[0].summaries);
  expect(whyNotExtensible(runsOf(again)[0], again.files.getState())).toContain('Made by Beam Studio 0.0.1');
});

test('a run that is discarded stays away, unless it is brought back', async () => {
  await startRun(tab, 'By SNR', { trials: 2 });
  await tab.runs.discard(runsOf(tab)[0]);
  expect(runsOf(await reload(tab))).toEqual([]);
  tab.runs.bringBack(tab.runs.getState().discarded);
  expect(runsOf(await reload(tab))).toMatchObject([{ title: 'By SNR', summaries: [{ trials: 2 }] }]);
});
