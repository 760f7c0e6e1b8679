// What the search learns of the scenario's channels before it starts.

import { trialSeed } from '../numerics/random.ts';
import { range, toDb } from '../numerics/scalars.ts';
import type { Design } from '../design/design.ts';
import { withArray } from '../design/edits.ts';
import { counted } from '../design/wording.ts';
import { channelsOf, drawImported, type ImportedChannels, usersOf } from '../channels/imported.ts';
import { eachPath, pathCount } from '../channels/path-lists.ts';
import { isBehind } from '../channels/paths.ts';
import { type Channel, fileOf } from '../scenario/channel.ts';
import { SETTINGS } from '../scenario/settings.ts';
import type { Histogram } from './surrogate/histogram.ts';
import { dealLinks, FEWEST_FOR_A_SITE, type Links } from './links.ts';
import { type Budget, budgetOf, type Request } from './request.ts';
import { forEach, type Rounds } from './rounds.ts';
import { type Kind, modelPaths, packed } from './training-paths.ts';

export interface Site {
  histogram: Histogram;
  links: Links;
  budget: Budget;
}

/** Of a file, for the histogram. */
const MOST_PATHS = 300_000;
/** At effort 1. Each takes as long as some ten trials. */
const MOST_MATRICES = 200;
const MATRICES_PER_JOB = 4;
/** What a matrix is taken to hold, for the number of trials. */
const PATHS_PER_MATRIX = 200;

/** The cause and the cure, if there is nothing to design for. */
export function whyNoUsers(channel: Channel): string | null {
  const content = typeof channel === 'string' ? null : channelsOf(channel);
  if (!content || !('lists' in content)) return null;
  for (const path of eachPath(content.lists)) if (!isBehind(path)) return null;
  const cure = fileOf(channel)
    ? 'Check the bearing, and which end of the link is the base station'
    : 'Move some there';
  return `No path arrives from in front of the panel, so there is nothing to design for. ${cure}.`;
}

export function fewUsersWarning(channel: Channel): string | null {
  const count = typeof channel === 'string' ? Infinity : usersOf(channel).length;
  if (count >= FEWEST_FOR_A_SITE) return null;
  if (!fileOf(channel)) return 'The design fits only these paths, and may fail any other user.';
  const [users, them] = count === 1 ? ['one user', 'that one'] : [counted(count, 'user'), 'them'];
  return `There ${count === 1 ? 'is' : 'are'} only ${users}, so the design fits only ${them}. With ${FEWEST_FOR_A_SITE} or more, it is checked on users that the search did not see.`;
}

/** From the middle pilot, with the energy of all. Estimated paths have come through the element already. */
function* pathsOfMatrices(
  { design, scenario, effort }: Request,
  file: ImportedChannels,
  links: Links,
  seed: number,
): Rounds<{ design: Design; lists: Float64Array[] }> {
  const taken = links.searched.slice(0, Math.max(FEWEST_FOR_A_SITE, Math.ceil(effort * MOST_MATRICES)));
  const found = yield* forEach(
    'estimatedPaths',
    range(Math.ceil(taken.length / MATRICES_PER_JOB)),
    (job) => ({
      design,
      snrDb: Math.min(scenario.snrDb + toDb(scenario.pilots), SETTINGS.snrDb.bounds.max),
      seed: trialSeed(seed, job),
      channels: taken
        .slice(job * MATRICES_PER_JOB, (job + 1) * MATRICES_PER_JOB)
        .map((link) => drawImported(file, seed, 1, link))
        .flatMap((draw) => ('channel' in draw ? [draw.channel] : [])),
    }),
  );
  return { design: withArray(design, { element: 'isotropic' }), lists: found.flat() };
}

export function* surveySite(request: Request, seed: number): Rounds<Site> {
  const { design, scenario } = request;
  const { channel } = scenario;
  if (typeof channel === 'string') {
    const [histogram] = yield* forEach('modelHistogram', [channel], (model) => ({
      design,
      scenario,
      model,
      seed,
    }));
    const budget = budgetOf(request, modelPaths(design, scenario, channel, seed).length);
    return { histogram, links: dealLinks([], 0, seed), budget };
  }
  const content = channelsOf(channel);
  const paths = 'lists' in content ? pathCount(content.lists) / channel.count : PATHS_PER_MATRIX;
  const budget = budgetOf(request, paths);
  const links = dealLinks(usersOf(channel), budget.check, seed);
  const surveyed =
    'lists' in content
      ? {
          design,
          lists: links.searched
            .slice(0, Math.ceil(MOST_PATHS / paths))
            .map((link) => packed([...eachPath(content.lists, link)])),
        }
      : yield* pathsOfMatrices(request, channel, links, seed);
  const kind: Kind = links.areHeldOut ? 'sample' : 'whole';
  const [histogram] = yield* forEach('listHistogram', [surveyed], (each) => ({ ...each, kind }));
  return { histogram, links, budget };
}
