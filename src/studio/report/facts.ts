// The design and its scenario in words, for a reader who cannot look at the studio.

import { coveredElevationDeg, type Design, groupCount, isMeasuredObjective } from '../../design/design.ts';
import { counted, fixed, rangeText } from '../../design/wording.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { OBJECTIVE_ROWS } from '../../optimization/objectives.ts';
import { type Length, panelLengths } from '../antenna-view/lengths.ts';
import { describeMounting, effectOfMounting } from '../antenna-view/mounting.ts';
import { describeCounts } from '../workspace/explanations.ts';
import { describePanel, describeScenarioInFull } from '../workspace/titles.ts';

function describeSearch({ optimization }: Design): string | null {
  if (!optimization) return null;
  const { objective, seed } = optimization;
  if (!isMeasuredObjective(objective)) return `For the lowest ${objective.toUpperCase()}, with seed ${seed}`;
  const { name, decimals, recordKeys } = OBJECTIVE_ROWS[objective];
  const beforeDb = optimization[recordKeys.before];
  const afterDb = optimization[recordKeys.after];
  return beforeDb === undefined || afterDb === undefined
    ? `For the lowest ${name}, with seed ${seed}`
    : `From ${objective === 'nmse' ? 'an' : 'a'} ${name} of ${fixed(beforeDb, decimals)} to ${fixed(afterDb, decimals)} dB, on separate trials that played no part in the choice (seed\u00a0${seed})`;
}

/** A number stays on the line of its unit. */
const withUnitsHeld = (text: string): string => text.replace(/(?<=\d%?) /g, '\u00a0');

export function factsOf(design: Design, scenario: Scenario): Record<string, string | null> {
  const { array } = design;
  const { across, up, width, height, farField } = panelLengths(array, scenario.carrierGhz);
  const text = ({ metric, inWavelengths }: Length): string =>
    (metric ?? inWavelengths).replace(' ', '\u00a0');
  return {
    Panel: `${describePanel(array)} · ${withUnitsHeld(describeCounts(array).join(', '))}`,
    Size: `${text(width)} × ${text(height)}${scenario.carrierGhz ? ` at ${scenario.carrierGhz} GHz` : ''}, spaced ${text(across)} × ${text(up)}, with the far field from ${text(farField)}`,
    Beams: `${counted(groupCount(design), 'group')}, from ${rangeText(coveredElevationDeg(design))}`,
    Scenario: withUnitsHeld(describeScenarioInFull(scenario)),
    Optimized: describeSearch(design),
    Mast: `${describeMounting(scenario)}. ${effectOfMounting(scenario)}`,
  };
}
