import { proxy } from 'comlink';
import { useEffect, useMemo } from 'react';
import { create } from 'zustand';
import type { EstimatorApi, Truth } from '../../../workers/estimator.ts';
import type { Design } from '../../design/design.ts';
import type { Outcome } from '../../design/input-error.ts';
import type { Score } from '../../experiments/trial.ts';
import { CONTENDER_IDS, type ContenderId, CONTENDERS, isQuick } from '../estimators.ts';
import { WorkerBridge } from '../workers/bridge.ts';
import { type ChannelSettings, scenarioOf, useChannel, useChannelSettings } from './channel-store.ts';
import { currentDesign, useDesign } from './design-store.ts';

/** A result, with a key of the design and channel that it was made for. */
export type Answer<T> = Outcome<T> & { question: string };

interface EstimateState {
  /** In the order of `CONTENDER_IDS`. */
  chosen: readonly ContenderId[];
  /** Whose paths are listed, and stand out in the plot. */
  highlighted: ContenderId;
  truth: Answer<Truth> | null;
  scores: Partial<Record<ContenderId, Answer<Score>>>;
  /** Set while a run that the user started lasts. */
  controller: AbortController | null;
  progress: { id: ContenderId; share: number } | null;
  /** Set while the quick estimators catch up with an edit. */
  following: Promise<void> | null;
}

export const useEstimate = create<EstimateState>(() => ({
  chosen: ['gw-sc-vbi', 'sc-vbi', 'nomp', 'omp'],
  highlighted: 'gw-sc-vbi',
  truth: null,
  scores: {},
  controller: null,
  progress: null,
  following: null,
}));

const REPEAT_FOR_MS = 120;

const bridge = new WorkerBridge<EstimatorApi>(
  () => new Worker(new URL('../../../workers/estimator.ts', import.meta.url), { type: 'module' }),
);

const questionOf = ({ array, beams, grouping }: Design, settings: ChannelSettings): string =>
  JSON.stringify([array, beams, grouping, scenarioOf(settings), settings.marginDeg]);

/** An answer with another question is out of date. */
export function useQuestion(): string {
  const [design, settings] = [useDesign(), useChannelSettings()];
  return useMemo(() => questionOf(design, settings), [design, settings]);
}

async function answer(ids: readonly ContenderId[], repeatForMs: number, signal: AbortSignal): Promise<void> {
  const [design, { settings }] = [currentDesign(), useChannel.getState()];
  const [question, scenario] = [questionOf(design, settings), scenarioOf(settings)];
  const truth = await bridge.run((worker) => worker.truth(design, scenario), signal);
  if (truth) useEstimate.setState({ truth: { ...truth, question } });
  for (const id of ids) {
    const options = { ...CONTENDERS[id].options, beam: settings.beam, marginDeg: settings.marginDeg };
    const report = (share: number): void =>
      useEstimate.setState(({ progress }) => (progress?.id === id ? { progress: { id, share } } : {}));
    if (!isQuick(id)) useEstimate.setState({ progress: { id, share: 0 } });
    const score = await bridge.run(
      (worker) => worker.score(design, scenario, options, repeatForMs, proxy(report)),
      signal,
    );
    useEstimate.setState(({ scores }) => ({
      progress: null,
      scores: score ? { ...scores, [id]: { ...score, question } } : scores,
    }));
  }
}

/** Runs every chosen estimator. Stopping keeps those that have finished. */
export async function startEstimate(): Promise<void> {
  const controller = new AbortController();
  useEstimate.setState({ controller });
  await useEstimate.getState().following;
  await answer(useEstimate.getState().chosen, REPEAT_FOR_MS, controller.signal);
  useEstimate.setState({ controller: null });
}

/** Once there has been an estimate, the quick estimators run again after each edit, for the latest one only. */
export function useFollowEdits(): void {
  const question = useQuestion();
  const { chosen, truth, scores, controller, following } = useEstimate();
  useEffect(() => {
    if (!truth || controller || useEstimate.getState().following) return;
    const behind = chosen.filter((id) => isQuick(id) && scores[id]?.question !== question);
    if (behind.length === 0 && truth.question === question) return;
    const caughtUp = answer(behind, 0, new AbortController().signal);
    useEstimate.setState({ following: caughtUp.then(() => useEstimate.setState({ following: null })) });
  }, [question, chosen, truth, scores, controller, following]);
}

export function chooseEstimator(id: ContenderId, isChosen: boolean): void {
  useEstimate.setState(({ chosen, highlighted }) => {
    const next = CONTENDER_IDS.filter((other) => (other === id ? isChosen : chosen.includes(other)));
    return {
      chosen: next,
      highlighted: isChosen ? id : next.includes(highlighted) ? highlighted : (next[0] ?? id),
    };
  });
}

/**
 * The chosen estimators' scores. A slow one's is left out once it is out of date; a quick one's stays for
 * the moment until it is replaced, so that nothing blinks during a drag.
 */
export function useScores(): ReadonlyMap<ContenderId, Score> {
  const question = useQuestion();
  const [chosen, scores] = [useEstimate(({ chosen }) => chosen), useEstimate(({ scores }) => scores)];
  return useMemo(() => {
    const shown = new Map<ContenderId, Score>();
    for (const id of chosen) {
      const score = scores[id];
      if (score?.ok && (score.question === question || isQuick(id))) shown.set(id, score.value);
    }
    return shown;
  }, [chosen, scores, question]);
}
