// Each check comes before the memory that it guards is taken.

import { sum } from '../numerics/scalars.ts';
import { InputError } from '../design/input-error.ts';
import { counted, withCommas } from '../design/wording.ts';

export const MOST_MEGABYTES = 256;
const MOST_VARIABLES = 10_000;
const MOST_ELEMENTS = 500_000;
const DEEPEST = 32;

/** A refusal that no other way of reading the file can lift. */
export class PastLimit extends InputError {}

export const SPLIT_THE_FILE = 'Split it into smaller files.';

/** `whatHas` begins the message, as in "The file has". */
export function checkFileSize(bytes: number, whatHas = 'The file has', megabytes = MOST_MEGABYTES): void {
  if (bytes > megabytes * 2 ** 20) {
    throw new PastLimit(
      `${whatHas} ${withCommas(Math.ceil(bytes / 2 ** 20))} MB, past the limit of ${megabytes} MB. ${SPLIT_THE_FILE}`,
    );
  }
}

export const countCheck =
  (most: number, noun: string, cure: string) =>
  (count: number): void => {
    if (count > most) throw new PastLimit(`The file is past the limit of ${counted(most, noun)}${cure}`);
  };

const SAVE_FEWER = '. Save only those that you need.';
export const checkVariableCount = countCheck(MOST_VARIABLES, 'variable', SAVE_FEWER);
export const checkMemberCount = countCheck(MOST_VARIABLES, 'file', ` in a folder or an archive${SAVE_FEWER}`);
export const checkDepth = countCheck(
  DEEPEST,
  'level',
  ' of structs, cells, groups or lists. Save the arrays as variables of their own.',
);
const checkElementCount = countCheck(
  MOST_ELEMENTS,
  'element',
  ' in structs, cells or groups. Save each quantity as one array, of links × paths.',
);

export const totalSize = (files: readonly { size: number }[]): number => sum(files.map(({ size }) => size));

export function checkFolderSize(files: readonly { size: number }[]): void {
  checkMemberCount(files.length);
  checkFileSize(totalSize(files), 'The folder has');
}

/** Adds up the memory that a file has claimed, or all the files of a folder together. */
export class Budget {
  private bytes = 0;
  private elements = 0;

  inflate(bytes: number): void {
    this.bytes += bytes;
    checkFileSize(this.bytes, 'The file would inflate to');
  }

  hold(elements: number): void {
    this.elements += elements;
    checkElementCount(this.elements);
  }
}
