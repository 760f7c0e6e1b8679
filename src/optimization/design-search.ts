// One run of the search, which hands out its jobs to whoever does them: this thread, worker threads or Web Workers.

import { trialBytes } from '../estimation/memory.ts';
import type { SavedDesign } from '../scenario/scenario.ts';
import { keeping, type Tasks } from '../experiments/tasks.ts';
import type { Job } from './jobs.ts';
import { type DesignSearchOptions, requestOf } from './request.ts';
import { type DesignSearchResult, stoppedEmpty } from './result.ts';
import type { Round, Rounds } from './rounds.ts';
import { searchStages, type Stage, STAGES } from './stages.ts';
import type { SearchWork } from './work.ts';

export interface SearchProgress {
  /** What is being done, in words. */
  activity: string;
  share: number;
}

export class DesignSearch {
  /** What stopping now would give. */
  result: DesignSearchResult;
  private readonly rounds: Rounds<DesignSearchResult>;
  private round: (Round & { issued: number; done: number; results: unknown[] }) | null = null;
  private stage: Stage = 'survey';
  /** The shares of the work at which the round begins and ends. */
  private span = [0, 0];

  /** Throws an InputError if the design or the options cannot work. */
  constructor(design: SavedDesign, options: DesignSearchOptions) {
    const request = requestOf(design, options);
    this.result = stoppedEmpty(request);
    this.tasks.bytes = trialBytes(design.array, request.scenario.pilots);
    this.rounds = searchStages(request, {
      enter: (stage, part = 1) => {
        const [, from] = this.span;
        this.stage = stage;
        this.span = [from, from + part * (STAGES[stage].ends - from)];
      },
      offer: (result) => (this.result = result),
    });
    this.advance([]);
  }

  get progress(): SearchProgress {
    const [{ round }, [from, to]] = [this, this.span];
    return {
      activity: STAGES[this.stage].text,
      share: round ? from + ((to - from) * round.done) / round.count : 1,
    };
  }

  /** Null while the round waits for results, and once the search is done. */
  claim(): { job: Job; record: (result: unknown) => void } | null {
    const { round } = this;
    if (!round || round.issued === round.count) return null;
    const index = round.issued++;
    return {
      job: round.jobAt(index),
      record: (result) => {
        round.results[index] = result;
        if (++round.done === round.count) this.advance(round.results);
      },
    };
  }

  readonly tasks: Tasks<SearchWork> = () => {
    const claim = this.claim();
    return claim && (async (worker) => keeping(await worker.search(claim.job), claim.record));
  };

  private advance(results: unknown[]): void {
    const step = this.rounds.next(results);
    if (step.done) this.result = step.value;
    this.round = step.done ? null : { ...step.value, issued: 0, done: 0, results: [] };
  }
}
