import { InputError } from '../design/input-error.ts';

const MOST_MEGABYTES = 256;

/** Call this before reading a file, so that a huge one is refused at once. */
export function checkFileSize(bytes: number): void {
  if (bytes > MOST_MEGABYTES * 2 ** 20) {
    throw new InputError(
      `The file has ${Math.ceil(bytes / 2 ** 20)} MB, past the limit of ${MOST_MEGABYTES} MB. Split it into smaller files.`,
    );
  }
}
