import { beforeEach, expect, test, vi } from 'vitest';
import { pathAt } from '../../src/channels/path-lists.ts';
import { createDesign } from '../../src/design/create-design.ts';
import { lacksContent } from '../../src/scenario/channel.ts';
import { draftOf, offersOf } from '../../src/studio/experiments-view/form/sweep-form.ts';
import { whyNotExtensible } from '../../src/studio/experiments-view/run.ts';
import { channelsAmong, fileFor, observationsOf } from '../../src/studio/workspace/file-store.ts';
import { titleAmong } from '../../src/studio/workspace/file-titles.ts';
import { fixture, SMALL, TINY } from '../support/designs.ts';
import { npy } from '../support/npy.ts';
import { table } from '../support/path-files.js';
import { planted } from '../support/planted.ts';
import { STREET } from '../support/scenarios.ts';
import {
  channelOf,
  fileNamesOf,
  importFile,
  messagesOf,
  openTab,
  reload,
  runsOf,
  scenarioOf,
  startRun,
} from '../support/tabs.ts';

const PATHS = [[30, -10, -80, 90]];
const WITHOUT_PHASES = 'azimuth_deg,elevation_deg,power_db\n30,-10,-80\n';

let tab;
beforeEach(async () => void (tab = await openTab()));

test('after a reload the scenario has its file again, read the same way and with its warnings', async () => {
  const channel = await importFile(tab, 'street.csv', WITHOUT_PHASES, { reading: { bearingDeg: 10 } });
  tab.workspace.changeScenario({ channel });
  const again = await reload(tab);
  expect(channelOf(again)).toEqual(channel);
  expect(pathAt(channelOf(again).content.lists, 0).azimuthDeg).toBeCloseTo(20, 9);
  expect(again.files.getState()).toMatchObject({
    isRestoring: false,
    files: [{ name: 'street.csv', warnings: [expect.stringContaining('phase')] }],
  });
});

test('the workspace holds a file’s label alone', async () => {
  tab.workspace.changeScenario({ channel: STREET });
  expect(scenarioOf(tab).channel).toEqual({ ...STREET, content: undefined });
});

test('files form a list in the order of their import, where only the same bytes, read alike, replace each other', async () => {
  const clock = vi.spyOn(Date, 'now');
  for (const [time, [name, reading]] of [
    ['a.csv', {}],
    ['turned.csv', { bearingDeg: 10 }],
    ['further.csv', { bearingDeg: 20 }],
    ['copy.csv', {}],
  ].entries()) {
    clock.mockReturnValue(time);
    await importFile(tab, name, table(PATHS), { reading });
  }
  clock.mockRestore();
  for (const each of [tab, await reload(tab)])
    expect(fileNamesOf(each)).toEqual(['turned.csv', 'further.csv', 'copy.csv']);
});

test('vectors are read again for the panel that they were imported for', async () => {
  tab.workspace.openDesign(TINY);
  const { channel, y } = planted(TINY, PATHS);
  const contents = [
    await importFile(tab, 'h.npy', npy([channel])),
    await importFile(tab, 'y.npy', npy([y]), { role: 'observations' }),
  ];
  tab.files.observe(tab.files.getState().files.find(({ role }) => role === 'observations').key);
  tab.workspace.openDesign(SMALL);
  const state = (await reload(tab)).files.getState();
  expect(new Set(state.files.map(({ content }) => content))).toEqual(new Set(contents));
  expect(observationsOf(state).vectors.values).toEqual(y);
});

test('a file that is removed stays away, and the scenario then names it without its channels', async () => {
  tab.workspace.changeScenario({ channel: await importFile(tab, 'street.csv', table(PATHS)) });
  await importFile(tab, 'other.csv', WITHOUT_PHASES);
  await tab.files.remove(tab.files.getState().files.find(({ name }) => name === 'street.csv'));
  for (const each of [tab, await reload(tab)]) {
    expect(fileNamesOf(each)).toEqual(['other.csv']);
    expect([channelOf(each).name, channelOf(each).content]).toEqual(['street.csv', undefined]);
  }
});

test('a file that is brought back serves this tab at once, and another tab after its reload', async () => {
  const channel = await importFile(tab, 'street.csv', table(PATHS), { reading: { bearingDeg: 10 } });
  tab.workspace.changeScenario({ channel });
  const other = await openTab(tab.browser);
  const bringBack = await other.files.remove(other.files.getState().files[0]);
  expect(fileNamesOf(await openTab(tab.browser))).toEqual([]);
  await bringBack();
  for (const each of [other, await reload(tab)]) expect(channelOf(each)).toEqual(channel);
});

