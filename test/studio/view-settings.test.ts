// The choices of what the views' plots show.

import { expect, test } from 'vitest';
import { createRadiatorStore } from '../../src/studio/antenna-view/radiator-store.ts';
import { createCoverageStore } from '../../src/studio/coverage-view/coverage-store.ts';
import { createDisplayStore } from '../../src/studio/design-view/display-store.ts';
import { createPaperStore } from '../../src/studio/experiments-view/paper/paper-store.ts';
import { storedFixture } from '../support/records.ts';
import { memoryStorage, newBrowser } from '../support/storage.ts';
import { messagesOf, openTab, reload } from '../support/tabs.ts';

function viewsOf(tab) {
  const stores = {
    radiator: createRadiatorStore(tab.savedWork),
    paper: createPaperStore(tab),
    coverage: createCoverageStore(tab.savedWork),
    display: createDisplayStore(tab.savedWork),
  };
  for (const store of Object.values(stores)) store.restore();
  return stores;
}

test('version 1 of them opens whole', async () => {
  const texts = Object.entries(storedFixture('view-settings-v1.json')).map(([key, document]) => [
    key,
    JSON.stringify(document),
  ]);
  const tab = await openTab(newBrowser(), memoryStorage(texts));
  const { radiator, paper, coverage, display } = viewsOf(tab);
  expect(coverage.getState()).toEqual({ colour: 'snr', distribution: 'rate' });
  expect(display.getState()).toMatchObject({
    cut: { elevationDeg: -7, azimuthDeg: 12 },
    overlays: { wideBeam: false, randomBeam: true, contiguousPattern: false, randomPattern: true },
  });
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

test('the options of the Design and the Estimate view’s plots survive a reload', async () => {
  const tab = await openTab();
  viewsOf(tab).display.showOverlay('randomPattern', true);
  tab.estimate.toggle({ showsCandidates: false });
  const again = await reload(tab);
  expect(viewsOf(again).display.getState().overlays.randomPattern).toBe(true);
  expect(again.estimate.getState().showsCandidates).toBe(false);
});
