import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { range, toDb } from '../../../numerics/scalars.ts';
import { fixed } from '../../../design/wording.ts';
import { type EstimatorId, ESTIMATORS } from '../../../estimation/registry.ts';
import { FIGURES_BESIDE_NMSE } from '../../../experiments/measures.ts';
import type { Score } from '../../../experiments/score.ts';
import { bandIn, followsEdits } from '../estimate-input.ts';
import { estimateStore } from '../estimate-store.ts';
import { MarkerSample } from '../plot/markers.tsx';
import { useChoice, useQuestion, useSituation } from '../use-estimate.ts';
import { figureText } from '../../workspace/titles.ts';

/** The NMSE, the paths, the noise and the time, then the figures that stand beside the NMSE, and the loss. */
export const FIGURE_COUNT = 5 + FIGURES_BESIDE_NMSE.length;

export function FigureCells({
  figures,
  isStale,
}: {
  figures?: string[] | null;
  isStale: boolean;
}): ReactNode {
  return range(FIGURE_COUNT).map((index) => (
    <td
      key={index}
      aria-busy={Boolean(figures) && isStale}
      className={`first-of-type:font-semibold ${figures ? '' : 'text-muted'}`}
    >
      {figures ? figures[index] : fixed(null, 0)}
    </td>
  ));
}

function Note({ id, score }: { id: EstimatorId; score?: Score }): ReactNode {
  const { chosen, truth, scores, progress, job } = useStore(estimateStore);
  const question = useQuestion();
  const situation = useSituation();
  const { title: name, about, overBand, modelsClusters } = ESTIMATORS[id];
  const answer = chosen.includes(id) ? scores[id] : undefined;
  const { ranAs, diffuseShare, warning } = score?.estimate ?? {};
  if (progress?.id === id) {
    return <progress aria-label={`Progress of ${name}`} value={progress.share} className="progress" />;
  }
  // A fault of the channel itself is shown once, beside the channel, and not in every row.
  if (answer?.ok === false && answer.question === question && answer !== truth) {
    return (
      <span role="alert" className="text-bad">
        {answer.message}
      </span>
    );
  }
  if (chosen.includes(id) && !score && !followsEdits(situation, id) && !job) {
    return (
      <span className="text-accent">
        {answer && 'The design or the channel has changed. '}Press Estimate to run it.
      </span>
    );
  }
  if (warning) return <span className="text-warn">Poor fit: its paths may be false</span>;
  if (ranAs)
    return <span className="text-warn">Ran as {ESTIMATORS[ranAs].title}: this beam has no groups</span>;
  if (bandIn(situation).pilots > 1) return overBand;
  if (diffuseShare !== undefined) return `Found clusters, with ${fixed(100 * diffuseShare, 0)}% of the power`;
  return score && modelsClusters ? 'Found no clusters, and kept the distinct paths' : about;
}

export function EstimatorRow({ id, score }: { id: EstimatorId; score?: Score }): ReactNode {
  const isChosen = useStore(estimateStore, ({ chosen }) => chosen.includes(id));
  const isHighlighted = useChoice().highlighted === id && isChosen;
  const isStale = useQuestion() !== useStore(estimateStore, ({ scores }) => scores[id]?.question);
  const figures = score && [
    figureText('nmseDb', score.figures),
    String(score.estimate.paths.length),
    fixed(toDb(score.estimate.noiseVariance), 2),
    // One run may end before the browser's clock ticks.
    score.ms === 0 ? '< 1' : fixed(score.ms, score.ms < 100 ? 1 : 0),
    ...FIGURES_BESIDE_NMSE.map((key) => figureText(key, score.figures)),
    figureText('lossDb', score.figures),
  ];
  return (
    <tr
      className={isHighlighted ? 'bg-accent/8' : isChosen ? 'hover:bg-canvas cursor-pointer' : ''}
      onClick={({ target }) => {
        if (isChosen && !(target as Element).closest('label')) estimateStore.highlight(id);
      }}
    >
      <th scope="row" className={isChosen ? 'font-medium' : 'text-muted font-normal'}>
        <label className="flex min-h-6 w-fit cursor-pointer items-center gap-2 pl-2 normal-nums">
          <input
            type="checkbox"
            className="accent-accent size-3.5 shrink-0"
            checked={isChosen}
            onChange={() => estimateStore.choose(id, !isChosen)}
          />
          <MarkerSample id={id} isHighlighted={isHighlighted} />
          {ESTIMATORS[id].title}
        </label>
      </th>
      <FigureCells figures={figures} isStale={isStale} />
      <td>
        <Note id={id} score={score} />
      </td>
    </tr>
  );
}
