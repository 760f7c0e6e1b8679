import { type ReactNode, useCallback } from 'react';
import { refusalOf, requireSeed } from '../../../design/input-error.ts';
import { analysisOf } from '../analysis-cache.ts';
import { NumberField, Refusal } from '../../controls/Field.tsx';
import { Hint } from '../../controls/Hint.tsx';
import { LegendItem } from '../../controls/Legend.tsx';
import { Panel } from '../../controls/Panel.tsx';
import { RunButton } from '../../controls/RunButton.tsx';
import { useNumberForm } from '../../controls/use-number-form.ts';
import type { Palette } from '../../plots/palette.ts';
import { Plot } from '../../plots/Plot.tsx';
import { useDesignStore } from '../../stores/design-store.ts';
import { posesSameProblem, startOptimizer, useOptimizer } from '../../stores/optimizer-store.ts';
import { convergenceFigure, probabilityFigure } from './optimizer-figure.ts';
import { RunSummary } from './RunSummary.tsx';

function commitSeed({ seed = 1 }: { seed?: number }): string | null {
  return refusalOf(() => {
    requireSeed(seed);
    useOptimizer.setState({ seed });
  });
}

export function OptimizerPanel(): ReactNode {
  // Not the preview: during a drag, the redraws are better spent on the ambiguity plots.
  const design = useDesignStore(({ committed }) => committed);
  const { seed, run } = useOptimizer();
  const { input, refusal } = useNumberForm({ source: seed, commit: commitSeed });
  const shownRun = run && (run.controller || posesSameProblem(run.before, design)) ? run : null;
  const [start, history] = [shownRun?.before ?? design, shownRun?.history];
  const convergence = useCallback(
    (palette: Palette) => convergenceFigure(analysisOf(start).maxIsl, history ?? [], palette),
    [start, history],
  );
  const probabilities = useCallback(
    (palette: Palette) => probabilityFigure(start, history?.at(-1), palette),
    [start, history],
  );
  return (
    <Panel
      title="EDA"
      about="The paper’s estimation-of-distribution algorithm: it samples groupings, keeps the best, and learns from them which group each column should join."
      className="overflow-y-auto"
      tools={
        <>
          <NumberField label="Seed" isInline {...input('seed', seed)} />
          <RunButton
            label="Optimize"
            controller={run?.controller ?? null}
            canStart={!refusal.message}
            start={startOptimizer}
          />
        </>
      }
    >
      <Refusal {...refusal} />
      <div
        role="status"
        aria-busy={Boolean(run?.controller)}
        className="text-muted grid min-h-15 shrink-0 content-center gap-1 text-xs"
      >
        <RunSummary design={design} run={run} />
      </div>
      <div className="flex justify-end gap-3">
        <LegendItem sample="w-4 border-t-2 border-accent">Best</LegendItem>
        <LegendItem sample="w-4 border-t-2 border-muted">Mean</LegendItem>
        <LegendItem sample="w-4 border-t-2 border-dashed border-muted">
          {history ? 'Before' : 'Yours'}
        </LegendItem>
      </div>
      <Plot label="Convergence of the worst ISL" figure={convergence} className="min-h-28 flex-5" />
      <div className="text-muted flex items-center gap-1 text-xs">
        <span className="mr-auto">
          <Hint text="p(n, g): how likely the next generation is to put column n in group g. It starts at 1/G.">
            Probability matrix
          </Hint>
        </span>
        0 <span className="from-surface to-accent h-2 w-12 border bg-linear-to-r" /> 1
      </div>
      <Plot label="The EDA’s probability matrix" figure={probabilities} className="min-h-28 flex-4" />
    </Panel>
  );
}
