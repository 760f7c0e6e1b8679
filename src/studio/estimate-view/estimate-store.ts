import { proxy } from 'comlink';
import * as z from 'zod';
import { createStore } from 'zustand';
import type { EstimatorApi, Truth } from '../../../workers/estimator.ts';
import { recordOf } from '../../numerics/collections.ts';
import { BEAM_KINDS } from '../../design/beams.ts';
import { type Outcome, refusalOf, requireSeed } from '../../design/input-error.ts';
import { ESTIMATOR_IDS, type EstimatorId, takesPilots } from '../../estimation/registry.ts';
import type { Score } from '../../experiments/score.ts';
import { oneOf } from '../../documents/scenario-schema.ts';
import { type Readable, readable } from '../browser/readable.ts';
import { type SavedWork, savedWork } from '../storage/saved-work.ts';
import { WorkerBridge } from '../workers/bridge.ts';
import { estimatorBridge } from '../workers/bridges.ts';
import { type BackgroundJob, createLatestJob, type JobStatus } from '../workers/latest-job.ts';
import { type FileStore, fileStore, observationsOf, withContent } from '../workspace/file-store.ts';
import { type Workspace, workspace } from '../workspace/workspace-store.ts';
import {
  bandIn,
  type DrawSettings,
  followsEdits,
  inputOf,
  isLongWork,
  questionOf,
  type Situation,
} from './estimate-input.ts';

/** A result, with a key of the design and channel that it was made for. */
export type Answer<T> = Outcome<T> & { question: string };

type Switches = Record<'showsCandidates' | 'showsOtherEstimators', boolean>;

interface EstimateState extends Switches {
  draw: DrawSettings;
  /** In the order of `ESTIMATOR_IDS`. */
  chosen: readonly EstimatorId[];
  /** The estimator whose paths are listed, and stand out in the plot. */
  highlighted: EstimatorId;
  truth: Answer<Truth | null> | null;
  scores: Partial<Record<EstimatorId, Answer<Score>>>;
  /** Set while a run that the user started lasts. */
  job: BackgroundJob | null;
  /** The progress of the slow estimator that is running. */
  progress: { id: EstimatorId; share: number; skip: () => void } | null;
  /** Set while the quick estimators catch up with an edit. */
  following: Promise<void> | null;
}

interface EstimateStore extends Readable<EstimateState> {
  /** Returns the reason if it is refused. */
  changeDraw: (changes: Partial<DrawSettings>) => string | null;
  choose: (id: EstimatorId, isChosen: boolean) => void;
  highlight: (id: EstimatorId) => void;
  toggle: (changes: Partial<Switches>) => void;
  /** Runs every chosen estimator. Stopping keeps those that have finished, and an edit stops it too. */
  start: () => Promise<void>;
  /** Runs those of the quick estimators whose answers are out of date. */
  follow: () => void;
  /** Long work follows no edit, so it starts when the view opens, unless its answer is at hand. */
  open: () => void;
  /** Forgets an answer, unless it has become current again. */
  drop: (stale: Answer<unknown>) => void;
  restore: () => void;
}

interface Parts {
  workspace: Workspace;
  files: FileStore;
  savedWork: SavedWork;
  bridge: Pick<WorkerBridge<EstimatorApi>, 'run' | 'close'>;
}

const REPEAT_FOR_MS = 100;

const whole = z
  .int('a whole number')
  .min(0)
  .max(2 ** 32 - 1);
const storedSchema = z.object({
  draw: z.object({ seed: whole, beam: oneOf(BEAM_KINDS), observationIndex: whole }, 'an object'),
  chosen: z.array(oneOf(ESTIMATOR_IDS), 'a list'),
  highlighted: oneOf(ESTIMATOR_IDS),
  showsCandidates: z.boolean('true or false').optional(),
  showsOtherEstimators: z.boolean('true or false').optional(),
});

