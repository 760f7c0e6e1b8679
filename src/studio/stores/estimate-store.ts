import { proxy } from 'comlink';
import { useMemo } from 'react';
import { create } from 'zustand';
import type { Truth } from '../../../workers/estimator.ts';
import type { Design } from '../../design/design.ts';
import type { Outcome } from '../../design/input-error.ts';
import { optionsOf } from '../../estimation/options.ts';
import { ESTIMATOR_IDS, type EstimatorId, isQuick } from '../../estimation/registry.ts';
import type { Score } from '../../experiments/trial.ts';
import { estimatorBridge } from '../workers/bridges.ts';
import { type ChannelSettings, scenarioOf, useChannel, useChannelSettings } from './channel-store.ts';
import { subjectOf } from './channel-subject.ts';
import { currentDesign, useDesign, useDesignStore } from './design-store.ts';

/** A result, with a key of the design and channel that it was made for. */
export type Answer<T> = Outcome<T> & { question: string };

interface EstimateState {
  /** In the order of `ESTIMATOR_IDS`. */
  chosen: readonly EstimatorId[];
  /** Whose paths are listed, and stand out in the plot. */
  highlighted: EstimatorId;
  hasEstimated: boolean;
  truth: Answer<Truth | null> | null;
  scores: Partial<Record<EstimatorId, Answer<Score>>>;
  /** Set while a run that the user started lasts. */
  controller: AbortController | null;
  /** Of the slow estimator at work. */
  progress: { id: EstimatorId; share: number; skip: () => void } | null;
  /** Set while the quick estimators catch up with an edit. */
  following: Promise<void> | null;
}

export const useEstimate = create<EstimateState>(() => ({
  chosen: ['gw-sc-vbi', 'sc-vbi', 'nomp', 'omp'],
  highlighted: 'gw-sc-vbi',
  hasEstimated: false,
  truth: null,
  scores: {},
  controller: null,
  progress: null,
  following: null,
}));

const REPEAT_FOR_MS = 100;

const bridge = estimatorBridge();

function questionOf({ array, beams, grouping }: Design, settings: ChannelSettings): string {
  const { model, imported, observations, observationIndex, marginDeg } = settings;
  const file =
    model === 'observed'
      ? [observations?.digest, observationIndex]
      : model === 'imported' && imported?.digest;
  return JSON.stringify([array, beams, grouping, scenarioOf(settings), file, marginDeg]);
}

/** An answer with another question is out of date. */
export function useQuestion(): string {
  const [design, settings] = [useDesign(), useChannelSettings()];
  return useMemo(() => questionOf(design, settings), [design, settings]);
}

export const currentQuestion = (): string => questionOf(currentDesign(), useChannel.getState().settings);

/** Runs those of the estimators that are still chosen when their turn comes. */
export async function answer(
  ids: readonly EstimatorId[],
  repeatForMs: number,
  signal: AbortSignal,
): Promise<void> {
  const [design, { settings }] = [currentDesign(), useChannel.getState()];
  const [question, outcome] = [questionOf(design, settings), subjectOf(design, settings)];
  if (!outcome.ok) {
    const refusal = { ...outcome, question };
    return useEstimate.setState({
      truth: refusal,
      scores: Object.fromEntries(ESTIMATOR_IDS.map((id) => [id, refusal])),
    });
  }
  const subject = outcome.value;
  const truth = await bridge.run((worker) => worker.truth(design, subject), signal);
  if (truth) useEstimate.setState({ truth: { ...truth, question } });
  for (const id of ids) {
    if (!useEstimate.getState().chosen.includes(id)) continue;
    const options = { ...optionsOf(id), beam: settings.beam, marginDeg: settings.marginDeg };
    const skipping = new AbortController();
    if (!isQuick(id)) useEstimate.setState({ progress: { id, share: 0, skip: () => skipping.abort() } });
    const report = (share: number): void =>
      useEstimate.setState(({ progress }) =>
        progress?.id === id ? { progress: { ...progress, share } } : {},
      );
    const score = await bridge.run(
      (worker) =>
        isQuick(id)
          ? worker.score(design, subject, options, repeatForMs)
          : worker.score(design, subject, options, 0, proxy(report)),
      AbortSignal.any([signal, skipping.signal]),
    );
    useEstimate.setState(({ scores }) => ({
      progress: null,
      scores: score ? { ...scores, [id]: { ...score, question } } : scores,
    }));
  }
}

/** Runs every chosen estimator. Stopping keeps those that have finished, and an edit stops it too. */
export async function startEstimate(): Promise<void> {
  const controller = new AbortController();
  useEstimate.setState({ controller, hasEstimated: true });
  await useEstimate.getState().following;
  const question = currentQuestion();
  const stopIfChanged = (): void => void (currentQuestion() !== question && controller.abort());
  const subscriptions = [useDesignStore.subscribe(stopIfChanged), useChannel.subscribe(stopIfChanged)];
  await answer(ESTIMATOR_IDS, REPEAT_FOR_MS, controller.signal);
  for (const unsubscribe of subscriptions) unsubscribe();
  useEstimate.setState({ controller: null });
}

export function chooseEstimator(id: EstimatorId, isChosen: boolean): void {
  const { progress } = useEstimate.getState();
  if (!isChosen && progress?.id === id) progress.skip();
  useEstimate.setState(({ chosen, highlighted }) => {
    const next = ESTIMATOR_IDS.filter((other) => (other === id ? isChosen : chosen.includes(other)));
    return {
      chosen: next,
      highlighted: isChosen ? id : next.includes(highlighted) ? highlighted : (next[0] ?? id),
    };
  });
}

/** The chosen estimators' scores. A slow one's is left out once it is out of date; `useFollowEdits` sees to the rest. */
export function useScores(): ReadonlyMap<EstimatorId, Score> {
  const question = useQuestion();
  const [chosen, scores] = [useEstimate(({ chosen }) => chosen), useEstimate(({ scores }) => scores)];
  return useMemo(() => {
    const shown = new Map<EstimatorId, Score>();
    for (const id of chosen) {
      const score = scores[id];
      if (score?.ok && (score.question === question || isQuick(id))) shown.set(id, score.value);
    }
    return shown;
  }, [chosen, scores, question]);
}
