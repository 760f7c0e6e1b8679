// One of our own files as a user gives it, in any encoding. The page leaves this to the reader's worker, so that its
// first load does without the library that tells encodings.

import { InputError } from '../design/input-error.ts';
import { checkFileSize } from '../encoding/limits.ts';
import { textStart } from '../encoding/text.ts';
import { toUtf8 } from '../encoding/utf8.ts';
import { designIn, type ParsedDesign } from './design-file.ts';
import { documentIn } from './document-json.ts';

export interface ReadDocument {
  document: unknown;
  /** What was guessed about the file's encoding. */
  warnings: string[];
}

/** This also matches JSON that has a comment above it or lacks its first brace, so that the scan can name the fault. */
const MAY_BE_JSON = /^\s*(?:[[{"]|$)|"beam-studio\//;
const GUESSED =
  'The file is not UTF-8, so it was read as Windows-1252. If its text looks wrong, save it as UTF-8.';

export function readDocument(file: string | Uint8Array): ReadDocument {
  checkFileSize(file.length);
  const { utf8, isGuessed } = toUtf8(typeof file === 'string' ? new TextEncoder().encode(file) : file);
  if (!MAY_BE_JSON.test(textStart(utf8)))
    throw new InputError(
      'This is not valid JSON, and holds no design or result. Choose a file that Beam Studio saved.',
    );
  return { document: documentIn(utf8), warnings: isGuessed ? [GUESSED] : [] };
}

/** Reads a design file's text or bytes. Throws an InputError if it cannot work. */
export function parseDesign(file: string | Uint8Array): ParsedDesign {
  const { document, warnings } = readDocument(file);
  const { design, warnings: unknown } = designIn(document);
  return { design, warnings: [...warnings, ...unknown] };
}
