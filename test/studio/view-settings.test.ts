// The settings that a view restores when it first opens.

import { expect, test } from 'vitest';
import { createRadiatorStore } from '../../src/studio/antenna-view/radiator-store.ts';
import { createPaperStore } from '../../src/studio/experiments-view/paper/paper-store.ts';
import { storedFixture } from '../support/records.ts';
import { memoryStorage, newBrowser } from '../support/storage.ts';
import { messagesOf, openTab, reload } from '../support/tabs.ts';

function viewsOf(tab) {
  const stores = { radiator: createRadiatorStore(tab.savedWork), paper: createPaperStore(tab) };
  for (const store of Object.values(stores)) store.restore();
  return stores;
}

test('version 1 of them opens whole', async () => {
  const texts = Object.entries(storedFixture('view-settings-v1.json')).map(([key, document]) => [
    key,
    JSON.stringify(document),
  ]);
  const tab = await openTab(newBrowser(), memoryStorage(texts));
  const { radiator, paper } = viewsOf(tab);
  expect([radiator.getState(), paper.getState(), messagesOf(tab)]).toEqual([
    { part: 'chain', group: 3, azimuthDeg: 20, elevationDeg: -12.5 },
    { isForOwnDesign: true },
    [],
  ]);
});

test('a beam that is chosen after an elevation was typed comes back without that elevation', async () => {
  const tab = await openTab();
  const { radiator } = viewsOf(tab);
  radiator.choose({ part: 'group', group: 1, azimuthDeg: 5, elevationDeg: -9 });
  radiator.choose({ part: 'group', group: 2, azimuthDeg: 5 });
  expect(viewsOf(await reload(tab)).radiator.getState()).toEqual({ part: 'group', group: 2, azimuthDeg: 5 });
});
