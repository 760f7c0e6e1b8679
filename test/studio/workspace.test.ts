import { beforeEach, expect, test } from 'vitest';
import { withBeams, withColumnsMoved, withGroupCount } from '../../src/design/edits.ts';
import { ownChannel } from '../../src/scenario/channel.ts';
import { largestGap, sine } from '../support/dense.ts';
import { PAPER, ROOFTOP } from '../support/designs.ts';
import { DEFAULT_SCENARIO, narrowed, OWN_PATHS } from '../support/scenarios.ts';
import { designOf, messagesOf, openTab, recentNamesOf, rename, scenarioOf } from '../support/tabs.ts';

let tab, workspace;
beforeEach(async () => void ({ workspace } = tab = await openTab()));

const undoSteps = () => workspace.history.getState().pastStates.length;

test('a preview is shown but not kept, and its edit is one undo step', () => {
  for (const group of [1, 2]) workspace.previewEdit((design) => withColumnsMoved(design, [0], group));
  expect([workspace.currentDesign().grouping[0], designOf(tab), undoSteps()]).toEqual([2, PAPER, 0]);
  workspace.commitEdit((design) => withColumnsMoved(design, [0], 2));
  expect([workspace.getState().preview, designOf(tab).grouping[0], undoSteps()]).toEqual([null, 2, 1]);
});

test('an edit that is refused gives its reason, and like one that changes nothing is no undo step', () => {
  expect(workspace.commitEdit((design) => withGroupCount(design, 0))).toMatch(/groups.*not 0/);
  expect(workspace.commitEdit((design) => ({ ...design, grouping: [1] }))).toContain('64');
  expect(workspace.commitEdit(structuredClone)).toBeNull();
  expect(workspace.changeScenario({ snrDb: 5 })).toBeNull();
  expect(designOf(tab)).toBe(PAPER);
  expect(undoSteps()).toBe(0);
});

test('edits that cancel out, keys in another order and the same paths again are no undo step', () => {
  const movedTo = (design, group) => withColumnsMoved(design, [0], group);
  const { name, array, beams, grouping, constraints } = PAPER;
  // As it comes from a file, with no key for a record of optimization.
  workspace.openDesign({ name: `${name} again`, array, beams, grouping, constraints });
  workspace.changeScenario({ channel: ownChannel(OWN_PATHS) });
  workspace.commitEdit((design) => movedTo(movedTo(design, 2), design.grouping[0]));
  workspace.commitEdit((design) => Object.fromEntries(Object.entries(design).reverse()));
  workspace.changeScenario({ channel: ownChannel(structuredClone(OWN_PATHS)) });
  expect(undoSteps()).toBe(2);
});

test.each([
  [{ elevationRangeDeg: [0, -30] }, /^The users’ elevation must run from low to high/],
  [{ elevationRangeDeg: [-10, -10] }, /^The users’ elevation must run from low to high/],
  [{ azimuthRangeDeg: [NaN, 10] }, /^The users’ azimuth .*not NaN/],
  [{ paths: 3, snrDb: 500 }, /^The SNR .*not 500/],
])('%j is refused by name, and the last good scenario stays', (changes, message) => {
  workspace.changeScenario({ elevationRangeDeg: [-20, 5] });
  const before = workspace.getState();
  expect(workspace.changeScenario(changes)).toMatch(message);
  expect([workspace.getState(), undoSteps()]).toEqual([before, 1]);
});

test('typing the sector stretches the sub-intervals to it, in one undo step', () => {
  const sector = { elevationRangeDeg: [-30, 30], azimuthRangeDeg: [-45, 20] };
  workspace.changeScenario(sector);
  const { beams, grouping } = designOf(tab);
  // The edges were even in sin(elevation), and stay so.
  expect(largestGap(beams.elevationEdgesDeg.map(sine), [-0.5, -0.25, 0, 0.25, 0.5])).toBeLessThan(1e-12);
  expect([beams.azimuthRangeDeg, grouping]).toEqual([[-45, 20], PAPER.grouping]);
  expect(scenarioOf(tab)).toMatchObject(sector);
  workspace.stepHistory('undo');
  expect([designOf(tab), scenarioOf(tab)]).toEqual([PAPER, DEFAULT_SCENARIO]);
});

test('moving the outer edges leaves the users where they are, and another setting leaves the edges', () => {
  const edit = (design) => withBeams(narrowed(design), { azimuthRangeDeg: [-5, 5] });
  workspace.commitEdit(edit);
  workspace.changeScenario({ snrDb: 10 });
  expect([designOf(tab), scenarioOf(tab)]).toEqual([edit(PAPER), { ...DEFAULT_SCENARIO, snrDb: 10 }]);
});

