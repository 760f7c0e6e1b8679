// A cell in the page's stores: its scenario, its scorecard and its sweeps.

import { expect, test } from 'vitest';
import { withArray, withBeams } from '../../src/design/edits.ts';
import { STUDIES } from '../../src/scenario/presets.ts';
import { settleScenario } from '../../src/scenario/settle.ts';
import { serializeDesign } from '../../src/documents/design-file.ts';
import { parseDesign } from '../../src/documents/read-document.ts';
import { draftOf, formOf, offersOf } from '../../src/studio/experiments-view/form/sweep-form.ts';
import { differenceRows } from '../../src/studio/experiments-view/result/differences.ts';
import { curvesOfAll } from '../../src/studio/experiments-view/result/drawn-curves.ts';
import { differenceOf, liveSweep } from '../../src/studio/measuring/live-sweep.ts';
import { goalOf } from '../../src/studio/workspace/optimizer-settings.ts';
import { describeScenario, describeScenarioInFull } from '../../src/studio/workspace/titles.ts';
import { TINY } from '../support/designs.ts';
import { ran, sweepOf } from '../support/sweeps.ts';
import { designOf, importFile, messagesOf, openTab, reload, runsOf, scenarioOf } from '../support/tabs.ts';

async function openCell(changes = {}) {
  const tab = await openTab();
  tab.workspace.changeScenario({ channel: 'uma', ...changes });
  return tab;
}
const fileOf = ({ workspace }) => serializeDesign(workspace.savedDesign());

test('a cell brings its defaults as one step, and takes them with it', async () => {
  const tab = await openCell();
  expect(describeScenario(scenarioOf(tab))).toBe(
    'Urban macro cell (UMa) · 5 dB target SNR · 32 pilot subcarriers · 100 MHz · 7 GHz · 23 dBm user power · GW-SC-VBI',
  );
  expect(describeScenarioInFull(scenarioOf(tab))).toMatch(/500 m between sites.*5 dB noise figure/);
  expect(tab.workspace.nextStep('undo').what).toBe('the change of the channel');
  tab.workspace.changeScenario({ channel: 'sparse' });
  expect(scenarioOf(tab)).toEqual(scenarioOf(await openTab()));
});

test('a cell without a link budget comes back without one', async () => {
  const tab = await openCell({ userPowerDbm: null, indoorShare: 0, tiltDeg: 4 });
  expect(describeScenario(scenarioOf(tab))).toMatch(/4° downtilt, 0% indoors · 5 dB SNR.*no link budget/);
  expect(scenarioOf(await reload(tab))).toEqual(scenarioOf(tab));
});

test('a saved design leaves a cell’s defaults to whichever cell it is tried in', async () => {
  expect(fileOf(await openTab())).not.toMatch(/mastHeightM|userPowerDbm|tiltDeg|noiseFigureDb/);
  const { design } = parseDesign(fileOf(await openCell()));
  expect(settleScenario([design], { channel: 'umi' })).toMatchObject({ siteDistanceM: 200, mastHeightM: 10 });
});

test.each([
  [{ carrierGhz: 101 }, 'For Urban macro cell (UMa), the carrier in GHz must be from 0.5 to 100'],
  [{ carrierGhz: null }, 'cannot be left empty'],
  [{ mastHeightM: 1.5 }, 'above 1.5'],
  [{ highLossShare: 1.1 }, 'from 0 to 1'],
  [{ channel: 'cdl-a', userPowerDbm: 20 }, 'true path gains'],
])('%j is refused without a flag’s name, and the scenario stays', async (changes, message) => {
  const tab = await openCell();
  const before = scenarioOf(tab);
  const refusal = tab.workspace.changeScenario(changes);
  expect(refusal).toContain(message);
  expect(refusal).not.toContain('--');
  expect(scenarioOf(tab)).toBe(before);
});

test('a channel that ends the link budget says why, and what brings it back', async () => {
  const tab = await openCell();
  const choose = (changes) => (tab.workspace.changeScenario(changes), messagesOf(tab));
  const site = await importFile(tab, 'site.csv', 'azimuth,elevation,power_db,phase\n0,-16,-80,0');
  expect(choose({ channel: site })).toEqual([
    expect.stringMatching(/no link budget, and 1 pilot.*User power/),
  ]);
  expect(choose({ userPowerDbm: 20 })).toEqual([]);
  expect(choose({ channel: 'cdl-a' })).toEqual([
    expect.stringMatching(/CDL-A.*power of about 1.*true gains/),
  ]);
  choose({ channel: 'uma' });
  expect(choose({ channel: 'sparse' })).toEqual([]);
});

