// A file's path lists as a scenario's channel.

import { delaysOfLists, digestOfDetails, digestOfLists } from '../../channels/imported.ts';
import { listCount, pathCount } from '../../channels/path-lists.ts';
import { MOST_PATHS } from '../../estimation/inference/path-fit.ts';
import type { FileContent } from '../file-content.ts';
import type { ReadChannels } from '../read-channels.ts';
import { PATH_FLAGS, type Reading, toRecord } from '../reading.ts';
import type { ProgressListener } from './gathering.ts';
import { readPaths } from './path-lists.ts';

export function listedChannels(
  content: FileContent,
  name: string,
  polarizations: number,
  reading: Reading,
  onProgress?: ProgressListener,
): ReadChannels {
  const { lists, positions, traits, outages, descriptionWithoutTilt, settled, doubts } = readPaths(
    content,
    reading,
    onProgress,
    polarizations,
  );
  const label = {
    name,
    count: listCount(lists),
    digest: digestOfLists(lists),
    reading: toRecord(reading, PATH_FLAGS),
    ...(pathCount(lists) > MOST_PATHS * listCount(lists) && { isClustered: true as const }),
    ...delaysOfLists(lists),
    ...(outages > 0 && { outages }),
    ...traits,
    ...(lists.ports && { hasTwoPorts: true as const }),
    ...digestOfDetails(positions, lists.ports),
  };
  return {
    channels: {
      ...label,
      panel: null,
      content: { lists: { ...lists, holdPattern: reading.patternIncluded }, positions },
    },
    description: descriptionWithoutTilt,
    settled,
    doubts,
  };
}