test('the design, the scenario and the paths have one history, which names each step', () => {
  const states = [workspace.getState()];
  for (const step of [
    () => workspace.commitEdit((design) => withGroupCount(design, 3)),
    () => workspace.changeScenario({ snrDb: 10 }),
    () => workspace.changeScenario({ channel: ownChannel(OWN_PATHS) }),
    () => workspace.changeScenario({ estimator: 'nomp' }),
  ]) {
    step();
    states.push(workspace.getState());
  }
  const names = states
    .slice(0, -1)
    .reverse()
    .map((earlier) => {
      const { what } = workspace.nextStep('undo');
      workspace.stepHistory('undo');
      expect(workspace.getState()).toEqual(earlier);
      return what;
    });
  expect([...names, workspace.nextStep('undo')]).toEqual([
    ...['the estimator', 'your paths', 'the SNR', 'G'].map((part) => `the change of ${part}`),
    null,
  ]);
  for (const later of states.slice(1)) {
    workspace.stepHistory('redo');
    expect(workspace.getState()).toEqual(later);
  }
});

test('a step keeps its own name through Undo and Redo, and through an edit that changes nothing', () => {
  const names = () => ['undo', 'redo'].map((direction) => workspace.nextStep(direction)?.what);
  workspace.openPreset(ROOFTOP);
  workspace.supersede((design) => withGroupCount(design, 2), 'Optimize');
  workspace.commitOrNotify((design) => design, 'nothing');
  expect(names()).toEqual(['Optimize', undefined]);
  workspace.changeScenario({ snrDb: 10 });
  workspace.stepHistory('undo');
  expect(names()).toEqual(['Optimize', 'the change of the SNR']);
  workspace.stepHistory('undo');
  expect(names()).toEqual([`the preset “${ROOFTOP.name}”`, 'Optimize']);
});

test('a drag that is given up leaves the work, Undo and Redo as they were', () => {
  for (const snrDb of [10, 20]) workspace.changeScenario({ snrDb });
  workspace.stepHistory('undo');
  const everything = () => structuredClone([workspace.getState(), undoSteps(), workspace.nextStep('redo')]);
  const before = everything();
  const giveUp = workspace.checkpoint();
  workspace.changeScenario({ channel: ownChannel(OWN_PATHS) });
  giveUp();
  expect(everything()).toEqual(before);
});

test('Undo turns to the view that shows the change, and stays for one that every view shows', () => {
  workspace.commitEdit((design) => withGroupCount(design, 3));
  workspace.changeScenario({ snrDb: 10 });
  tab.view.show('experiments');
  for (const view of ['experiments', 'design']) {
    workspace.stepHistory('undo');
    expect(tab.view.getState().view).toBe(view);
  }
});

test('a path’s drag is one undo step, and the next change is another', () => {
  const dragTo = (azimuthDeg, continuesStep) =>
    workspace.changeScenario({ channel: ownChannel([{ ...OWN_PATHS[0], azimuthDeg }]) }, { continuesStep });
  [1, 2, 3].forEach((azimuthDeg) => dragTo(azimuthDeg, azimuthDeg > 1));
  dragTo(4);
  expect(undoSteps()).toBe(2);
  workspace.stepHistory('undo');
  expect(workspace.getState().ownPaths[0].azimuthDeg).toBe(3);
});

test('a design that is opened brings its scenario, says so, and offers the earlier one', () => {
  workspace.changeScenario({ paths: 3 });
  const earlier = scenarioOf(tab);
  workspace.openDesign({ ...ROOFTOP, scenario: { snrDb: 12, elevationRangeDeg: [-10, 10] } });
  expect([designOf(tab), scenarioOf(tab)]).toEqual([
    ROOFTOP,
    { ...DEFAULT_SCENARIO, snrDb: 12, elevationRangeDeg: [-10, 10], azimuthRangeDeg: [-50, 55] },
  ]);
  expect(messagesOf(tab)).toEqual(['The design brings its scenario.']);
  expect(tab.notices.getState().notices[0].isPassing).toBe(true);
  tab.notices.getState().notices[0].action.run();
  expect([designOf(tab), scenarioOf(tab)]).toEqual([ROOFTOP, earlier]);
});

test('a design without a scenario is judged as before, on its own sector, and the last one stays among the recent', () => {
  workspace.changeScenario({ snrDb: 12 });
  rename(tab, 'Mine');
  expect([workspace.openDesign(ROOFTOP), workspace.openDesign(ROOFTOP)]).toEqual([true, false]);
  expect(scenarioOf(tab)).toMatchObject({
    snrDb: 12,
    elevationRangeDeg: [-28, 3],
    azimuthRangeDeg: [-50, 55],
  });
  expect(recentNamesOf(tab).sort()).toEqual(['Mine', ROOFTOP.name]);
});
