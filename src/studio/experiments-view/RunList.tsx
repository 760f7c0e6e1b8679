import { ChartLine, Loader, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { IconButton } from '../controls/Button.tsx';
import { Panel } from '../controls/Panel.tsx';
import { Regret } from '../controls/Regret.tsx';
import { ListButton } from './ListButton.tsx';
import { runStore } from './run-store.ts';
import { describeRun } from './run.ts';

export function RunList(): ReactNode {
  const { runs, shown, discarded } = useStore(runStore);
  return (
    <Panel title="Runs" className="flex-1 overflow-y-auto">
      <ul className="-mx-2 grid grid-cols-1 empty:hidden">
        {runs.map((run) => (
          <li key={run.id} className="flex items-center">
            <ListButton
              icon={run.job ? Loader : ChartLine}
              isShown={run.id === shown}
              onPress={() => runStore.show(run)}
            >
              <span className="grid min-w-0 *:truncate">
                <span>{run.title}</span>
                <span className="text-muted text-xs">{describeRun(run)}</span>
              </span>
            </ListButton>
            {/* The second click of a double click would hit the next run. */}
            <IconButton
              label="Discard this run"
              icon={X}
              onClick={({ detail: clicks }) => clicks < 2 && void runStore.discard(run)}
            />
          </li>
        ))}
      </ul>
      {discarded && (
        <Regret
          text={`Discarded “${discarded.title}”`}
          action="Bring back"
          onPress={() => runStore.bringBack(discarded)}
        />
      )}
      <p className="text-muted text-xs">
        Runs are kept in this browser until you discard them. To take one elsewhere, save it as JSON: Open
        reads it again, as it does the results of the command line.
      </p>
    </Panel>
  );
}
