import { deepEqual } from 'fast-equals';
import { EXAMPLES, STUDIES } from '../../../scenario/presets.ts';
import type { SavedDesign, Scenario } from '../../../scenario/scenario.ts';
import { settleScenario } from '../../../scenario/settle.ts';
import { stretchedTo } from '../../workspace/work.ts';

/** A study's scenario also holds that study's sector, which tells it from the same cell chosen by hand. */
const isOfStudy = (scenario: Scenario): boolean =>
  Object.values(STUDIES).some((study) => deepEqual(settleScenario([study]), scenario));

/** A study brings its scenario. Any other preset is a panel, so the users stay, except that an example leaves a study. */
export function presetIn(inForce: Scenario, preset: SavedDesign): SavedDesign {
  if (preset.scenario) return preset;
  const leavesStudy = Object.values(EXAMPLES).includes(preset) && isOfStudy(inForce);
  const scenario = leavesStudy ? settleScenario([EXAMPLES.paper]) : inForce;
  return { ...stretchedTo(preset, scenario), scenario };
}