export function createEstimateStore({
  workspace: work,
  files,
  savedWork: { remember },
  bridge,
}: Parts): EstimateStore {
  const store = createStore<EstimateState>(() => ({
    draw: { seed: 1, beam: 'group-wise', observationIndex: 0 },
    chosen: ['gw-sc-vbi', 'sc-vbi', 'nomp', 'omp'],
    highlighted: 'gw-sc-vbi',
    showsCandidates: true,
    showsOtherEstimators: false,
    truth: null,
    scores: {},
    job: null,
    progress: null,
    following: null,
  }));
  const { getState, setState } = store;
  const started = createLatestJob();
  const followed = createLatestJob();

  function situation(): Situation {
    const { scenario } = work.getState();
    return {
      ...getState().draw,
      design: work.currentDesign(),
      scenario: { ...scenario, channel: withContent(files.getState(), scenario.channel) },
      observations: observationsOf(files.getState()),
    };
  }
  const currentQuestion = (): string => questionOf(situation());

  /** Shows one message in place of every answer. */
  function refuse(message: string, question: string): void {
    const refusal = { ok: false as const, message, question };
    setState({ truth: refusal, scores: recordOf(ESTIMATOR_IDS, () => refusal) });
  }

  function showFailure({ failure }: JobStatus): void {
    if (failure) refuse(failure, currentQuestion());
  }

  /** Runs those of the estimators that are still chosen when their turn comes. */
  async function answer(
    ids: readonly EstimatorId[],
    repeatForMs: number,
    { signal, ifLatest }: BackgroundJob,
  ): Promise<string | null> {
    const asked = situation();
    const { design } = asked;
    const question = questionOf(asked);
    const input = inputOf(asked);
    if (!input.ok) {
      ifLatest(() => refuse(input.message, question));
      return null;
    }
    const band = bandIn(asked);
    const isQuick = (id: EstimatorId): boolean => followsEdits(asked, id);
    const run = async (id: EstimatorId): Promise<void> => {
      if (signal.aborted || !getState().chosen.includes(id) || !takesPilots(id, band.pilots)) return;
      if (!isQuick(id)) setState({ progress: { id, share: 0, skip: () => bridge.close() } });
      const report = (share: number): void =>
        setState(({ progress }) => (progress?.id === id ? { progress: { ...progress, share } } : {}));
      const score = await bridge.run(
        (worker) =>
          isQuick(id)
            ? worker.score(design, input.value, id, repeatForMs)
            : worker.score(design, input.value, id, 0, proxy(report)),
        signal,
      );
      ifLatest(() =>
        setState(({ scores }) => ({
          progress: null,
          scores: score ? { ...scores, [id]: { ...score, question } } : scores,
        })),
      );
    };
    // The cheapest work goes first. On clusters, the oracle takes longer than all the quick estimators together.
    for (const id of ids.filter(isQuick)) await run(id);
    const truth = await bridge.run((worker) => worker.truth(design, input.value), signal);
    if (truth) ifLatest(() => setState({ truth: { ...truth, question } }));
    for (const id of ids.filter((each) => !isQuick(each))) await run(id);
    return null;
  }

  async function answerAll(job: BackgroundJob): Promise<string | null> {
    await getState().following;
    const question = currentQuestion();
    const stopIfChanged = (): void => {
      if (currentQuestion() !== question) job.stop();
    };
    const subscriptions = [work, files, store].map(({ subscribe }) => subscribe(stopIfChanged));
    return answer(ESTIMATOR_IDS, REPEAT_FOR_MS, job).finally(() => {
      for (const unsubscribe of subscriptions) unsubscribe();
    });
  }

  const start = (): Promise<void> =>
    started.run(answerAll, (status) => {
      showFailure(status);
      setState({ job: status.job, progress: null });
    });

  return {
    ...readable(store),
    highlight: (highlighted) => setState({ highlighted }),
    toggle: (changes) => setState(changes),
    changeDraw: (changes) =>
      refusalOf(() => {
        const draw = { ...getState().draw, ...changes };
        requireSeed(draw.seed);
        setState({ draw });
      }),
    choose(id, isChosen) {
      const { progress, chosen, highlighted } = getState();
      if (!isChosen && progress?.id === id) progress.skip();
      const next = ESTIMATOR_IDS.filter((other) => (other === id ? isChosen : chosen.includes(other)));
      const highlightedOtherwise = next.includes(highlighted) ? highlighted : (next[0] ?? id);
      setState({ chosen: next, highlighted: isChosen ? id : highlightedOtherwise });
    },
    start,
    open() {
      const { job, truth } = getState();
      if (!job && isLongWork(situation()) && truth?.question !== currentQuestion()) void start();
    },
    follow() {
      const { chosen, truth, scores, job, following } = getState();
      const question = currentQuestion();
      const asked = situation();
      if (job || following || isLongWork(asked)) return;
      const behind = chosen.filter(
        (id) =>
          followsEdits(asked, id) &&
          takesPilots(id, bandIn(asked).pilots) &&
          scores[id]?.question !== question,
      );
      if (behind.length === 0 && truth?.question === question) return;
      // An edit does not stop this job, as a worker that is cut off must compile again. The next call catches up.
      const caughtUp = followed.run((catchingUp) => answer(behind, 0, catchingUp), showFailure);
      setState({ following: caughtUp.then(() => setState({ following: null })) });
    },
    drop(stale) {
      const { truth, scores } = getState();
      const isKept = truth === stale || Object.values<unknown>(scores).includes(stale);
      if (!isKept || stale.question === currentQuestion()) return;
      setState({
        truth: truth === stale ? null : truth,
        scores: Object.fromEntries(Object.entries(scores).filter(([, score]) => score !== stale)),
      });
    },
    restore: () =>
      remember({
        name: 'estimate-settings',
        schema: storedSchema,
        store,
        pick: ({ draw, chosen, highlighted, showsCandidates, showsOtherEstimators }) => ({
          draw,
          chosen,
          highlighted,
          showsCandidates,
          showsOtherEstimators,
        }),
        apply: setState,
      }),
  };
}

export const estimateStore = createEstimateStore({
  workspace,
  files: fileStore,
  savedWork,
  bridge: estimatorBridge(),
});
