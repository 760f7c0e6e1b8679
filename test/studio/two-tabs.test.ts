// Neither tab is told of the other's changes here, as when it is asleep.

import { beforeEach, expect, test } from 'vitest';
import { ownChannel } from '../../src/scenario/channel.ts';
import { ROOFTOP, SMALL } from '../support/designs.ts';
import { table } from '../support/path-files.js';
import { OWN_PATHS } from '../support/scenarios.ts';
import { memoryStorage } from '../support/storage.ts';
import {
  designOf,
  fileNamesOf,
  importFile,
  openTab,
  pinLabelsOf,
  recentNamesOf,
  reload,
  rename,
  runsOf,
  scenarioOf,
  startRun,
} from '../support/tabs.ts';

let left, right;
beforeEach(async () => {
  left = await openTab();
  right = await openTab(left.browser);
});

const newTab = () => openTab(left.browser);

test('each keeps its own design and scenario, a new tab gets the last, and both are among the recent', async () => {
  rename(left, 'Left');
  left.workspace.changeScenario({ snrDb: 20 });
  rename(right, 'Right');
  const tabs = [await reload(left), await reload(right), await newTab()];
  expect(tabs.map((tab) => `${designOf(tab).name} ${scenarioOf(tab).snrDb}`)).toEqual([
    'Left 20',
    'Right 5',
    'Right 5',
  ]);
  expect(recentNamesOf(tabs[2]).sort()).toEqual(['Left', 'Right']);
});

test('a tab that only looked at a design still has it after the other moves on', async () => {
  rename(left, 'Before');
  const onlooker = await newTab();
  rename(left, 'After');
  expect(designOf(await reload(onlooker)).name).toBe('Before');
});

test('a duplicated tab does not write over the original’s recent design', async () => {
  rename(left, 'Original');
  const original = await reload(left);
  rename(await openTab(left.browser, memoryStorage(original.session.items)), 'Copy');
  expect(recentNamesOf(original).sort()).toEqual(['Copy', 'Original']);
});

test('each keeps its own paths and settings, also those that it left at their defaults', async () => {
  for (const [tab, paths] of [
    [left, OWN_PATHS],
    [right, OWN_PATHS.slice(1)],
  ]) {
    tab.workspace.changeScenario({ channel: ownChannel(paths) });
    tab.workspace.changeScenario({ channel: 'sparse' });
  }
  right.optimizer.changeSettings({ seed: 7 });
  const { workspace, optimizer } = await reload(left);
  expect([workspace.getState().ownPaths, optimizer.getState().settings.seed]).toEqual([OWN_PATHS, 1]);
});

test('both add to the same pins, and one that is removed does not come back', async () => {
  left.pins.add({ label: '', design: SMALL });
  right.pins.add({ label: '', design: ROOFTOP });
  left.pins.remove(left.pins.getState().pins[0]);
  right.pins.add({ label: 'Third', design: SMALL });
  const tab = await newTab();
  expect(pinLabelsOf(tab)).toEqual(['Pin 2', 'Third']);
  expect(tab.pins.getState().pins[0].design).toEqual(ROOFTOP);
});

test('the files and the runs of both are kept, and each finds the other’s once', async () => {
  for (const [seed, tab] of [left, right].entries()) {
    await importFile(tab, `${seed}.csv`, table([[seed, -10, -80, 0]]));
    await startRun(tab, `Run ${seed}`, { seed, trials: 2 });
  }
  await Promise.all([left.files, left.files, left.runs, left.runs].map((store) => store.catchUp()));
  for (const tab of [left, await newTab()]) {
    expect(fileNamesOf(tab).sort()).toEqual(['0.csv', '1.csv']);
    expect(
      runsOf(tab)
        .map(({ title }) => title)
        .sort(),
    ).toEqual(['Run 0', 'Run 1']);
  }
});

test('a tab that is behind with a run does not undo the trials that the other has added', async () => {
  await startRun(left, 'Shared', { trials: 3 });
  await right.runs.catchUp();
  await right.runs.extend(runsOf(right)[0], 8);
  left.runs.plot(runsOf(left)[0], { quantity: 'medianDb' });
  expect(runsOf(await newTab())).toMatchObject([{ quantity: 'medianDb', summaries: [{ trials: 8 }] }]);
});
