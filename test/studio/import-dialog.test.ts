import { beforeEach, expect, test } from 'vitest';
import { READING_KEYS } from '../../src/imports/reading.ts';
import { checkScenario } from '../../src/scenario/checks.ts';
import { offeredControls, withAdvice } from '../../src/studio/import-dialog/controls.ts';
import { scenarioDoubts } from '../../src/studio/import-dialog/scenario-changes.ts';
import { fileTitle } from '../../src/studio/workspace/file-titles.ts';
import { fixture, TINY } from '../support/designs.ts';
import { npy } from '../support/npy.ts';
import { planted } from '../support/planted.ts';
import { channelOf, fileNamesOf, openInDialog, openTab, pressImport, scenarioOf } from '../support/tabs.ts';

const PLAIN = 'azimuth_deg,elevation_deg,power_db,phase_deg\n30,-10,-80,90\n';
const NORMALIZED = 'azimuth_deg,elevation_deg,power_db,phase_deg,delay_ns\n30,-10,0,90,0\n';
const MATRIX = npy([planted(TINY, [[30, -10, -80, 90]]).channel]);

let tab;
beforeEach(async () => {
  tab = await openTab();
  tab.workspace.openDesign(TINY);
});

test.each([
  ['no delays', { channel: 'cdl-c', pilots: 32 }, PLAIN, /has a delay.*32 pilot subcarriers.*sets 1/],
  ['one pilot', { channel: 'cdl-c', pilots: 32 }, MATRIX, /32 pilot subcarriers, and the import sets 1/],
  ['normalized powers', { channel: 'uma', pilots: 1 }, NORMALIZED, /normalized.*link budget off/],
])(
  'the dialog says what a file with %s changes, and the scenario then works',
  async (_, parts, bytes, words) => {
    tab.workspace.changeScenario(parts);
    const { sample, outline } = await openInDialog(tab, 'site', bytes);
    const doubts = scenarioDoubts(tab.workspace.getState(), sample.value.label, outline);
    expect(doubts.map(({ message }) => message)).toEqual([expect.stringMatching(words)]);
    await pressImport(tab);
    expect(channelOf(tab).name).toBe('site');
    checkScenario(scenarioOf(tab));
  },
);

test('a pattern that would count twice asks for its control', async () => {
  tab.workspace.openDesign({ ...TINY, array: { ...TINY.array, element: 'tr38901' } });
  const pending = await openInDialog(tab, 'rt.npz', fixture('cases/sionna-pattern-included.npz'));
  const [doubt] = scenarioDoubts(tab.workspace.getState(), pending.sample.value.label, pending.outline);
  expect(withAdvice(doubt, pending)).toMatch(/twice\. To settle it, tick “The gains include/);
});

test('a new version of the scenario’s file is not trapped by the old reading', async () => {
  await openInDialog(tab, 'site.csv', PLAIN.replace('power_db', 'level'));
  tab.imports.change({ reading: { bearingDeg: 10, columns: { gain: 'level' } } });
  await pressImport(tab);
  expect(await openInDialog(tab, 'site.csv', PLAIN)).toMatchObject({
    sample: { ok: true },
    reading: { bearingDeg: 10 },
    dropped: { columns: { gain: 'level' } },
  });
});

test('a refused file of the same name leaves the earlier one untouched', async () => {
  await openInDialog(tab, 'site.csv', PLAIN);
  await pressImport(tab);
  const channel = channelOf(tab);
  expect((await openInDialog(tab, 'site.csv', PLAIN.replace('-10', '-200'))).sample.ok).toBe(false);
  await pressImport(tab);
  expect([channelOf(tab), fileNamesOf(tab), tab.browser.files.items.size]).toEqual([
    channel,
    ['site.csv'],
    1,
  ]);
});

test.each([
  [[['gainScale', 'loss']], 'set “Gain” to “Loss in decibels”'],
  [['angleUnit', 'phaseUnit', 'elementOrder'], 'use “Angles” and “Phase”'],
  [
    [
      ['columns', 'gain=NAME'],
      ['columns', 'gain=none'],
    ],
    'set “Column for gain” to its column or “No column”',
  ],
  [
    [
      ['columns', 'link=n'],
      ['columns', 'path=n'],
    ],
    'set “Column for link” to “n” or “Column for path number” to “n”',
  ],
  [['panels', 'link'], null],
])('a message names the controls for %j, if the file has them', async (settings, advice) => {
  const pending = await openInDialog(tab, 'site.csv', PLAIN);
  expect(withAdvice({ message: 'Hm.', settings }, pending)).toBe(
    advice ? `Hm. To settle it, ${advice}.` : 'Hm.',
  );
});

test.each([
  [{ azimuth: 'power_db', elevation: 'power_db' }, '“Column for azimuth” and “Column for vertical angle”'],
  [{ gain: 'power_db', phase: 'power_db' }, '“Column for gain” and “Column for phase”'],
])('one column in the two roles %j asks for those two controls', async (columns, controls) => {
  await openInDialog(tab, 'site.csv', PLAIN);
  tab.imports.change({ reading: { columns } });
  await pressImport(tab);
  const { pending } = tab.imports.getState();
  expect(withAdvice(pending.doubts[0], pending)).toContain(`To settle it, use ${controls}.`);
});

test('every setting has a control, and keeps it while its value is refused', () => {
  const outline = { variables: ['a', 'b'], linkCount: 2, steps: 2, sides: [], columns: {}, settings: {} };
  const reading = Object.fromEntries(READING_KEYS.map((key) => [key, 'refused']));
  const offered = offeredControls({ outline: { ...outline, axes: { sides: [2, 3] } }, reading });
  expect(READING_KEYS.filter((key) => !offered.includes(key))).toEqual(['columns']);
});

test('files of one name are told apart in the controls’ words, by what differs', () => {
  const files = [{ side: 'departure' }, { link: '3', sentDbm: -5 }, { link: 'all' }].map((reading) => ({
    name: 'site',
    reading: { bearingDeg: 10, ...reading },
  }));
  expect(files.map((file) => fileTitle(file, files))).toEqual([
    'site (Base station: Transmits)',
    'site (Link: 3, Sent power: −5 dBm)',
    'site',
  ]);
});
