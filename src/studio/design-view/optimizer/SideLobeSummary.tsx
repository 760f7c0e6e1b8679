import { type ReactNode, useDeferredValue } from 'react';
import type { Design } from '../../../design/design.ts';
import { withConstraints, withUnlockedRegrouped } from '../../../design/edits.ts';
import { agreeIn } from '../../../design/fingerprint.ts';
import { movedLocks } from '../../../design/locks.ts';
import {
  describeImprovement,
  describeLearning,
  describeProgress,
  explainUnchanged,
  nearestMiss,
  REPAIRED,
} from '../../../grouping/explain.ts';
import type { OptimizationProgress } from '../../../grouping/optimize.ts';
import { defaultObjective } from '../../../scenario/scenario.ts';
import { Button } from '../../controls/Button.tsx';
import { analysisOf } from '../../workspace/analysis-cache.ts';
import { useScenario } from '../../workspace/use-workspace.ts';
import { commitOrNotify } from '../../workspace/workspace-store.ts';
import { ApplyOffer } from './ApplyOffer.tsx';
import { BeforeAndAfter } from './BeforeAndAfter.tsx';
import { lowestErrorStore } from './lowest-error-store.ts';
import { chooseGoal } from '../../workspace/optimizer-settings.ts';
import { posesSameProblem, type SideLobeRun, sideLobeStore } from './side-lobe-store.ts';

function Unchanged({ last }: { last: OptimizationProgress }): ReactNode {
  if (last.step < last.steps)
    return <p>Stopped before it found a better grouping. The design is unchanged.</p>;
  const miss = last.outcome === 'infeasible' ? nearestMiss(last) : null;
  const retry = (srlSlack: number): void => {
    commitOrNotify((design) => withConstraints(design, { srlSlack }));
    void sideLobeStore.start();
  };
  return (
    <>
      <p className={last.outcome === 'infeasible' ? 'text-warn' : ''}>{explainUnchanged(last)}</p>
      {miss && (
        <Button look="small" className="text-ink justify-self-start" onPress={() => retry(miss.slack)}>
          Run with a slack of {miss.slack}
        </Button>
      )}
    </>
  );
}

/** Low side lobes do not make a good estimate. */
function SecondThoughts({ before }: { before: Design }): ReactNode {
  const goBack = (): void =>
    commitOrNotify(
      (design) => ({
        ...withUnlockedRegrouped(design, before.grouping),
        optimization: agreeIn(['constraints'], design, before) ? before.optimization : undefined,
      }),
      '“Go back”',
    );
  const scenario = useScenario();
  const goal = defaultObjective(scenario);
  const lowerTheError = (): void => {
    chooseGoal(goal, scenario);
    void lowestErrorStore.start();
  };
  return (
    <div className="text-ink flex gap-1.5">
      <Button look="small" onPress={goBack}>
        Go back
      </Button>
      <Button look="small" onPress={lowerTheError}>
        Find the lowest {goal === 'loss' ? 'loss' : 'error'} instead
      </Button>
    </div>
  );
}

function Result({
  design,
  run,
  last,
}: {
  design: Design;
  run: SideLobeRun;
  last: OptimizationProgress;
}): ReactNode {
  // The table analyses and measures both groupings, so it is drawn after the task that applies the result.
  const hasTable = useDeferredValue(true, false);
  const isShown = agreeIn(['grouping'], last.design, design);
  if (last.outcome !== 'improved') {
    return isShown && agreeIn(['constraints'], last.design, design) ? (
      <Unchanged last={last} />
    ) : (
      <p>This run was for another grouping or other locks, and found none better.</p>
    );
  }
  const isBarred = movedLocks(design, last.design.grouping).length > 0;
  return (
    <>
      <p className="text-ink">{describeImprovement(analysisOf(run.before), last)}</p>
      {hasTable && (
        <BeforeAndAfter
          before={run.before}
          after={last.design}
          withoutGain={isShown && <SecondThoughts before={run.before} />}
        />
      )}
      {last.step < last.steps && <p>Stopped early, with the best so far.</p>}
      {isBarred && <p>This result would move a column that is now locked. Unlock it, or run again.</p>}
      {!isShown && !isBarred && (
        <ApplyOffer subject="grouping" onApply={() => sideLobeStore.applyResult(last)} />
      )}
    </>
  );
}

export function SideLobeSummary({ design, run }: { design: Design; run: SideLobeRun }): ReactNode {
  const { last } = run;
  const isStale = !posesSameProblem(run.before, design);
  if (run.job) {
    return (
      <>
        <p>
          {last ? `${describeProgress(last)}.` : 'Starting…'}
          {isStale && ' The array, the beams or the slack have changed, so this run will not apply.'}
        </p>
        <progress
          aria-label="Search done"
          className="progress max-w-none"
          value={last ? last.step / last.steps : 0}
        />
      </>
    );
  }
  if (run.failure) return <p className="text-bad">{run.failure}</p>;
  if (!last) return <p>Stopped before the first step.</p>;
  const learning = describeLearning(run.curve[0].mean, last);
  const origin = last.outcome === 'improved' && last.best.isRepaired ? REPAIRED : null;
  return (
    <>
      <Result design={design} run={run} last={last} />
      {(learning ?? origin) && (
        <p>
          {learning} {origin}
        </p>
      )}
    </>
  );
}
