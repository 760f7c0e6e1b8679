// What earlier releases left in a browser must open whole. The fixtures never change.

import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { mean, toDb } from '../../src/numerics/scalars.ts';
import { labelOf } from '../../src/channels/imported.ts';
import { tilted } from '../../src/channels/paths.ts';
import { modelOf } from '../../src/scenario/channel-models.ts';
import { summariseAll } from '../../src/experiments/summary.ts';
import { resultIn, serializeResult } from '../../src/documents/result-file.ts';
import { toRunRecord } from '../../src/documents/run-record.ts';
import { parseChannels, parseDesign } from '../../src/index.ts';
import { createWebStorage } from '../../src/studio/browser/web-storage.ts';
import { createThemeStore } from '../../src/studio/plots/theme-store.ts';
import { channelsAmong, observationsOf } from '../../src/studio/workspace/file-store.ts';
import { describeScenario } from '../../src/studio/workspace/titles.ts';
import { HORIZON, siteFile } from '../optimization/sites.ts';
import { fixture, ROOFTOP, TINY } from '../support/designs.ts';
import { npy } from '../support/npy.ts';
import { planted } from '../support/planted.ts';
import { storedFixture } from '../support/records.ts';
import { FIRST_OF_STREET, OWN_PATHS, STREET } from '../support/scenarios.ts';
import { memoryStorage, newBrowser } from '../support/storage.ts';
import {
  channelOf,
  designOf,
  fileNamesOf,
  importFile,
  messagesOf,
  openTab,
  reload,
  runsOf,
  scenarioOf,
} from '../support/tabs.ts';

const SETTINGS = storedFixture('settings-v1.json');
const MAST = 'beam-studio/mast';
const DESIGN = { ...TINY, name: 'Tiny' };

/** Release 0.1.0 stored a design as it stands in a recent one: its file, without the metrics. */
const releasedStorage = () =>
  memoryStorage([
    ['beam-studio/design', JSON.stringify(storedFixture('recent-v1.json').design)],
    ['beam-studio/recent/1-2', String(fixture('recent-v1.json'))],
    ['beam-studio/pins', String(fixture('pins-v1.json'))],
    ['beam-studio/unreadable-pins', '{"pins'],
    ['beam-studio/theme/v1', 'dark'],
  ]);

test('the work of release 0.1.0 comes back, with the users in the design’s own sector', async () => {
  const tab = await openTab({ ...newBrowser(), local: releasedStorage() });
  expect([designOf(tab), messagesOf(tab)]).toEqual([ROOFTOP, []]);
  expect(scenarioOf(tab)).toMatchObject({
    channel: 'sparse',
    snrDb: 5,
    elevationRangeDeg: [-28, 3],
    azimuthRangeDeg: [-50, 55],
  });
  expect(tab.pins.getState().pins).toEqual([{ label: 'Before the move', design: ROOFTOP }]);
  expect(tab.recent.list()).toMatchObject({
    recent: [{ savedAt: 1_797_000_000_000, design: ROOFTOP }],
    unreadable: [{ what: 'pins', text: '{"pins' }],
  });
});

test('the theme of release 0.1.0 goes before the system’s, and so does the next choice', () => {
  const local = releasedStorage();
  const loaded = (prefersDark) => {
    const store = createThemeStore(createWebStorage(() => local));
    store.followSystem(prefersDark);
    return store;
  };
  expect(loaded(false).getState().theme).toBe('dark');
  loaded(false).toggle();
  expect(loaded(true).getState().theme).toBe('light');
});

test('version 1 of every kind of settings opens whole', async () => {
  const texts = Object.entries(SETTINGS).map(([key, document]) => [key, JSON.stringify(document)]);
  const tab = await openTab(newBrowser(), memoryStorage(texts));
  expect(messagesOf(tab)).toEqual([]);
  expect(tab.view.getState().view).toBe('estimate');
  expect(tab.workspace.getState().ownPaths).toEqual(OWN_PATHS);
  expect(tab.files.getState().observed).toBe('0badf00d');
  expect(scenarioOf(tab)).toMatchObject({ mastHeightM: 32.5 + 1.5, tiltDeg: 6 });
  expect(tab.runs.getState().shown).toBe('1-2');
  expect(tab.optimizer.getState().settings).toEqual({
    method: 'eda',
    objective: 'psl',
    effort: 2,
    seed: 7,
    population: 300,
    selected: 20,
    generations: 10,
  });
  expect(tab.estimate.getState()).toMatchObject({
    draw: { seed: 9, beam: 'wide', observationIndex: 1 },
    chosen: ['gw-sc-vbi', 'sc-vbi', 'nomp'],
    highlighted: 'nomp',
  });
  expect(tab.form.getState()).toEqual({
    axis: 'groups',
    lists: { snrDb: '0,10', groups: '1,2' },
    beams: ['group-wise', 'random'],
    symbols: 4,
    estimators: ['omp'],
    trials: 50,
    seed: 4,
    chosen: ['guest 0'],
    guests: [{ ...TINY, name: 'Guest' }],
  });
});

