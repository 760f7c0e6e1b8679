// Work that names a file as an earlier release read it.

import { expect, test } from 'vitest';
import { lacksContent } from '../../src/scenario/channel.ts';
import { whyNoChannels } from '../../src/studio/experiments-view/run.ts';
import { storedNamesake } from '../../src/studio/workspace/file-store.ts';
import { fixture, TINY } from '../support/designs.ts';
import { storedFixture } from '../support/records.ts';
import { MISREAD_NIST } from '../support/scenarios.ts';
import { newBrowser } from '../support/storage.ts';
import {
  channelOf,
  messagesOf,
  openInDialog,
  openTab,
  pressImport,
  reload,
  scenarioOf,
} from '../support/tabs.ts';

const FILE = fixture('cases/nist-phases-are-lags.json');
const SAVED = { ...TINY, scenario: { channel: MISREAD_NIST, tiltDeg: 4, pilots: 8 } };
const CORRECTION = expect.stringMatching(/corrects how qd\.json is read.*phases as lags/);

/** Release 0.2.0 kept a file under its digest. */
function browserWith(key, bytes, reading = {}) {
  const browser = newBrowser();
  const record = { ...storedFixture('imported-file-v1.json'), name: 'qd.json', reading };
  browser.files.items.set(key, { ...record, bytes: new Blob([bytes]) });
  return browser;
}

test('the design from the last visit takes its stored file as it is read now, and says so once', async () => {
  const before = await openTab();
  before.workspace.openDesign(SAVED);
  before.browser.files = browserWith(MISREAD_NIST.digest, FILE).files;
  const tab = await reload(before);
  expect([lacksContent(channelOf(tab)), messagesOf(tab)]).toEqual([false, [CORRECTION]]);
  expect(scenarioOf(tab)).toMatchObject({ tiltDeg: 4, pilots: 8 });
  expect(tab.workspace.nextStep('undo')).toBeNull();

  const again = await reload(tab);
  expect([lacksContent(channelOf(again)), messagesOf(again)]).toEqual([false, []]);
});

test('so does a design that is opened later, in one undo step, while a run is never mixed with it', async () => {
  const tab = await openTab(browserWith(MISREAD_NIST.digest, FILE));
  tab.workspace.openDesign(SAVED);
  expect(lacksContent(channelOf(tab))).toBe(false);
  expect(messagesOf(tab)).toContainEqual(CORRECTION);
  tab.workspace.stepHistory('undo');
  expect(channelOf(tab)).toBe('sparse');
  expect(whyNoChannels('compare', SAVED.scenario, tab.files.getState())).toContain('corrects how qd.json');
});

test('another stored file of that name and reading does not stand in', async () => {
  const tab = await openTab(browserWith('0badf00d', String(FILE).replace('-82', '-70')));
  tab.workspace.openDesign(SAVED);
  expect(scenarioOf(tab).channel).toEqual(MISREAD_NIST);
});

test('a stored file whose reading is now refused stays at hand, to be read otherwise', async () => {
  const tab = await openTab(browserWith(MISREAD_NIST.digest, FILE, { link: '7,7' }));
  expect(await storedNamesake(tab.files.getState(), 'qd.json').bytes.text()).toBe(String(FILE));
});

test('a file that is opened for such a label serves it from then on', async () => {
  const tab = await openTab();
  tab.workspace.openDesign(SAVED);
  await openInDialog(tab, 'qd.json', FILE);
  await pressImport(tab);
  expect(messagesOf(tab)).toEqual([CORRECTION]);

  const again = await reload(tab);
  again.workspace.openDesign(SAVED);
  expect(lacksContent(channelOf(again))).toBe(false);
});

test('a changed file that is opened for it is not called the same', async () => {
  const tab = await openTab();
  tab.workspace.openDesign(SAVED);
  await openInDialog(tab, 'qd.json', String(FILE).replace('-82', '-70'));
  await pressImport(tab);
  expect(messagesOf(tab)).toEqual([expect.stringMatching(/not the channels.*phases as lags/)]);
});
