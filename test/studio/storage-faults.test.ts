// Full, blocked or corrupt storage gives a notice, and costs nothing else.

import { beforeEach, expect, test } from 'vitest';
import { ownChannel } from '../../src/scenario/channel.ts';
import { PAPER, ROOFTOP, SMALL } from '../support/designs.ts';
import { table } from '../support/path-files.js';
import { OWN_PATHS } from '../support/scenarios.ts';
import {
  designOf,
  fileNamesOf,
  importFile,
  messagesOf,
  openTab,
  pinLabelsOf,
  recentNamesOf,
  reload,
  rename,
  runsOf,
  startRun,
} from '../support/tabs.ts';

const importAnother = (tab) => importFile(tab, 'new.csv', table([[5, -20, -70, 0]]));

const WORK = {
  design: 'Mine',
  pins: ['Kept'],
  'own-paths': 2,
  'optimiser-settings': 7,
  'estimate-settings': 8,
  'sweep-settings': 9,
  files: ['street.csv'],
  runs: ['Kept'],
};
const workIn = (tab) => ({
  design: designOf(tab).name,
  pins: pinLabelsOf(tab),
  'own-paths': tab.workspace.getState().ownPaths.length,
  'optimiser-settings': tab.optimizer.getState().settings.seed,
  'estimate-settings': tab.estimate.getState().draw.seed,
  'sweep-settings': tab.form.getState().seed,
  files: fileNamesOf(tab),
  runs: runsOf(tab).map(({ title }) => title),
});

let tab, browser;
beforeEach(async () => {
  ({ browser } = tab = await openTab());
  rename(tab, 'Mine');
  tab.pins.add({ label: 'Kept', design: SMALL });
  for (const channel of [ownChannel(OWN_PATHS), 'sparse']) tab.workspace.changeScenario({ channel });
  tab.optimizer.changeSettings({ seed: 7 });
  tab.estimate.changeDraw({ seed: 8 });
  tab.form.change({ seed: 9 });
  await importFile(tab, 'street.csv', table([[30, -10, -80, 90]]));
  await startRun(tab, 'Kept', { trials: 2 });
});

test('when the shared storage is full, the tab says so once and keeps its work over a reload', async () => {
  browser.local.fault = 'full';
  rename(tab, 'Later');
  expect(messagesOf(tab)).toEqual([expect.stringContaining('storage is full')]);
  tab.notices.dismiss('storage');
  tab.pins.add({ label: 'Later', design: ROOFTOP });
  tab.optimizer.changeSettings({ seed: 70 });
  expect(messagesOf(tab)).toEqual([]);
  expect(workIn(await openTab(browser))).toEqual(WORK);
  const later = { ...WORK, design: 'Later', pins: ['Kept', 'Later'] };
  expect(workIn(await reload(tab))).toEqual({ ...later, 'optimiser-settings': 70 });

  browser.local.fault = null;
  const again = await reload(tab);
  expect(recentNamesOf(again).sort()).toEqual(['Later', 'Mine']);
  expect(pinLabelsOf(await openTab(browser))).toEqual(later.pins);
});

test('when the tab’s own storage is full, its older copy does not win over the shared one', async () => {
  tab.session.fault = 'full';
  rename(tab, 'Later');
  tab.form.change({ seed: 90 });
  expect(workIn(await reload(tab))).toEqual({ ...WORK, design: 'Later', 'sweep-settings': 90 });
});

test('when the database is full, a new file or run is named, and is there until the reload', async () => {
  browser.files.fault = browser.runs.fault = 'full';
  await importAnother(tab);
  expect(messagesOf(tab)).toEqual([expect.stringMatching(/is full, so “new.csv” lasts only.*make room/)]);
  await startRun(tab, 'New', { seed: 2, trials: 2 });
  expect(messagesOf(tab)).toEqual([expect.stringContaining('is full, so “New” lasts only')]);
  expect(runsOf(tab)[0]).toMatchObject({ job: null, failure: null, summaries: [{ trials: 2 }] });
  expect(fileNamesOf(tab)).toContain('new.csv');
  expect(workIn(await reload(tab))).toEqual(WORK);
});

