import { beforeEach, expect, test } from 'vitest';
import {
  withArray,
  withColumnsMoved,
  withFailedElements,
  withGroupCount,
  withLocksToggled,
} from '../../src/design/edits.ts';
import { createDesign } from '../../src/index.ts';
import { table } from '../support/path-files.js';
import { designOf, importFile, messagesOf, openTab, reload, scenarioOf } from '../support/tabs.ts';

/** Its beams cover −30° to 0°. */
const START = createDesign({ columns: 12, rows: 12, subarraySize: 6, groups: 3 });
/** Far above them, so that any search improves it. */
const HILL = table([
  [10, 20, 0, 0],
  [-25, 31, -3, 70],
]);

let tab;
const runOf = () => tab.lowestError.getState().run;
beforeEach(async () => {
  tab = await openTab();
  tab.workspace.openDesign(START);
  tab.workspace.changeScenario({ channel: await importFile(tab, 'hill.csv', HILL) });
  tab.optimizer.changeSettings({ effort: 0.05 });
});

test('the result is one undo step, which leaves the scenario alone', async () => {
  const scenario = scenarioOf(tab);
  await tab.lowestError.start();
  const { beams, optimization } = designOf(tab);
  expect(beams.elevationEdgesDeg.at(-1)).toBeGreaterThanOrEqual(31);
  expect(optimization.nmseAfterDb).toBeLessThan(optimization.nmseBeforeDb - 10);
  expect(designOf(await reload(tab))).toEqual(designOf(tab));
  expect(designOf(tab)).not.toHaveProperty('scenario');
  expect(scenarioOf(tab)).toBe(scenario);
  tab.workspace.stepHistory('undo');
  expect([designOf(tab), scenarioOf(tab)]).toEqual([START, scenario]);
});

test('a search that finds nothing better leaves the design and the history as they are', async () => {
  tab.workspace.changeScenario({ channel: 'sparse' });
  tab.workspace.commitEdit((design) => withGroupCount(withArray(design, { subarraySize: 1 }), 1));
  const before = designOf(tab);
  await tab.lowestError.start();
  expect(runOf().result.outcome).toBe('kept');
  expect(designOf(tab)).toBe(before);
});

test.each([
  ['before any trial changes nothing', 1, 'Stopped before', false],
  ['after the first trials keeps their best', 20, 'Stopped early, with the best design so far', true],
])('Stop %s', async (_, jobs, summary, isChanged) => {
  tab.optimizer.changeSettings({ effort: 1 });
  tab.pool.afterBatch = () => --jobs === 0 && runOf().job.stop();
  await tab.lowestError.start();
  expect(runOf().result.summary).toContain(summary);
  expect(designOf(tab).beams.elevationEdgesDeg.at(-1) > 0).toBe(isChanged);
  expect(designOf(tab).optimization?.nmseAfterDb).toBeUndefined();
});

test('an edit during the run is not overwritten, and the result can be applied afterwards', async () => {
  const running = tab.lowestError.start();
  tab.workspace.commitEdit((design) => withColumnsMoved(design, [0], 2));
  await running;
  expect([designOf(tab), messagesOf(tab)]).toEqual([withColumnsMoved(START, [0], 2), []]);
  tab.lowestError.applyResult(runOf().result);
  expect(designOf(tab).grouping).toEqual(runOf().result.design.grouping);
});

test.each([
  ['the panel', ({ commitEdit }) => commitEdit((design) => withArray(design, { phaseBits: 2 }))],
  ['the locks', ({ commitEdit }) => commitEdit((design) => withLocksToggled(design, [3]))],
  ['the scenario', ({ changeScenario }) => changeScenario({ snrDb: 20 })],
])('a change of %s stops the run, and says so', async (_, change) => {
  let done = 0;
  tab.pool.afterBatch = () => ++done === 2 && change(tab.workspace);
  await tab.lowestError.start();
  expect([done, runOf(), designOf(tab).beams]).toEqual([2, null, START.beams]);
  expect(messagesOf(tab)).toEqual([expect.stringContaining('Optimize has stopped')]);
});

test.each([
  ['another SNR', ({ changeScenario }) => changeScenario({ snrDb: 20 })],
  ['a failed element', ({ commitEdit }) => commitEdit((design) => withFailedElements(design, [0]))],
])('with %s, the design no longer claims the figures that were measured', async (_, change) => {
  await tab.lowestError.start();
  expect(designOf(tab).optimization.objective).toBe('nmse');
  change(tab.workspace);
  expect(tab.workspace.savedDesign().optimization).toBeUndefined();
});

test('locked columns keep their group through a new G, and a G without their group is refused', () => {
  const { commitEdit } = tab.workspace;
  commitEdit((design) => withLocksToggled(design, [5, 10, 11]));
  const lockedGroups = () => [5, 10, 11].map((column) => designOf(tab).grouping[column]);
  commitEdit((design) => withGroupCount(design, 6));
  expect([lockedGroups(), messagesOf(tab)]).toEqual([[2, 3, 3], []]);
  expect(commitEdit((design) => withGroupCount(design, 2))).toMatch(/^Columns 10 and 11 are locked/);
  expect(lockedGroups()).toEqual([2, 3, 3]);
});

test('the design that a result replaces stays among the recent ones', async () => {
  tab.workspace.commitEdit((design) => ({ ...design, name: 'By hand' }));
  await tab.lowestError.start();
  expect(designOf(tab).grouping).not.toEqual(START.grouping);
  expect(tab.recent.list().recent.map(({ design }) => design.grouping)).toContainEqual(START.grouping);
});
