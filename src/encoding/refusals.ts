// Refusals that several readers make.

import { InputError } from '../design/input-error.ts';

export const damaged = (cause: string): InputError =>
  new InputError(`${cause}, so the file is damaged or cut short. Save or copy it again.`);

export const emptyFile = (): InputError => new InputError('The file is empty. Save or export it again.');

/** A file's own text, short and on one line, for a message. */
export function quoted(text: string): string {
  const plain = text.slice(0, 61).replace(/\p{Cc}/gu, ' ');
  return `“${plain.length > 60 ? `${plain.slice(0, 60)}…` : plain}”`;
}
