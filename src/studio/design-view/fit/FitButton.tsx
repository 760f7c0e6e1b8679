import { Crosshair } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { DialogTrigger } from 'react-aria-components';
import { Button } from '../../controls/Button.tsx';
import { Flyout } from '../../controls/Flyout.tsx';
import { onDemand } from '../../controls/on-demand.tsx';
import { channelTitle } from '../../workspace/titles.ts';
import { useScenario } from '../../workspace/use-workspace.ts';

const Fitting = onDemand(async () => (await import('./Fitting.tsx')).Fitting);

export const FitButton = memo(function FitButton(): ReactNode {
  const { channel } = useScenario();
  return (
    <DialogTrigger>
      <Button look="small" icon={Crosshair}>
        Fit to my channels
      </Button>
      <Flyout
        title={`Fit to ${channel === 'sparse' ? 'the users’ sector' : channelTitle(channel)}`}
        placement="bottom end"
        className="w-100 wrap-anywhere"
      >
        <Fitting />
      </Flyout>
    </DialogTrigger>
  );
});
