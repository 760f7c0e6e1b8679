import { memo, type ReactNode, useState } from 'react';
import { DialogTrigger } from 'react-aria-components';
import { Flyout } from '../../controls/Flyout.tsx';
import { onDemand } from '../../controls/on-demand.tsx';
import { Sheet } from '../../controls/Sheet.tsx';
import { Step, StepButton } from '../../controls/Step.tsx';
import { describePanel } from '../../workspace/titles.ts';
import { useDesignAsFarAs } from '../../workspace/use-workspace.ts';

const ArrayFields = onDemand(async () => (await import('./ArrayFields.tsx')).ArrayFields);
const PanelElements = onDemand(async () => (await import('../hardware/PanelElements.tsx')).PanelElements);

export const PanelStep = memo(function PanelStep(): ReactNode {
  const { array } = useDesignAsFarAs((design) => design.array);
  const [shown, show] = useState<'fields' | 'elements' | null>(null);
  return (
    <Step
      number={1}
      title="Panel"
      className="max-w-[45%] shrink-0 lg:max-w-60 min-[87.5rem]:max-w-64 2xl:max-w-100"
    >
      <DialogTrigger isOpen={shown === 'fields'} onOpenChange={(isOpen) => show(isOpen ? 'fields' : null)}>
        <StepButton title="Panel and presets">{describePanel(array)}</StepButton>
        <Flyout title="Panel and presets" placement="bottom start" className="w-124">
          <ArrayFields showElements={() => show('elements')} />
        </Flyout>
      </DialogTrigger>
      {shown === 'elements' && (
        <Sheet
          title="The panel’s elements"
          isOpen
          onOpenChange={() => show(null)}
          isDismissable
          className="h-[min(100%,860px)] max-w-300"
        >
          <PanelElements />
        </Sheet>
      )}
    </Step>
  );
});
