// The two ways to load a preset: as a whole study, or as a panel in the user's scenario.

import { EXAMPLES, STUDIES } from '../../scenario/presets.ts';
import { defaultObjective, type SavedDesign, type Scenario } from '../../scenario/scenario.ts';
import { settleScenario } from '../../scenario/settle.ts';
import { goalOf, type SettingsStore } from './optimizer-settings.ts';
import { stretchedTo } from './work.ts';
import type { Workspace } from './workspace-store.ts';

/** The paper's own study is its array in the default scenario. */
export const WHOLE_STUDIES = [EXAMPLES.paper, ...Object.values(STUDIES)].map((study) => ({
  ...study,
  scenario: settleScenario([study]),
}));

/** It sets the panel, the scenario and the goal. */
export function openStudy(study: SavedDesign, workspace: Workspace, optimizer: SettingsStore): void {
  workspace.openPreset(study);
  const { scenario } = workspace.getState();
  const goal = defaultObjective(scenario);
  // A goal that was chosen for another kind of scenario stays, so that Undo comes back to it.
  if (goalOf(optimizer.getState().settings, scenario) !== goal) optimizer.chooseGoal(goal, scenario);
}

/** The users stay, and the panel's edges are stretched to their sector. */
export const panelIn = (scenario: Scenario, panel: SavedDesign): SavedDesign => ({
  ...stretchedTo(panel, scenario),
  scenario,
});
