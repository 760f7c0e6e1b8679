// The limits of a path list, in any container.

import { MOST_LISTED_PATHS } from '../channels/path-lists.ts';
import { countCheck, SPLIT_THE_FILE } from '../encoding/limits.ts';

const MOST_LINKS = 500_000;

export const checkLinkCount = countCheck(MOST_LINKS, 'link', `. ${SPLIT_THE_FILE}`);
export const checkPathCount = countCheck(
  MOST_LISTED_PATHS,
  'path',
  '. Keep the strongest paths, or take fewer links.',
);
