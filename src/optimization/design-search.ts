// One run of the search for the lowest error or loss, whose method is in stages.ts. The run hands out the jobs of one round
// at a time to whoever does them: this thread, worker threads or Web Workers. When every job of the round has its
// result, the run resumes the search, which yields the next round.

import { trialBytes } from '../estimation/memory.ts';
import type { SavedDesign } from '../scenario/scenario.ts';
import { keeping, type Tasks } from '../experiments/tasks.ts';
import type { SearchJob, SearchWork } from './jobs.ts';
import { type DesignSearchOptions, searchRequestOf } from './request.ts';
import { type DesignSearchResult, stoppedResult } from './result.ts';
import type { JobRound, JobRounds } from './rounds.ts';
import { SEARCH_STAGES, type SearchStage, searchStages } from './stages.ts';

export interface SearchProgress {
  /** What is being done, in words. */
  activity: string;
  /** The share of the work that is done, from 0 to 1. */
  share: number;
}

export class DesignSearch {
  /** What stopping now would give. */
  result: DesignSearchResult;
  private readonly rounds: JobRounds<DesignSearchResult>;
  private round: (JobRound & { issued: number; done: number; results: unknown[] }) | null = null;
  private stage: SearchStage = 'training';
  /** The shares of the work at which the round begins and ends. */
  private span = { from: 0, to: 0 };

  /** Throws an InputError if the design or the options cannot work. */
  constructor(design: SavedDesign, options: DesignSearchOptions) {
    const request = searchRequestOf(design, options);
    this.result = stoppedResult(request, null);
    this.tasks.bytes = trialBytes(design.array, request.scenario.pilots);
    this.rounds = searchStages(request, {
      enter: (stage, part = 1) => {
        const from = this.span.to;
        this.stage = stage;
        this.span = { from, to: from + part * (SEARCH_STAGES[stage].ends - from) };
      },
      offer: (result) => (this.result = result),
    });
    this.advance([]);
  }

  get progress(): SearchProgress {
    const { round } = this;
    const { from, to } = this.span;
    return {
      activity: SEARCH_STAGES[this.stage].text,
      share: round ? from + ((to - from) * round.done) / round.count : 1,
    };
  }

  /** The next job, or null while the round waits for results and once the search is done. */
  claim(): { job: SearchJob; record: (result: unknown) => void } | null {
    const { round } = this;
    if (!round || round.issued === round.count) return null;
    const index = round.issued++;
    return {
      job: round.jobAt(index),
      record: (result) => {
        round.results[index] = result;
        round.done++;
        if (round.done === round.count) this.advance(round.results);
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
