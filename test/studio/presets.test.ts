import { expect, test } from 'vitest';
import { EXAMPLES } from '../../src/scenario/presets.ts';
import { openStudy, panelIn, WHOLE_STUDIES } from '../../src/studio/workspace/open-preset.ts';
import { goalOf } from '../../src/studio/workspace/optimizer-settings.ts';
import { describeScenarioBriefly } from '../../src/studio/workspace/titles.ts';
import { designOf, messagesOf, openTab, reload, scenarioOf } from '../support/tabs.ts';

const choose = ({ workspace, optimizer }, title) =>
  openStudy(
    WHOLE_STUDIES.find(({ name }) => name === title),
    workspace,
    optimizer,
  );
const goalIn = (tab) => goalOf(tab.optimizer.getState().settings, scenarioOf(tab));

test.each([
  ['7 GHz macro', 'umi', 'loss'],
  ['Paper’s array', 'cdl-a', 'nmse'],
])('%s replaces the scenario and the goal that were chosen before', async (title, channel, goal) => {
  const [tab, fresh] = [await openTab(), await openTab()];
  tab.workspace.changeScenario({ channel, snrDb: 20, estimator: 'sc-vbi' });
  tab.optimizer.chooseGoal('psl', scenarioOf(tab));
  for (const each of [tab, fresh]) choose(each, title);
  expect(messagesOf(tab)).toEqual([]);
  const reloaded = await reload(tab);
  expect([designOf(reloaded).name, goalIn(reloaded)]).toEqual([title, goal]);
  expect(scenarioOf(reloaded)).toEqual(scenarioOf(fresh));
});

test('one undo leaves a study, for the earlier scenario and its goal', async () => {
  const tab = await openTab();
  tab.optimizer.chooseGoal('isl', scenarioOf(tab));
  choose(tab, '7 GHz macro');
  tab.workspace.stepHistory('undo');
  expect([designOf(tab).name, scenarioOf(tab).channel, goalIn(tab)]).toEqual([
    'Paper’s array',
    'sparse',
    'isl',
  ]);
});

test('a panel alone keeps the scenario, also a study’s', async () => {
  const tab = await openTab();
  choose(tab, '7 GHz macro');
  const before = scenarioOf(tab);
  tab.workspace.openPreset(panelIn(before, EXAMPLES.small));
  expect([designOf(tab).name, scenarioOf(tab)]).toEqual(['Small array', before]);
});

test('the step bar leaves out a cell’s usual sounding, and names what is changed', async () => {
  const tab = await openTab();
  const summary = () => describeScenarioBriefly(scenarioOf(tab));
  expect(summary()).toBe('Sparse, 10 paths, −30° to 0° · 5 dB SNR · 1 pilot subcarrier · GW-SC-VBI');
  choose(tab, '7 GHz macro');
  expect(summary()).toBe('Urban macro cell (UMa) · 7 GHz · 23 dBm user power');
  tab.workspace.changeScenario({ snrDb: 10, pilots: 8, estimator: 'sc-vbi' });
  expect(summary()).toMatch(/10 dB target SNR · 8 pilot subcarriers .* SC-VBI$/);
});
