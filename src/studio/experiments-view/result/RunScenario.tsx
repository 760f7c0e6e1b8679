import type { ReactNode } from 'react';
import { recordOf } from '../../../numerics/collections.ts';
import { matters, type Scenario, scenarioFingerprint } from '../../../scenario/scenario.ts';
import { SETTING_KEYS } from '../../../scenario/settings.ts';
import { withChannel } from '../../../scenario/settle.ts';
import { Button } from '../../controls/Button.tsx';
import { describeScenario } from '../../workspace/titles.ts';
import { useScenario } from '../../workspace/use-workspace.ts';
import { workspace } from '../../workspace/workspace-store.ts';
import { axesOfRun, scenarioOfRun } from '../form/sweep-form.ts';
import type { Run } from '../run.ts';

/** A run keeps the scenario that it was made in, whatever the bar says now. */
export function RunScenario({ run: { sweep, axis } }: { run: Run }): ReactNode {
  const current = useScenario();
  const varied: readonly string[] = [...axesOfRun(sweep.plan, axis), 'estimator'];
  const own = scenarioOfRun(sweep);
  const kept = SETTING_KEYS.filter(
    (key) => varied.includes(key) || !matters({ ...own, pilots: Math.max(...sweep.plan.pilots) }, key),
  );
  const onItsChannel = withChannel(current, own.channel);
  const adopted = {
    ...own,
    ...recordOf(kept, (key) => onItsChannel[key]),
    estimator: current.estimator,
  } as Scenario;
  return (
    <div className="text-muted flex shrink-0 flex-wrap items-center gap-x-2 text-xs">
      {scenarioFingerprint(adopted) === scenarioFingerprint(current) ? (
        <p>Measured in the scenario above: {describeScenario(own, varied)}.</p>
      ) : (
        <>
          <p className="text-warn wrap-anywhere">
            Measured in another scenario: {describeScenario(own, varied)}.
          </p>
          <Button
            look="small"
            className="text-ink"
            onPress={() => workspace.replaceScenario(adopted, '“Use that scenario”')}
          >
            Use that scenario
          </Button>
        </>
      )}
    </div>
  );
}
