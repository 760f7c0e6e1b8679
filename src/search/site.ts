// What the search learns of the scenario's channels before it starts.

import { trialSeed } from '../numerics/random.ts';
import { mean, range } from '../numerics/scalars.ts';
import { vectorAt } from '../numerics/vectors.ts';
import { counted } from '../design/wording.ts';
import { channelsOf } from '../channels/imported.ts';
import { isBehind, type PhaselessPath } from '../channels/paths.ts';
import { drawPaths, throughElement } from '../channels/source.ts';
import { type Channel, fileOf } from '../scenario/channel.ts';
import { sparsePaths } from '../experiments/trial.ts';
import type { Histogram } from '../prediction/histogram.ts';
import { dealLinks, FEWEST_FOR_A_SITE, type Links } from './links.ts';
import { type Budget, budgetOf, type Request } from './request.ts';
import { forEach, type Rounds } from './rounds.ts';
import { histogramOf } from './survey.ts';

export interface Site {
  histogram: Histogram;
  links: Links;
  budget: Budget;
}

/** Of a model, and at most of a file. */
const PATHS_SURVEYED = { model: 30_000, file: 300_000 };
/** At effort 1. Each takes as long as some ten trials. */
const MOST_MATRICES = 200;
const MATRICES_PER_JOB = 4;
/** What a matrix is taken to hold, for the number of trials. */
const PATHS_PER_MATRIX = 200;

/** The cause and the cure, if there is nothing to design for. */
export function whyNoUsers(channel: Channel): string | null {
  const content = typeof channel === 'string' ? null : channelsOf(channel);
  if (!content || !('lists' in content) || !content.lists.every((paths) => paths.every(isBehind)))
    return null;
  const cure = fileOf(channel)
    ? 'Check the bearing, and which end of the link is the base station'
    : 'Move some there';
  return `No path arrives from in front of the panel, so there is nothing to design for. ${cure}.`;
}

export function fewUsersWarning(channel: Channel): string | null {
  if (typeof channel === 'string' || channel.count >= FEWEST_FOR_A_SITE) return null;
  if (!fileOf(channel)) return 'The design fits only these paths, and may fail any other user.';
  const [users, them] =
    channel.count === 1 ? ['one user', 'that one'] : [counted(channel.count, 'user'), 'them'];
  return `There ${channel.count === 1 ? 'is' : 'are'} only ${users}, so the design fits only ${them}. With ${FEWEST_FOR_A_SITE} or more, it is checked on users that the search did not see.`;
}

export function* surveySite(request: Request, seed: number): Rounds<Site> {
  const { design, scenario, effort } = request;
  const { channel, snrDb } = scenario;
  const received = (paths: readonly PhaselessPath[]): PhaselessPath[] => throughElement(design.array, paths);
  if (typeof channel === 'string') {
    const draw = (index: number): readonly PhaselessPath[] =>
      channel === 'sparse'
        ? sparsePaths(design, scenario, trialSeed(seed, index))
        : drawPaths(design, { model: channel }, trialSeed(seed, index));
    const paths = draw(0).length;
    const histogram = histogramOf(
      design,
      Math.ceil(PATHS_SURVEYED.model / paths),
      (index) => received(draw(index)),
      'whole',
    );
    return { histogram, links: dealLinks(0, 0, seed), budget: budgetOf(request, paths) };
  }
  const content = channelsOf(channel);
  const paths = 'lists' in content ? mean(content.lists.map(({ length }) => length)) : PATHS_PER_MATRIX;
  const budget = budgetOf(request, paths);
  const links = dealLinks(channel.count, budget.check, seed);
  const kind = links.areHeldOut ? 'sample' : 'whole';
  if ('lists' in content) {
    const taken = Math.min(links.searched.length, Math.ceil(PATHS_SURVEYED.file / paths));
    const histogram = histogramOf(
      design,
      taken,
      (index) => received(content.lists[links.searched[index]]),
      kind,
    );
    return { histogram, links, budget };
  }
  const taken = links.searched.slice(0, Math.max(FEWEST_FOR_A_SITE, Math.ceil(effort * MOST_MATRICES)));
  const found = yield* forEach(
    'estimatedPaths',
    range(Math.ceil(taken.length / MATRICES_PER_JOB)),
    (job) => ({
      design,
      snrDb,
      seed,
      channels: taken
        .slice(job * MATRICES_PER_JOB, (job + 1) * MATRICES_PER_JOB)
        .map((link) => vectorAt(content.vectors, link)),
    }),
  );
  const lists = found.flat();
  return { histogram: histogramOf(design, lists.length, (index) => lists[index], kind), links, budget };
}