test('the keys that version 1 of the settings may also have open whole', async () => {
  const stored = storedFixture('settings-cell-v1.json');
  const texts = Object.entries(stored).map(([key, document]) => [key, JSON.stringify(document)]);
  const tab = await openTab(newBrowser(), memoryStorage(texts));
  expect(messagesOf(tab)).toEqual([]);
  // A tab writes what it has restored back to its own storage.
  for (const [key, document] of Object.entries(stored))
    expect(JSON.parse(tab.session.items.get(key))).toEqual(document);
});

// Some stores are restored only when their view opens, so their names are taken from the source.
test('the studio stores no kind of settings that has no fixture', () => {
  const remembered = readdirSync('src/studio', { recursive: true, encoding: 'utf8' })
    .filter((file) => /\.tsx?$/.test(file))
    .flatMap((file) => [
      ...readFileSync(`src/studio/${file}`, 'utf8').matchAll(/remember\(\{\s*name: '(.+?)'/g),
    ])
    .map(([, name]) => `beam-studio/${name}`);
  const withFixture = Object.keys({ ...SETTINGS, ...storedFixture('view-settings-v1.json') });
  expect([...remembered, MAST].sort()).toEqual(withFixture.sort());
});

/** A browser that release 0.2.0 left with a design on this channel, and with the fixture's mast. */
function withMast(channel, mast = {}) {
  const design = { ...storedFixture('recent-v1.json').design, scenario: { channel } };
  const local = memoryStorage([
    ['beam-studio/design', JSON.stringify(design)],
    [MAST, JSON.stringify({ ...SETTINGS[MAST], ...mast })],
  ]);
  return { ...newBrowser(), local };
}

test('a stored mast becomes the scenario’s once, and is no undo step', async () => {
  const tab = await openTab(withMast('sparse'));
  expect([tab.workspace.nextStep('undo'), messagesOf(tab)]).toEqual([null, []]);
  expect(scenarioOf(await reload(tab))).toMatchObject({ mastHeightM: 34, tiltDeg: 6 });
  tab.workspace.changeScenario({ mastHeightM: 20, tiltDeg: 0 });
  expect(scenarioOf(await openTab(tab.browser))).toMatchObject({ mastHeightM: 20, tiltDeg: 0 });
});

test.each([
  ['CDL', 'cdl-c'],
  ['a path list', labelOf(FIRST_OF_STREET)],
])(
  'a stored mast’s tilt would alter the figures of %s, so a notice says that it is left out',
  async (_, channel) => {
    const tab = await openTab(withMast(channel));
    expect(scenarioOf(tab)).toMatchObject({ mastHeightM: 34, tiltDeg: 0 });
    expect(messagesOf(tab)).toEqual([expect.stringContaining('6° downtilt was left out')]);
    expect(messagesOf(await reload(tab))).toEqual([]);
  },
);

test('the mast that every tab stored by itself leaves a cell its own', async () => {
  const tab = await openTab(withMast('sparse', { heightM: 25, tiltDeg: 0 }));
  tab.workspace.changeScenario({ channel: 'umi' });
  expect(scenarioOf(tab).mastHeightM).toBe(10);
});

test('a stored file that was read with a tilt gives the scenario that tilt, and is not turned again', async () => {
  const record = { ...storedFixture('imported-file-v1.json'), reading: { tiltDeg: 6 } };
  const { channels } = parseChannels(await record.bytes.text(), TINY, { name: record.name, tiltDeg: 6 });
  const browser = withMast({ ...labelOf(channels), reading: record.reading }, { tiltDeg: 0 });
  browser.files.items.set(channels.digest, record);
  const tab = await reload(await openTab(browser));
  const scenario = scenarioOf(tab);
  expect([describeScenario(scenario), messagesOf(tab)]).toEqual([expect.stringContaining('6° downtilt'), []]);
  // The file's first path lies at azimuth 30° and elevation −10°.
  expect(modelOf(channelOf(tab)).draw(scenario, 1).paths[0]).toMatchObject(tilted(30, -10, 6));
});

test.each([
  [1, FIRST_OF_STREET],
  [2, STREET],
])('a version %i imported file opens whole', async (version, content) => {
  const browser = newBrowser();
  browser.files.items.set(STREET.digest, storedFixture(`imported-file-v${version}.json`));
  expect((await openTab(browser)).files.getState().files).toMatchObject([
    { name: 'street.csv', role: 'channels', savedAt: 1_798_000_000_000, design: DESIGN, content },
  ]);
});

test('version 1 files that name no link keep their first user and say so, and a matrix gets no word about links', async () => {
  const [browser, record] = [newBrowser(), { ...storedFixture('imported-file-v1.json'), reading: {} }];
  const { channel, y } = planted(TINY, [[30, -10, -80, 90]]);
  const files = { list: siteFile(5, HORIZON), matrix: npy([channel]), '0badf00d': npy([y]) };
  for (const [key, bytes] of Object.entries(files)) {
    const role = key === '0badf00d' ? 'observations' : 'channels';
    browser.files.items.set(key, { ...record, name: key, role, bytes: new Blob([bytes]) });
  }
  const observed = ['beam-studio/observed-file', JSON.stringify(SETTINGS['beam-studio/observed-file'])];
  const state = (await openTab(browser, memoryStorage([observed]))).files.getState();
  expect(channelsAmong(state.files).map(({ count }) => count)).toEqual([1, 1]);
  expect(state.files.flatMap(({ warnings }) => warnings)).toEqual([
    expect.stringMatching(/^Only link .* of the file’s 5/),
  ]);
  expect(observationsOf(state).vectors.values).toEqual(y);
});

test('a version 1 file that is imported again is listed once', async () => {
  const [browser, record] = [newBrowser(), storedFixture('imported-file-v1.json')];
  browser.files.items.set(STREET.digest, record);
  const tab = await openTab(browser);
  await importFile(tab, 'street.csv', await record.bytes.text(), { reading: record.reading });
  expect(fileNamesOf(await reload(tab))).toEqual(['street.csv']);
});

test('a version 1 run opens whole', async () => {
  const [browser, record] = [newBrowser(), storedFixture('run-v1.json')];
  browser.runs.items.set('1-2', record);
  const [run] = runsOf(await openTab(browser));
  expect(run).toMatchObject({
    id: '1-2',
    title: 'Beams in the street',
    claim: 'Groups beat one wide beam.',
    axis: 'snrDb',
    quantity: 'medianDb',
    own: DESIGN,
    startedAt: 1_798_000_000_000,
    release: '0.1.0',
    sweep: { plan: { designs: [DESIGN], channel: { name: 'street.csv', digest: STREET.digest } } },
  });
  // Each figure is the plain mean of the record's samples.
  const meanDb = (samples) => expect.closeTo(toDb(mean([...samples])), 6);
  expect(run.summaries).toMatchObject(
    record.result.samples.map(({ errors, bounds, oracles, sgcs }, index) => ({
      beam: ['group-wise', 'wide'][index],
      snrDb: 15,
      trials: 3,
      nmseDb: meanDb(errors),
      crbDb: meanDb(bounds),
      oracleDb: meanDb(oracles),
      sgcs: expect.closeTo(mean([...sgcs]), 6),
    })),
  );
});

test.each(['design-cell-v1.json', 'design-site-v1.json'])(
  '%s opens whole, with two polarizations',
  (name) => {
    const { array, beams, grouping, constraints, optimization, scenario } = storedFixture(name);
    expect(parseDesign(fixture(name))).toEqual({
      design: { name: '', array, beams, grouping, constraints, optimization, scenario },
      warnings: [],
    });
  },
);

// If a checksum changes, saved scenarios lose their files.
test('a file with two ports, positions and a user in outage still gives its stored label', () => {
  const { design } = parseDesign(fixture('design-site-v1.json'));
  const { channels } = parseChannels(fixture('paths/two-port-site.csv'), design, { name: 'site.csv' });
  expect(labelOf(channels)).toEqual(design.scenario.channel);
});

test('a version 3 result of a cell opens whole, with its losses, rates, positions and tilts', () => {
  const stored = storedFixture('result-cell-v3.json');
  const { points, settings, designs, samples } = stored;
  const written = JSON.parse([...serializeResult(resultIn(stored).sweep)].join(''));
  expect(written).toMatchObject({ points, settings, designs, samples });
});

test('a version 1 run with a version 3 result opens whole, with the names that the user gave', async () => {
  const [browser, record] = [newBrowser(), storedFixture('run-cell-v1.json')];
  browser.runs.items.set('3-4', record);
  const [run] = runsOf(await openTab(browser));
  expect(toRunRecord(run)).toMatchObject(record);
  expect(summariseAll(run.sweep)).toMatchObject(storedFixture('result-cell-v3.json').points);
});
