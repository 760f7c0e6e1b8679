// Each check comes before the memory that it guards is taken.

import { InputError } from '../../design/input-error.ts';
import { counted, withCommas } from '../../design/wording.ts';
import { MOST_LISTED_PATHS } from '../../channels/source.ts';

const MOST_MEGABYTES = 256;
const MOST_VARIABLES = 10_000;
const MOST_LINKS = 500_000;

/** `whatHas` is what has that size, as in "The file has". */
export function checkFileSize(bytes: number, whatHas = 'The file has'): void {
  if (bytes > MOST_MEGABYTES * 2 ** 20) {
    throw new InputError(
      `${whatHas} ${withCommas(Math.ceil(bytes / 2 ** 20))} MB, past the limit of ${MOST_MEGABYTES} MB. Split it into smaller files.`,
    );
  }
}

export const checkInflatedSize = (bytes: number): void => checkFileSize(bytes, 'The file would inflate to');

const countCheck =
  (most: number, noun: string, cure: string) =>
  (count: number): void => {
    if (count > most) throw new InputError(`The file is past the limit of ${counted(most, noun)}${cure}`);
  };

export const checkVariableCount = countCheck(MOST_VARIABLES, 'variable', '. Save only those that you need.');
export const checkLinkCount = countCheck(MOST_LINKS, 'link', '. Split it into smaller files.');
export const checkPathCount = countCheck(
  MOST_LISTED_PATHS,
  'path',
  ' in a list. Keep the strongest paths, or take fewer links.',
);
