import { Layers } from 'lucide-react';
import type { ReactNode } from 'react';
import { DialogTrigger } from 'react-aria-components';
import { Button } from '../../controls/Button.tsx';
import { Flyout } from '../../controls/Flyout.tsx';
import { Ticks } from '../../controls/Ticks.tsx';
import { runStore } from '../run-store.ts';
import type { Run } from '../run.ts';

interface DrawWithProps {
  run: Run;
  offered: readonly Run[];
  drawn: readonly Run[];
  /** Keyed by the runs' ids. */
  names: Record<string, string>;
}

export function DrawWithButton({ run, offered, drawn, names }: DrawWithProps): ReactNode {
  return (
    <DialogTrigger>
      <Button look="small" icon={Layers}>
        Draw with{drawn.length > 0 && ` (${drawn.length})`}…
      </Button>
      <Flyout title="Draw with" placement="bottom end" className="w-md">
        <Ticks
          legend="Other runs in this plot. Runs on the same users also get a paired difference."
          choices={offered.map(({ id }) => ({ key: id, text: names[id] }))}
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
