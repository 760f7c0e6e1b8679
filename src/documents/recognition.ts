// Whether a file that the user opens is one of our documents, or another tool's file to import.

import { InputError } from '../design/input-error.ts';
import { textStart } from '../encoding/text.ts';
import { toUtf8 } from '../encoding/utf8.ts';
import { NoData } from '../imports/containers/known-formats.ts';
import { isJson } from '../imports/containers/open.ts';
import type { NamedArray } from '../imports/containers/variables.ts';
import { memberOf } from '../imports/containers/zip.ts';
import { type FileContent, openContent } from '../imports/file-content.ts';
import { candidatesIn } from '../imports/path-lists/chosen-rows.ts';
import { type ReadDocument, readDocument } from './read-document.ts';

const TELLING_BYTES = 2 ** 18;
const BEGINS_AS_OURS = /^\s*(?:\{[^]*)?"format"\s*:\s*"beam-studio\//;

const mayBeVectors = ({ kind, shape }: NamedArray): boolean =>
  kind === 'complex' || (kind === 'real' && shape.length > 1 && shape.includes(2));

function hasChannels(content: FileContent): boolean {
  const scope = content.scope();
  return candidatesIn(scope, {}).length > 0 || scope.arrays.some(mayBeVectors);
}

async function recognized(name: string, bytes: Uint8Array): Promise<ReadDocument | FileContent> {
  const start = textStart(toUtf8(bytes.subarray(0, TELLING_BYTES)).utf8);
  if (BEGINS_AS_OURS.test(start)) return readDocument(bytes);
  const content = await openContent(memberOf(name, bytes));
  if (!isJson(start)) return content;
  if (content.isOurDocument || content.scope().arrays.some(({ path }) => path.join() === 'grouping'))
    return readDocument(bytes);
  if (hasChannels(content)) return content;
  // The reader of designs and results says what such a file lacks.
  if (content.resemblesOurDocument) return readDocument(bytes);
  throw new NoData('JSON without paths or complex numbers');
}

export async function documentOrImport(name: string, bytes: Uint8Array): Promise<ReadDocument | FileContent> {
  try {
    return await recognized(name, bytes);
  } catch (error) {
    if (!(error instanceof NoData)) throw error;
    throw new InputError(
      `This is ${error.what}. It holds no channels and no design. Choose a design, a table of numbers, or a file of arrays such as NPZ, MAT or HDF5.`,
    );
  }
}
