// What the dialog says under its fields: how the file is read, or why it is not, and the ways on.

import type { ReactNode } from 'react';
import { coveredElevationDeg, type Design } from '../../design/design.ts';
import { fixed, listed } from '../../design/wording.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import type { Doubt } from '../../imports/doubt.ts';
import type { FileSample } from '../../imports/preview.ts';
import { Button } from '../controls/Button.tsx';
import { Warnings } from '../controls/Warnings.tsx';
import { aboutReading } from '../workspace/explanations.ts';
import { describeReading } from '../workspace/reading-words.ts';
import { useDesign, useScenario } from '../workspace/use-workspace.ts';
import { withAdvice } from './controls.ts';
import { type Import, importStore, tiltOf } from './import-store.ts';
import { ImportButton } from './ImportButton.tsx';
import { scenarioWith } from './scenario-changes.ts';

/** How the file and the design go together. */
function fitOf(design: Design, { shareOutside }: FileSample): string {
  if (shareOutside === null)
    return 'They must have been received with the design that is open. With other edges or another grouping, the paths come out wrong.';
  const [low, high] = coveredElevationDeg(design).map((degrees) => `${fixed(degrees, 1)}°`);
  return `${fixed(100 * (1 - shareOutside), 0)}% of the power comes from your design’s elevations, ${low} to ${high}. After the import, Optimize can move them.`;
}

/** A link budget is never turned on unasked, so the user is told where to find it. */
function aboutLevels(scenario: Scenario, { label }: FileSample): string | false {
  const couldHaveBudget = label && label.count > 1 && !label.isNormalized;
  return (
    Boolean(couldHaveBudget && scenarioWith(scenario, label).userPowerDbm === null) &&
    ' All users get the same SNR until you type a user power under Scenario.'
  );
}

function aboutDropped({ like, dropped = {} }: Import): string[] {
  const phrases = describeReading(dropped).map((phrase) => `“${phrase}”`);
  if (!like || phrases.length === 0) return [];
  return [
    `This file differs from the earlier ${like.name}, so ${listed(phrases, 'and')} ${phrases.length > 1 ? 'were' : 'was'} not taken over.`,
  ];
}

export function Findings({ pending, doubts }: { pending: Import; doubts: readonly Doubt[] }): ReactNode {
  const design = useDesign();
  const scenario = useScenario();
  const { sample, reading } = pending;
  const messages = doubts.map((doubt) => withAdvice(doubt, pending));
  if (sample.ok) {
    return (
      <ul aria-label="How it is read" className="grid gap-2 text-xs wrap-anywhere">
        <Warnings warnings={[...aboutDropped(pending), ...messages]} />
        <li className="text-muted">
          {aboutReading(sample.value.description, reading, tiltOf(pending, scenario))}
        </li>
        <li>
          {fitOf(design, sample.value)}
          {aboutLevels(scenario, sample.value)}
        </li>
      </ul>
    );
  }
  const refusal = messages.at(0) ?? sample.message;
  const hasAdvice = refusal !== sample.message;
  return (
    <div className="grid gap-2 text-xs wrap-anywhere">
      <p role="alert" className="text-bad">
        {refusal}
      </p>
      <ul className="empty:hidden">
        <Warnings warnings={aboutDropped(pending)} />
      </ul>
      <div className="flex flex-wrap gap-2 empty:hidden">
        {describeReading(reading).length > 0 && (
          <Button look="small" onPress={() => importStore.change({ reading: {} })}>
            Reset the settings
          </Button>
        )}
        {!hasAdvice && <ImportButton look="small">Choose another file…</ImportButton>}
      </div>
    </div>
  );
}
