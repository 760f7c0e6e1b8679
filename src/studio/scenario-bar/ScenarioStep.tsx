import { memo, type ReactNode, useState } from 'react';
import { DialogTrigger } from 'react-aria-components';
import { Flyout } from '../controls/Flyout.tsx';
import { onDemand } from '../controls/on-demand.tsx';
import { Step, StepButton } from '../controls/Step.tsx';
import { describeScenario, describeScenarioBriefly } from '../workspace/titles.ts';
import { useScenario } from '../workspace/use-workspace.ts';

const ScenarioFields = onDemand(async () => (await import('./ScenarioFields.tsx')).ScenarioFields);

/** What every view judges the design on. */
export const ScenarioStep = memo(function ScenarioStep(): ReactNode {
  const scenario = useScenario();
  const [isOpen, setOpen] = useState(false);
  return (
    <Step number={2} title="Scenario" className="flex-1 border-l wrap-anywhere">
      <DialogTrigger isOpen={isOpen} onOpenChange={setOpen}>
        <StepButton title="Scenario" inFull={describeScenario(scenario)}>
          {describeScenarioBriefly(scenario)}
        </StepButton>
        <Flyout title="What the design is judged on" placement="bottom start" className="w-160">
          <ScenarioFields close={() => setOpen(false)} />
        </Flyout>
      </DialogTrigger>
    </Step>
  );
});
