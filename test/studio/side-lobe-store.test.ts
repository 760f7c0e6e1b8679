import { beforeEach, expect, test } from 'vitest';
import { withColumnsMoved, withGroupCount, withLocksToggled } from '../../src/design/edits.ts';
import { createDesign } from '../../src/index.ts';
import { designOf, messagesOf, openTab } from '../support/tabs.ts';

/** Contiguous, so that any search improves it. */
const START = createDesign({ columns: 24, rows: 12, subarraySize: 4, groups: 3 });
const LOCKED = [0, 1, 2, 12, 23];

let tab;
beforeEach(async () => {
  tab = await openTab();
  tab.workspace.openDesign(START);
  tab.optimizer.changeSettings({ objective: 'isl', method: 'anneal', effort: 0.02 });
});

test('a result leaves the locked columns alone, and is one undo step after the locks', async () => {
  const { workspace, sideLobes } = tab;
  workspace.commitEdit((design) => withLocksToggled(design, LOCKED));
  await sideLobes.start();
  const { grouping, constraints } = designOf(tab);
  expect(constraints.lockedColumns).toEqual(LOCKED);
  expect(LOCKED.map((column) => grouping[column])).toEqual([1, 1, 1, 2, 3]);
  expect(grouping).not.toEqual(START.grouping);
  expect(workspace.nextStep('undo').what).toBe('Optimize');
  workspace.stepHistory('undo');
  expect([designOf(tab).grouping, workspace.nextStep('undo').what]).toEqual([
    START.grouping,
    'the change of the locks',
  ]);
});

test.each([
  ['a move', (design) => withColumnsMoved(design, [0], 2), []],
  ['a lock', (design) => withLocksToggled(design, LOCKED), []],
  ['a new G', (design) => withGroupCount(design, 2), [expect.stringContaining('Run it again')]],
])('%s during a run is not overwritten', async (_, edit, messages) => {
  const running = tab.sideLobes.start();
  tab.workspace.commitEdit(edit);
  await running;
  expect(tab.sideLobes.getState().run.last.outcome).toBe('improved');
  expect([designOf(tab), messagesOf(tab)]).toEqual([edit(START), messages]);
});

test('a setting that is refused leaves the others, and a new effort drops the sizes that were typed', () => {
  const { changeSettings, getState } = tab.optimizer;
  changeSettings({ method: 'eda', population: 50 });
  expect(changeSettings({ selected: 60 })).toContain('from 1 to 50');
  expect(getState().settings).toEqual({
    method: 'eda',
    objective: 'isl',
    effort: 0.02,
    seed: 1,
    population: 50,
  });
  changeSettings({ effort: 2 });
  expect(getState().settings).toEqual({ method: 'eda', objective: 'isl', effort: 2, seed: 1 });
});

test('the paper’s goal runs the paper’s method, whatever was chosen for another goal', () => {
  const { chooseGoal, getState } = tab.optimizer;
  const methodOf = (goal) => (
    chooseGoal(goal, tab.workspace.getState().scenario),
    getState().settings.method
  );
  expect(['isl', 'psl', 'nmse', 'isl'].map(methodOf)).toEqual(['eda', 'anneal', 'anneal', 'eda']);
});