test('when only the database is blocked, the design and the settings are still there', async () => {
  browser.files.fault = browser.runs.fault = 'blocked';
  const again = await reload(tab);
  expect(messagesOf(again)).toEqual([expect.stringContaining('blocked, so imported files and runs')]);
  expect(workIn(again)).toEqual({ ...WORK, files: [], runs: [] });
});

test('when all is blocked, the studio works, and says that the design is at risk too', async () => {
  const areas = [tab.session, browser.local, browser.files, browser.runs];
  for (const area of areas) area.fault = 'blocked';
  const blocked = await reload(tab);
  expect(messagesOf(blocked)).toContainEqual(expect.stringMatching(/is blocked, so your work.*Export JSON/));
  rename(blocked, 'New');
  for (const label of ['A', 'B']) blocked.pins.add({ label, design: SMALL });
  await importAnother(blocked);
  await startRun(blocked, 'New', { trials: 2 });
  expect(workIn(blocked)).toMatchObject({
    design: 'New',
    pins: ['A', 'B'],
    files: ['new.csv'],
    runs: ['New'],
  });
  await blocked.runs.discard(runsOf(blocked)[0]);
  expect([runsOf(blocked), recentNamesOf(blocked)]).toEqual([[], []]);

  for (const area of areas) area.fault = null;
  expect(workIn(await reload(tab))).toEqual(WORK);
});

test.each([
  ['design', PAPER.name, (text) => text.slice(0, -20)],
  ['design', PAPER.name, (text) => text.replace('[-30,0]', '[0,-30]')],
  ['pins', [], (text) => text.replace('"version":1', '"version":2')],
  ['own-paths', 0, (text) => text.replace('-21', '-210')],
  ['optimiser-settings', 1, (text) => text.replace('"effort":1', '"effort":-1')],
  ['estimate-settings', 1, () => 'null'],
  ['sweep-settings', 1, (text) => text.replace('"guests":[]', '"guests":[{}]')],
])('damaged text of the %s gets a notice and is set aside (%#)', async (name, byDefault, damage) => {
  const key = `beam-studio/${name}`;
  const text = damage(browser.local.getItem(key));
  browser.local.setItem(key, text);
  const next = await openTab(browser);
  expect(messagesOf(next)).toEqual([
    expect.stringContaining(`The ${name.replace('-', ' ')} saved in this browser could not be read`),
  ]);
  expect(workIn(next)).toEqual({ ...WORK, [name]: byDefault });
  rename(next, 'Afresh');
  expect(next.recent.list().unreadable).toMatchObject([{ what: name, text }]);
  expect(recentNamesOf(next).sort()).toEqual(['Afresh', 'Mine']);
});

test.each([
  ['files', 'is no record', () => 42, 'not a'],
  ['files', 'has lost its bytes', (record) => ({ ...record, bytes: {} }), 'bytes of street.csv are missing'],
  ['files', 'has other bytes', (record) => ({ ...record, bytes: new Blob(['?']) }), 'street.csv: '],
  ['files', 'is from a later release', (record) => ({ ...record, version: 99 }), 'Update Beam Studio'],
  ['runs', 'has no result', (record) => ({ ...record, result: null }), 'not a result'],
  [
    'runs',
    'has lost its samples',
    (record) => ({ ...record, result: { ...record.result, samples: [] } }),
    'damaged',
  ],
])(
  'one of the %s that %s gets a notice, and stays until the user removes it',
  async (kind, _, damage, cause) => {
    const { items } = browser[kind];
    items.set('0', damage([...items.values()][0]));
    const again = await reload(tab);
    expect(messagesOf(again)).toEqual([expect.stringMatching(new RegExp(`could not be read.*${cause}`))]);
    expect([workIn(again), items.has('0')]).toEqual([WORK, true]);
    again.notices.getState().notices[0].action.run();
    const last = await reload(again);
    expect([workIn(last), messagesOf(last)]).toEqual([WORK, []]);
  },
);
