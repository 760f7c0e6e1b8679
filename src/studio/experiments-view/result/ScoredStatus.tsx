import { Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { counted } from '../../../design/wording.ts';
import { ESTIMATORS } from '../../../estimation/registry.ts';
import { automaticEstimator } from '../../../scenario/scenario.ts';
import { shareObservations } from '../../../experiments/pairing.ts';
import { checkedPlan, hasOwnEstimator } from '../../../experiments/plan.ts';
import { ownTrials } from '../../../experiments/sweep.ts';
import { Button } from '../../controls/Button.tsx';
import { fileStore } from '../../workspace/file-store.ts';
import { runStore } from '../run-store.ts';
import { type Run, whyNoChannels } from '../run.ts';

/** The page cannot add to the user's own estimates, but it can run our estimator on the same set. */
export function ScoredStatus({ run: { sweep, axis, quantity } }: { run: Run }): ReactNode {
  const { plan, points } = sweep;
  const refusal = useStore(fileStore, (files) => whyNoChannels('compare', plan, files));
  const isCompared = useStore(runStore, ({ runs }) =>
    runs.some((other) => !hasOwnEstimator(other.sweep.plan) && shareObservations(sweep, other.sweep)),
  );
  const ours = ESTIMATORS[automaticEstimator(points[0].setup.scenario)].title;
  const compare = (): void =>
    void runStore.start(
      { title: `${ours} on the same set`, axis, quantity, own: null },
      checkedPlan(plan.designs, { ...plan, estimators: null }),
    );
  return (
    <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
      {!isCompared && (
        <Button look="primary" icon={Play} isDisabled={refusal !== null} onPress={compare}>
          Compare with {ours}
        </Button>
      )}
      <p className="text-muted text-xs tabular-nums">
        {counted(ownTrials(sweep), 'trial')} at each point, scored from your own estimates.{' '}
        {!isCompared && refusal}
      </p>
    </div>
  );
}
