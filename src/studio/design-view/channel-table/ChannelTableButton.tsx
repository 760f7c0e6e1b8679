import { Table2 } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { DialogTrigger } from 'react-aria-components';
import { Button } from '../../controls/Button.tsx';
import { WithTooltip } from '../../controls/Hint.tsx';
import { onDemand } from '../../controls/on-demand.tsx';
import { Sheet } from '../../controls/Sheet.tsx';

const ChannelTable = onDemand(async () => (await import('./ChannelTable.tsx')).ChannelTable);

export const ChannelTableButton = memo(function ChannelTableButton(): ReactNode {
  return (
    <DialogTrigger>
      <WithTooltip text="Measure this design on every channel model, and on each of your files.">
        <Button look="small" icon={Table2}>
          All channels
        </Button>
      </WithTooltip>
      <Sheet title="This design on every channel" isDismissable className="max-h-full max-w-270">
        <ChannelTable />
      </Sheet>
    </DialogTrigger>
  );
});
