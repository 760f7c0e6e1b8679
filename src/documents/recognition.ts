// Whether a file that the user opens is one of our documents, or another tool's file to import.

import { textStart } from '../encoding/text.ts';
import { toUtf8 } from '../encoding/utf8.ts';
import { isJson } from '../imports/containers/open.ts';
import type { NamedArray } from '../imports/containers/variables.ts';
import { memberOf } from '../imports/containers/zip.ts';
import { type FileContent, openContent } from '../imports/file-content.ts';
import { candidatesIn } from '../imports/path-lists/chosen-rows.ts';
import { type ReadDocument, readDocument } from './read-document.ts';

const TELLING_BYTES = 2 ** 18;
const BEGINS_AS_OURS = /^\s*\{[^]*"format"\s*:\s*"beam-studio\//;

const mayBeVectors = ({ kind, shape }: NamedArray): boolean =>
  kind === 'complex' || (kind === 'real' && shape.length > 1 && shape.includes(2));

/** JSON in which nothing could be a channel is taken for a design or a result, whose reader says what it lacks. */
function seemsOurs(content: FileContent): boolean {
  const scope = content.scope();
  const hasData = candidatesIn(scope, {}).length > 0 || scope.arrays.some(mayBeVectors);
  return !hasData || scope.arrays.some(({ path }) => path.join() === 'grouping');
}

export async function documentOrImport(name: string, bytes: Uint8Array): Promise<ReadDocument | FileContent> {
  const start = textStart(toUtf8(bytes.subarray(0, TELLING_BYTES)).utf8);
  if (BEGINS_AS_OURS.test(start)) return readDocument(bytes);
  const content = await openContent(memberOf(name, bytes));
  return content.isOurDocument || (isJson(start) && seemsOurs(content)) ? readDocument(bytes) : content;
}
