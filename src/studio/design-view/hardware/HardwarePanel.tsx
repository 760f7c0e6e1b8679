import { Grid3x3 } from 'lucide-react';
import type { ReactNode } from 'react';
import { DialogTrigger } from 'react-aria-components';
import { Button } from '../../controls/Button.tsx';
import { Panel } from '../../controls/Panel.tsx';
import { useDesignAsFarAs } from '../../workspace/use-workspace.ts';
import { describeFailures } from './FailureFields.tsx';
import { HardwareFields } from './HardwareFields.tsx';
import { PanelDialog } from './PanelDialog.tsx';

export function HardwarePanel(): ReactNode {
  const { array } = useDesignAsFarAs((design) => design.array);
  return (
    <Panel
      title="Hardware"
      className="grow"
      tools={
        <>
          <span className="text-muted text-xs">{describeFailures(array)}</span>
          <DialogTrigger>
            <Button look="small" icon={Grid3x3}>
              Show panel
            </Button>
            <PanelDialog />
          </DialogTrigger>
        </>
      }
    >
      <HardwareFields array={array} />
    </Panel>
  );
}