test('a shared design waits for its own channels, and a file of the same name does not stand in', async () => {
  tab.workspace.openDesign({ ...SMALL, scenario: { channel: STREET } });
  await importFile(tab, STREET.name, table(PATHS));
  const draft = () =>
    draftOf(tab.form.getState(), offersOf(SMALL, [], []), { ...scenarioOf(tab), channel: channelOf(tab) });
  expect(lacksContent(channelOf(tab))).toBe(true);
  expect(draft).toThrow('The channels of street.csv are not open');

  await importFile(tab, 'renamed.csv', fixture('paths/clean.csv'), { reading: STREET.reading });
  expect(draft().plan.channel.content).toEqual(STREET.content);
});

const HEADINGS = 'user,azimuth_deg,elevation_deg,power_db,phase_deg,delay_ns';
const twoUsers = ({ delayNs = 40, otherAzimuthDeg = 5 }) =>
  `${HEADINGS}\n1,30,-10,-80,0,0\n1,-20,-25,-86,90,${delayNs}\n2,${otherAzimuthDeg},-3,-80,45,0\n`;
const ofPanel = (columns, rows) => (each) => {
  each.workspace.openDesign(createDesign({ columns, rows, subarraySize: 4, groups: 2 }));
  return importFile(each, 'site', npy([planted(TINY, PATHS).channel]));
};
const ofTable = (changes, reading) => (each) => importFile(each, 'site', twoUsers(changes), { reading });

test.each([
  ['their delays', ofTable({}), ofTable({ delayNs: 170 })],
  ['their panel', ofPanel(8, 12), ofPanel(12, 8)],
  ['a link that is not read', ofTable({}, { link: '1' }), ofTable({ otherAzimuthDeg: 9 }, { link: '1' })],
])(
  'two files of one name that differ only in %s are both kept, and can each be chosen',
  async (_, ...imports) => {
    for (const importInto of imports) await importInto(tab);
    const again = await reload(tab);
    const { files } = again.files.getState();
    const contents = channelsAmong(files);
    expect(new Set(contents.map((content) => titleAmong(content, contents))).size).toBe(2);
    for (const file of files) {
      again.files.choose(file.key);
      again.workspace.changeScenario({ channel: file.content });
      expect(fileFor(again.files.getState(), scenarioOf(again).channel)).toBe(file);
    }
  },
);

test('Extend goes on with the run’s own file, and never with one that has other delays', async () => {
  const channel = await importFile(tab, 'site', twoUsers({}));
  await startRun(tab, 'Short', { channel, pilots: 4, trials: 2 });
  await importFile(tab, 'site', twoUsers({ delayNs: 170 }));
  const again = await reload(tab);
  await again.runs.extend(runsOf(again)[0], 4);
  expect(runsOf(again)[0].sweep.plan.channel.delays).toEqual(channel.delays);

  await again.files.remove(fileFor(again.files.getState(), channel));
  const last = await reload(again);
  expect(whyNotExtensible(runsOf(last)[0], last.files.getState())).toContain('To add trials, open site');
});

test('the bytes are not stored as a Blob, which WebKit can refuse', async () => {
  await importFile(tab, 'street.csv', table(PATHS));
  expect([...tab.browser.files.items.values()].map(({ bytes }) => bytes)).toEqual([expect.any(ArrayBuffer)]);
});

test('a worker that dies is replaced, and a file is never called unreadable for that', async () => {
  await importFile(tab, 'street.csv', table(PATHS));
  tab.browser.workerFailures = 1;
  expect(fileNamesOf(await reload(tab))).toEqual(['street.csv']);

  tab.browser.workerFailures = 2;
  const again = await reload(tab);
  expect([fileNamesOf(again), again.files.records.getState().unreadable]).toEqual([[], []]);
  const [{ message, action }] = again.notices.getState().notices;
  expect([message, action.label]).toEqual([
    expect.stringMatching(/out of memory.*still stored/),
    'Try again',
  ]);
  action.run();
  await again.files.catchUp();
  expect([fileNamesOf(again), messagesOf(again)]).toEqual([['street.csv'], []]);
});
