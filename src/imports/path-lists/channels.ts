// A file's path lists as a scenario's channel.

import { delaysOfLists, digestOfDetails, digestOfLists } from '../../channels/digests.ts';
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
  const { lists, positions, alone, traits, outages, descriptionWithoutTilt, settled, doubts } = readPaths(
    content,
    reading,
    onProgress,
    polarizations,
  );
  // The label does not depend on the design's polarizations, unless some user has power at only the second port.
  const labelled = alone && !alone.differ ? alone.lists[0] : lists;
  const label = {
    name,
    count: listCount(lists),
    digest: digestOfLists(labelled),
    reading: toRecord(reading, PATH_FLAGS),
    ...(pathCount(labelled) > MOST_PATHS * listCount(lists) && { isClustered: true as const }),
    ...delaysOfLists(labelled),
    ...(outages > 0 && { outages }),
    ...traits,
    ...(alone && { hasTwoPorts: true as const }),
    ...(alone?.differ && { polarizations }),
    ...digestOfDetails(positions, alone?.lists[1].values),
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
