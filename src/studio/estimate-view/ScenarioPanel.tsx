import type { ReactNode } from 'react';
import { chainCount, groupCount } from '../../design/design.ts';
import { refusalOf } from '../../design/input-error.ts';
import { counted } from '../../design/wording.ts';
import { checkScenario, type Scenario } from '../../experiments/trial.ts';
import { NumberField, Refusal } from '../controls/Field.tsx';
import { Panel } from '../controls/Panel.tsx';
import { RunButton } from '../controls/RunButton.tsx';
import { useNumberForm } from '../controls/use-number-form.ts';
import { useDesign } from '../stores/design-store.ts';
import { startEstimate, useEstimate } from '../stores/estimate-store.ts';

function commitScenario(changes: Partial<Scenario>): string | null {
  const scenario = { ...useEstimate.getState().scenario, ...changes };
  return refusalOf(() => {
    checkScenario(scenario);
    useEstimate.setState({ scenario });
  });
}

export function ScenarioPanel(): ReactNode {
  const design = useDesign();
  const { scenario, controller } = useEstimate();
  const { input, refusal } = useNumberForm<keyof Scenario>({ source: scenario, commit: commitScenario });
  return (
    <Panel title="Channel">
      <p className="text-muted text-xs">
        One direct path and nine scattered ones in the covered sector, received by{' '}
        {counted(chainCount(design.array), 'RF chain')} in {counted(groupCount(design), 'group')}.
      </p>
      <div className="grid grid-cols-[3fr_2fr_auto] items-end gap-2">
        <NumberField label="SNR per antenna (dB)" step={5} {...input('snrDb', scenario.snrDb)} />
        <NumberField label="Seed" {...input('seed', scenario.seed)} />
        <RunButton
          label="Estimate"
          controller={controller}
          canStart={!refusal.message}
          start={startEstimate}
        />
        <Refusal {...refusal} />
      </div>
    </Panel>
  );
}