test('the history names a change of the polarizations', async () => {
  const { workspace } = await openTab();
  workspace.commitEdit((design) => withArray(design, { polarizations: 2 }));
  expect(workspace.nextStep('undo').what).toBe('the change of the polarizations');
});

test('the scorecard gives a cell 200 users, and moving an edge does not measure the fixed tilt again', async () => {
  const tab = await openTab();
  tab.workspace.openDesign(STUDIES['7-ghz-macro']);
  const moved = withBeams(designOf(tab), { elevationEdgesDeg: [-15, -7, -1, 5] });
  const [before, after] = [designOf(tab), moved].map(
    (design) => liveSweep(design, scenarioOf(tab), 'fixed', 'lossDb').value,
  );
  expect([before.plan.trials, before.plan.beams]).toEqual([200, ['fixed']]);
  expect([...after.tallies.keys()]).toEqual([...before.tallies.keys()]);
});

test('a cell brings its own goal, and a choice holds among scenarios of its kind, also after a reload', async () => {
  const tab = await openTab();
  const goalIn = (each) => goalOf(each.optimizer.getState().settings, scenarioOf(each));
  tab.optimizer.chooseGoal('psl', scenarioOf(tab));
  tab.workspace.openDesign(STUDIES['7-ghz-macro']);
  expect(goalIn(tab)).toBe('loss');
  tab.optimizer.chooseGoal('nmse', scenarioOf(tab));
  tab.workspace.changeScenario({ channel: 'umi' });
  expect([goalIn(tab), goalIn(await reload(tab))]).toEqual(['nmse', 'nmse']);
});

test('the scorecard measures the loss on any channel, and on all the trials that tested an optimized design', () => {
  const optimization = {
    method: 'predict-and-measure',
    objective: 'loss',
    seed: 1,
    settings: { trials: 400 },
  };
  const sweepFor = (design) => liveSweep(design, settleScenario([design]), 'design', 'lossDb').value;
  expect(sweepFor(TINY).points[0].setup.withService).toBe(true);
  expect(sweepFor({ ...STUDIES['7-ghz-macro'], optimization }).plan.trials).toBe(400);
});

test('a pin’s difference in the loss leaves out the users who do not count in both', () => {
  const measured = (...values) => ({ headline: 'lossDb', values: Float32Array.from(values) });
  expect(differenceOf(measured(1, NaN, 2, 9), measured(2, 5, 4, NaN, 7))).toMatchObject({
    trials: 2,
    difference: 1.5,
  });
});

test('rivals have their names, are held against the design, and fill the form that repeats them', async () => {
  const sweep = ran(sweepOf({ beams: ['group-wise', 'wide', 'fixed', 'swept'], symbols: 3, trials: 3 }));
  const rows = differenceRows(curvesOfAll([{ title: 'run', sweep }], 'snrDb'), 'snrDb', 'lossesDb');
  expect(rows.map(({ curve, reference }) => `${curve.label} − ${reference.label}`)).toEqual([
    'Best fixed tilt − Group-wise beam',
    'Sweep of 3 tilts − Group-wise beam',
  ]);
  const tab = await openTab();
  tab.runs.open([{ name: 'rivals.json', sweep }]);
  expect(runsOf(tab)[0].quantity).toBe('lossDb');
  const form = (await reload(tab)).form.getState();
  expect(draftOf(form, offersOf(designOf(tab), [], form.guests), scenarioOf(tab)).plan).toEqual(sweep.plan);
});

test.each([
  ['siteDistanceM', 'a cell'],
  ['userPowerDbm', 'true gains'],
  ['shifterLossDb', 'a user power'],
])('a sweep over %s says what the sparse channel lacks for it', (axis, lack) => {
  const scenario = settleScenario([TINY]);
  const form = { ...formOf(sweepOf({}).plan, axis, TINY, [], scenario), lists: { [axis]: '20,30' } };
  expect(() => draftOf(form, offersOf(TINY, [], form.guests), scenario)).toThrow(lack);
});
