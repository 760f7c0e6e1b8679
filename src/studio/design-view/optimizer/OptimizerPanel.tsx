import { X } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { useStore } from 'zustand';
import { revealPanel } from '../../browser/reveal.ts';
import { IconButton } from '../../controls/Button.tsx';
import { onDemand } from '../../controls/on-demand.tsx';
import { Panel } from '../../controls/Panel.tsx';
import { useCommittedDesign, useGoal, useScenario } from '../../workspace/use-workspace.ts';
import { isSameProblem, lowestErrorStore } from './lowest-error-store.ts';
import { posesSameProblem, sideLobeStore } from './side-lobe-store.ts';

const LowestErrorReport = onDemand(async () => (await import('./LowestErrorReport.tsx')).LowestErrorReport);
const SideLobeSummary = onDemand(async () => (await import('./SideLobeSummary.tsx')).SideLobeSummary);
const RunPlots = onDemand(async () => (await import('./RunPlots.tsx')).RunPlots);

/** A search's progress, and then its result until that is closed. */
export function OptimizerPanel(): ReactNode {
  // Not the preview: during a drag, the redraws are better spent on the ambiguity plots.
  const design = useCommittedDesign();
  const scenario = useScenario();
  const goal = useGoal();
  const { run: lastLobes } = useStore(sideLobeStore);
  const { run: lastError } = useStore(lowestErrorStore);
  const isRunning = Boolean(lastLobes?.job ?? lastError?.job);
  useEffect(() => {
    if (isRunning) revealPanel('Optimizer');
  }, [isRunning]);
  // A run that has ended is shown only for its own goal, and for the problem that it solved.
  const lobes =
    lastLobes?.job || (lastLobes?.settings.objective === goal && posesSameProblem(lastLobes.before, design))
      ? lastLobes
      : null;
  const error =
    lastError?.objective === goal && isSameProblem(lastError.before, { design, scenario }) ? lastError : null;
  if (!lobes && !error) return null;
  const close = (): void => {
    // The Scorecard takes this panel's place, and so gets the focus.
    document.querySelector<HTMLElement>('[aria-label=Scorecard]')?.focus({ preventScroll: true });
    (error ? lowestErrorStore : sideLobeStore).forget();
  };
  return (
    <Panel
      title="Optimizer"
      heading={isRunning ? 'Optimizing…' : 'What Optimize found'}
      className="shrink-0 gap-1! shadow-[inset_3px_0_var(--accent)]"
      menu={
        !isRunning && <IconButton label="Close this result" icon={X} className="-mr-1.5" onPress={close} />
      }
    >
      <div role="status" aria-busy={isRunning} className="text-muted grid shrink-0 gap-1.5 text-xs">
        {error && <LowestErrorReport design={design} run={error} />}
        {lobes && <SideLobeSummary design={design} run={lobes} />}
      </div>
      {lobes?.last && <RunPlots before={lobes.before} curve={lobes.curve} last={lobes.last} />}
    </Panel>
  );
}
