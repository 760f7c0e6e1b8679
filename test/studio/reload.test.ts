// What a reload brings back of the small things. Files and runs have tests of their own.

import { beforeEach, expect, test } from 'vitest';
import { planSweep } from '../../src/experiments/sweep-request.ts';
import { ownChannel } from '../../src/scenario/channel.ts';
import { PAPER, ROOFTOP } from '../support/designs.ts';
import { narrowed, OWN_PATHS } from '../support/scenarios.ts';
import { messagesOf, openTab, recentNamesOf, reload, rename, scenarioOf } from '../support/tabs.ts';

let tab;
beforeEach(async () => void (tab = await openTab()));

test('the design and its scenario come back, with the users outside the beams, and nothing to undo', async () => {
  tab.workspace.changeScenario({ snrDb: -5, gainErrorDb: 0.5, estimator: 'nomp' });
  tab.workspace.commitEdit(narrowed);
  tab.workspace.changeScenario({ paths: 3 });
  const again = await reload(tab);
  expect(again.workspace.getState()).toEqual(tab.workspace.getState());
  expect(again.workspace.savedDesign()).toMatchObject({
    beams: narrowed(PAPER).beams,
    scenario: { elevationRangeDeg: [-30, 0], paths: 3 },
  });
  expect([again.workspace.nextStep('undo'), messagesOf(again)]).toEqual([null, []]);
});

test('what was undone stays undone', async () => {
  for (const snrDb of [10, 20]) tab.workspace.changeScenario({ snrDb });
  tab.workspace.stepHistory('undo');
  expect(scenarioOf(await reload(tab)).snrDb).toBe(10);
});

test('a reload does not add to the recent designs', async () => {
  rename(tab, 'First');
  const again = await reload(tab);
  rename(again, 'Second');
  expect(recentNamesOf(again)).toEqual(['Second']);
});

test('hand-made paths come back, also while another channel is chosen', async () => {
  tab.workspace.changeScenario({ channel: ownChannel(OWN_PATHS) });
  const again = await reload(tab);
  expect(scenarioOf(again).channel).toEqual(ownChannel(OWN_PATHS));
  again.workspace.changeScenario({ channel: 'cdl-c' });
  expect((await reload(again)).workspace.getState()).toMatchObject({
    scenario: { channel: 'cdl-c' },
    ownPaths: OWN_PATHS,
  });
});

test.each([
  ['optimizer', (store) => store.changeSettings({ objective: 'psl', seed: 7, population: 300 })],
  [
    'estimate',
    (store) => {
      store.changeDraw({ seed: 9, beam: 'wide' });
      store.choose('cluster-vbi', true);
    },
  ],
  [
    'form',
    (store) => {
      store.fill(planSweep([ROOFTOP], { groups: [2, 3], estimators: ['omp'], trials: 50 }), 'groups');
      store.vary('snrDb', '0, 5, half-typed');
    },
  ],
])('the settings of the %s come back, also in a new tab', async (name, change) => {
  change(tab[name]);
  const state = tab[name].getState();
  expect(state).not.toEqual(tab[name].getInitialState());
  expect((await reload(tab))[name].getState()).toEqual(state);
  expect((await openTab(tab.browser))[name].getState()).toEqual(state);
});

test('the open view comes back, but a new tab starts in Design', async () => {
  tab.view.show('experiments');
  expect((await reload(tab)).view.getState().view).toBe('experiments');
  expect((await openTab(tab.browser)).view.getState().view).toBe('design');
});
