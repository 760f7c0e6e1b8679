import { useEffect } from 'react';
import { ESTIMATOR_IDS, isQuick } from '../../estimation/registry.ts';
import { type Answer, answer, currentQuestion, useEstimate, useQuestion } from '../stores/estimate-store.ts';

/** An answer stays this long once it is out of date, so that nothing blinks during a drag. */
const GRACE_MS = 250;

function drop(stale: Answer<unknown>): void {
  const { truth, scores } = useEstimate.getState();
  const isKept = truth === stale || Object.values<unknown>(scores).includes(stale);
  if (!isKept || stale.question === currentQuestion()) return;
  useEstimate.setState({
    truth: truth === stale ? null : truth,
    scores: Object.fromEntries(Object.entries(scores).filter(([, score]) => score !== stale)),
  });
}

/** Once there has been an estimate, the quick estimators run again after each edit, for the latest one only. */
export function useFollowEdits(): void {
  const question = useQuestion();
  const { chosen, hasEstimated, truth, scores, controller, following } = useEstimate();

  useEffect(() => {
    if (!hasEstimated || controller || useEstimate.getState().following) return;
    const behind = chosen.filter((id) => isQuick(id) && scores[id]?.question !== question);
    if (behind.length === 0 && truth?.question === question) return;
    const caughtUp = answer(behind, 0, new AbortController().signal);
    useEstimate.setState({ following: caughtUp.then(() => useEstimate.setState({ following: null })) });
  }, [question, chosen, hasEstimated, truth, scores, controller, following]);

  useEffect(() => {
    for (const shown of [truth, ...ESTIMATOR_IDS.filter(isQuick).map((id) => scores[id])]) {
      if (shown && shown.question !== question) setTimeout(drop, GRACE_MS, shown);
    }
  }, [question, truth, scores]);
}
