import { Layers } from 'lucide-react';
import type { ReactNode } from 'react';
import { DialogTrigger } from 'react-aria-components';
import { Button } from '../../controls/Button.tsx';
import { Flyout } from '../../controls/Flyout.tsx';
import { Ticks } from '../../controls/Ticks.tsx';
import { runStore } from '../run-store.ts';
import { describeRun, type Run } from '../run.ts';

interface DrawWithProps {
  run: Run;
  offered: readonly Run[];
  drawn: readonly Run[];
}

export function DrawWithButton({ run, offered, drawn }: DrawWithProps): ReactNode {
  return (
    <DialogTrigger>
      <Button look="small" icon={Layers}>
        Draw with{drawn.length > 0 && ` (${drawn.length})`}…
      </Button>
      <Flyout title="Draw with" placement="bottom start" className="w-md">
        <Ticks
          legend="Other runs in this plot. Those on the same users also get a paired difference."
          choices={offered.map((other) => ({
            key: other.id,
            text: `${other.title} · ${describeRun(other)}`,
          }))}
          chosen={drawn.map(({ id }) => id)}
          onChange={(drawnWith) => runStore.plot(run, { drawnWith })}
        />
        <Button slot="close" className="justify-self-end">
          Done
        </Button>
      </Flyout>
    </DialogTrigger>
  );
}
