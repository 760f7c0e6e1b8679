// All text for standard output and standard error leaves through this file. Names, keys and file contents may hold
// control codes, which a terminal would obey, so they are shown as escapes such as \u001b.

import { once } from 'node:events';
import { fstatSync, writeFileSync } from 'node:fs';
import { about } from './file-errors.ts';

/** With the codes that reverse the direction of the text after them. */
const CONTROL_CODES = /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

const escaped = (code: string): string => `\\u${code.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** For text that must stay on one line. */
export const printableLine = (text: string): string => text.replace(CONTROL_CODES, escaped);

/** Keeps line breaks and tabs. JSON keeps its values, because the escapes are JSON's own. */
export const printable = (text: string): string =>
  text.replace(CONTROL_CODES, (code) => (code === '\n' || code === '\t' ? code : escaped(code)));

export const isPrintingToFile = (): boolean => fstatSync(process.stdout.fd).isFile();

/** In characters. A file or a pipe has no limit. */
export const outputWidth = (): number => process.stdout.columns || Infinity;

/** Writes to standard output. A file gets the text as `--out` would write it. */
export async function print(pieces: Iterable<string>): Promise<void> {
  const isFile = isPrintingToFile();
  for (const piece of pieces) {
    // Node's stream takes a short write to a file for a whole one, so a full disk would cut the output in silence.
    if (isFile) await about('The output could not be written', () => writeFileSync(process.stdout.fd, piece));
    else if (!process.stdout.write(printable(piece))) await once(process.stdout, 'drain');
  }
}

/** Writes one line to standard error. */
export const say = (line: string): void => console.error(printableLine(line));

/** Writes text with line breaks of its own, such as a stack trace, to standard error. */
export const sayLines = (text: string): void => console.error(printable(text.trimEnd()));

/** Replaces the terminal's last line. An empty status clears it. Files and pipes get nothing. */
export function showStatus(status: string): void {
  const { isTTY, columns } = process.stderr;
  // A line that wrapped could not be replaced.
  const room = columns > 0 ? columns - 1 : Infinity;
  if (isTTY) process.stderr.write(`\r\x1b[K${printableLine(status).slice(0, room)}`);
}
