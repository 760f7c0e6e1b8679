import { useEffect, useMemo } from 'react';
import { useStore } from 'zustand';
import type { Band } from '../../design/band.ts';
import { ESTIMATOR_IDS, type EstimatorId, isQuick, takesPilots } from '../../estimation/registry.ts';
import type { Score } from '../../experiments/score.ts';
import { fileStore, observationsOf } from '../workspace/file-store.ts';
import { useDesign, useScenario } from '../workspace/use-workspace.ts';
import { bandIn, questionOf, type Situation } from './estimate-input.ts';
import { estimateStore } from './estimate-store.ts';

export function useSituation(): Situation {
  const design = useDesign();
  const scenario = useScenario();
  const draw = useStore(estimateStore, (state) => state.draw);
  const observations = useStore(fileStore, observationsOf);
  return useMemo(() => ({ ...draw, design, scenario, observations }), [draw, design, scenario, observations]);
}

/** Returns the same object for as long as the band's values stay the same. */
export function useBand(): Band {
  const { pilots, bandwidthMhz, carrierGhz } = bandIn(useSituation());
  return useMemo(() => ({ pilots, bandwidthMhz, carrierGhz }), [pilots, bandwidthMhz, carrierGhz]);
}

/**
 * Keeps to the estimators that can take this many pilots. The others stay ticked, for when there is one pilot again.
 */
export function useChoice(): { chosen: readonly EstimatorId[]; highlighted: EstimatorId } {
  const { pilots } = useBand();
  const ticked = useStore(estimateStore, (state) => state.chosen);
  const highlighted = useStore(estimateStore, (state) => state.highlighted);
  return useMemo(() => {
    const chosen = ticked.filter((id) => takesPilots(id, pilots));
    return {
      chosen,
      highlighted: takesPilots(highlighted, pilots) ? highlighted : (chosen[0] ?? highlighted),
    };
  }, [ticked, highlighted, pilots]);
}

/** A key of the design and the channel on screen. An answer with another key is out of date. */
export function useQuestion(): string {
  const situation = useSituation();
  return useMemo(() => questionOf(situation), [situation]);
}

/**
 * The chosen estimators' scores. A slow estimator's stale score is left out here, and `useFollowEdits` drops a quick
 * one's.
 */
export function useEstimatorScores(): ReadonlyMap<EstimatorId, Score> {
  const question = useQuestion();
  const { chosen } = useChoice();
  const scores = useStore(estimateStore, (state) => state.scores);
  return useMemo(() => {
    const shown = new Map<EstimatorId, Score>();
    for (const id of chosen) {
      const score = scores[id];
      if (score?.ok && (score.question === question || isQuick(id))) shown.set(id, score.value);
    }
    return shown;
  }, [chosen, scores, question]);
}

/** An answer stays this long once it is out of date, so that nothing blinks during a drag. */
const GRACE_MS = 250;

/** While the view is open, the quick estimators run again after each edit. They skip to the latest edit. */
export function useFollowEdits(): void {
  const question = useQuestion();
  const { chosen, truth, scores, job, following } = useStore(estimateStore);

  useEffect(() => estimateStore.open(), []);
  useEffect(() => estimateStore.follow(), [question, chosen, truth, scores, job, following]);

  useEffect(() => {
    for (const shown of [truth, ...ESTIMATOR_IDS.filter(isQuick).map((id) => scores[id])]) {
      if (shown && shown.question !== question) setTimeout(estimateStore.drop, GRACE_MS, shown);
    }
  }, [question, truth, scores]);
}
