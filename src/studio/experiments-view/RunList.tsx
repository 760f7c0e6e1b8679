import { ChartLine, Loader, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../design/wording.ts';
import { isPartial, ownTrials } from '../../experiments/sweep.ts';
import { IconButton } from '../controls/Button.tsx';
import { Panel } from '../controls/Panel.tsx';
import { Regret } from '../controls/Regret.tsx';
import { discardRun, restoreRun, type Run, showRun, useRuns } from '../stores/run-store.ts';
import { ListButton } from './ListButton.tsx';

function detailsOf({ sweep, controller }: Run): string {
  const state = controller ? 'Running' : isPartial(sweep) ? 'Stopped' : counted(ownTrials(sweep), 'trial');
  return `${state} · ${sweep.plan.designs.map(({ name }) => name).join(', ')}`;
}

export function RunList(): ReactNode {
  const { runs, shown, discarded } = useRuns();
  return (
    <Panel title="Runs" className="flex-1 overflow-y-auto">
      <ul className="-mx-2 grid grid-cols-1 empty:hidden">
        {runs.map((run) => (
          <li key={run.id} className="flex items-center">
            <ListButton
              icon={run.controller ? Loader : ChartLine}
              isShown={run.id === shown}
              onPress={() => showRun(run)}
            >
              <span className="grid min-w-0 *:truncate">
                <span>{run.title}</span>
                <span className="text-muted text-xs">{detailsOf(run)}</span>
              </span>
            </ListButton>
            {/* The second click of a double click would hit the next run. */}
            <IconButton
              label="Discard this run"
              icon={X}
              onClick={({ detail: clicks }) => clicks < 2 && discardRun(run)}
            />
          </li>
        ))}
      </ul>
      {discarded && (
        <Regret
          text={`Discarded “${discarded.title}”`}
          action="Bring back"
          onPress={() => restoreRun(discarded)}
        />
      )}
      <p className="text-muted text-xs">
        Runs stay here until the page is closed or reloaded. To keep one, save it as JSON: Open reads it
        again, as it does the results of the command line.
      </p>
    </Panel>
  );
}
