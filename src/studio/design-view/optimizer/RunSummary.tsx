import type { ReactNode } from 'react';
import type { Design } from '../../../design/design.ts';
import { fixed } from '../../../design/wording.ts';
import { worstSrlRatio } from '../../../metrics/group-metrics.ts';
import { explainUnchanged, type OptimizationProgress } from '../../../grouping/optimize.ts';
import { Button } from '../../controls/Button.tsx';
import { agreeIn } from '../../stores/design-store.ts';
import { applyResult, type OptimizerRun, posesSameProblem } from '../../stores/optimizer-store.ts';
import { analysisOf } from '../analysis-cache.ts';

function Comparison({ before, after }: { before: Design; after: Design }): ReactNode {
  const rows = Object.entries({ Before: analysisOf(before), After: analysisOf(after) });
  return (
    <table className="figures text-ink [&_tbody_tr]:h-5">
      <thead>
        <tr>
          <td />
          <th scope="col">Worst ISL</th>
          <th scope="col">PSL (dB)</th>
          <th scope="col">SRL / limit</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(([when, { maxIsl, maxPslDb, groups }]) => (
          <tr key={when}>
            <th scope="row" className="font-normal">
              {when}
            </th>
            <td>{fixed(maxIsl, 4)}</td>
            <td>{fixed(maxPslDb, 2)}</td>
            <td>{fixed(worstSrlRatio(groups), 3)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Result({
  design,
  before,
  last,
}: {
  design: Design;
  before: Design;
  last: OptimizationProgress;
}): ReactNode {
  const isShown = agreeIn(['grouping'], last.design, design);
  const hasIslRisen = last.best.maxIsl > (analysisOf(before).maxIsl ?? 1);
  if (last.outcome !== 'improved') {
    return (
      <p>
        {isShown ? explainUnchanged(last) : 'This run was for an earlier grouping, and found none better.'}
      </p>
    );
  }
  return (
    <>
      <Comparison before={before} after={last.design} />
      {hasIslRisen && <p>The ISL rose: the SRL limits rank first.</p>}
      {last.step < last.steps && <p>Stopped at generation {last.step}, with the best so far.</p>}
      {!isShown && (
        <p className="flex items-center justify-between gap-2">
          Your grouping is not this result.
          <Button look="small" onPress={() => applyResult(last)}>
            Apply result
          </Button>
        </p>
      )}
    </>
  );
}

function describeProgress(progress: OptimizationProgress | undefined): string {
  if (!progress) return 'Starting…';
  const { step, steps, best } = progress;
  const found = best.meetsSrlLimits ? `worst ISL ${fixed(best.maxIsl, 4)}` : 'none within the SRL limits yet';
  return `Generation ${step} of ${steps}: ${found}.`;
}

export function RunSummary({ design, run }: { design: Design; run: OptimizerRun | null }): ReactNode {
  if (!run)
    return (
      <p>
        Searches for the grouping with the lowest worst ISL within the SRL limits. You can keep editing while
        it runs.
      </p>
    );
  const last = run.history.at(-1);
  const isStale = !posesSameProblem(run.before, design);
  if (run.controller) {
    return (
      <p>
        {describeProgress(last)}
        {isStale && ' The array or the beams have changed, so this run will not apply.'}
      </p>
    );
  }
  if (isStale)
    return <p>The array or the beams have changed since the last run, so its result does not apply.</p>;
  if (run.failure) return <p className="text-bad">{run.failure}</p>;
  return last ? (
    <Result design={design} before={run.before} last={last} />
  ) : (
    <p>Stopped before the first generation.</p>
  );
}
