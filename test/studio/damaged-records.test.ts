// Whichever value of a stored document is damaged, the studio starts, and has the document or says that it has not.

import { expect, test } from 'vitest';
import { storedFixture } from '../support/records.ts';
import { memoryStorage, newBrowser } from '../support/storage.ts';
import { designOf, fileNamesOf, messagesOf, openTab, runsOf, scenarioOf } from '../support/tabs.ts';

const WRONG_VALUES = [undefined, null, -1, 1e300, 'text', [], {}];
const isPlain = (value) => Array.isArray(value) || value?.constructor === Object;

/** A copy for each wrong value in each place. Designs inside other documents are damaged only as a whole. */
function damagedCopies(whole) {
  return Object.entries(whole).flatMap(([key, part]) => {
    const inner = isPlain(part) && part.format !== 'beam-studio/design' ? damagedCopies(part) : [];
    return [...WRONG_VALUES, ...inner].map((value) =>
      Object.assign(structuredClone(whole), { [key]: value }),
    );
  });
}

test.each([
  ['files', 'imported-file-v1.json', fileNamesOf],
  ['runs', 'run-v1.json', runsOf],
])('one of the %s', async (kind, name, listed) => {
  for (const record of damagedCopies(storedFixture(name))) {
    const browser = newBrowser();
    browser[kind].items.set('key', record);
    const tab = await openTab(browser);
    expect(listed(tab).length + messagesOf(tab).length).toBe(1);
  }
});

const tabWith = (key, document) => openTab(newBrowser(), memoryStorage([[key, JSON.stringify(document)]]));

test('the design and its scenario', async () => {
  const design = { ...storedFixture('design-scenario-v1.json'), metrics: undefined };
  for (const document of damagedCopies(design)) {
    const tab = await tabWith('beam-studio/design', document);
    expect(messagesOf(tab)).toHaveLength(designOf(tab).array.columns === design.array.columns ? 0 : 1);
  }
});

const { 'beam-studio/mast': MAST, ...SETTINGS } = storedFixture('settings-v1.json');

test('the mast of an earlier release', async () => {
  for (const document of damagedCopies(MAST)) {
    const tab = await tabWith('beam-studio/mast', document);
    expect(scenarioOf(tab).mastHeightM).toBe(messagesOf(tab).length > 0 ? 25 : document.heightM + 1.5);
  }
});

test.each(Object.entries(SETTINGS))('%s', async (key, settings) => {
  const defaults = (await openTab()).session.getItem(key);
  for (const document of damagedCopies(settings)) {
    const tab = await tabWith(key, document);
    // What the tab now stores is what it has taken in. It may add newer keys. Settings that are refused are refused whole.
    if (messagesOf(tab).length > 0) expect(tab.session.getItem(key)).toBe(defaults);
    else expect(JSON.parse(tab.session.getItem(key))).toMatchObject(JSON.parse(JSON.stringify(document)));
  }
});
