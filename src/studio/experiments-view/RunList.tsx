import { BookOpen, ChartLine, Loader, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button as AriaButton } from 'react-aria-components';
import { useStore } from 'zustand';
import { revealPanel } from '../browser/reveal.ts';
import { Button, IconButton } from '../controls/Button.tsx';
import { Panel } from '../controls/Panel.tsx';
import { Regret } from '../controls/Regret.tsx';
import { runNames } from './run-names.ts';
import { runStore } from './run-store.ts';
import { describeRun, type Run } from './run.ts';

function showRun(run: Run): void {
  runStore.show(run);
  revealPanel('Result');
}

function showPaperList(): void {
  runStore.showPaperResult(null);
  revealPanel('Result');
}

function Item({ run, name, isShown }: { run: Run; name: string; isShown: boolean }): ReactNode {
  const Icon = run.job ? Loader : ChartLine;
  return (
    <li className="flex items-center">
      <AriaButton
        aria-current={isShown}
        onPress={() => showRun(run)}
        className={`flex w-full min-w-0 cursor-pointer items-center gap-2 rounded-md px-2 py-1 text-left ${isShown ? 'bg-accent/12' : 'hover:bg-canvas'}`}
      >
        <Icon size={15} className={`shrink-0 ${isShown ? 'text-accent' : 'text-muted'}`} aria-hidden />
        <span className="grid min-w-0 wrap-anywhere">
          <span>{name}</span>
          <span className="text-muted line-clamp-2 text-xs">{describeRun(run)}</span>
        </span>
      </AriaButton>
      {/* The second click of a double click would hit the next run. */}
      <IconButton
        label="Discard this run"
        icon={X}
        onClick={({ detail: clicks }) => clicks < 2 && void runStore.discard(run)}
      />
    </li>
  );
}

export function RunList(): ReactNode {
  const { runs, shown, discarded } = useStore(runStore);
  const names = runNames(runs);
  return (
    <Panel
      title="Runs"
      about="Runs are kept in this browser until you discard them. To take one elsewhere, save it as JSON. The Open button reads that file, and also the results of the command line."
      className="grow"
      tools={
        <Button look="small" icon={BookOpen} onPress={showPaperList}>
          The paper’s results
        </Button>
      }
    >
      {runs.length === 0 && (
        <p className="text-muted text-xs">Each sweep that you run or open is kept here.</p>
      )}
      <ul className="-mx-2 grid grid-cols-1 empty:hidden">
        {runs.map((run) => (
          <Item key={run.id} run={run} name={names[run.id]} isShown={run.id === shown} />
        ))}
      </ul>
      {discarded && (
        <Regret
          text={`Discarded “${discarded.name || discarded.title}”`}
          action="Bring back"
          onPress={() => runStore.bringBack(discarded)}
        />
      )}
    </Panel>
  );
}
