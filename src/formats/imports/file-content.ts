// What a file holds, told by its first bytes and never by its name.

import { InputError } from '../../design/input-error.ts';
import { listedBriefly } from '../../design/wording.ts';
import { arraysIn } from '../arrays/array-file.ts';
import { describeArray, type StoredArray } from '../arrays/stored-array.ts';
import { isRecord, readDocument } from '../encoding/json-file.ts';
import { emptyFile } from '../encoding/refusals.ts';
import { textStart } from '../encoding/text.ts';
import { arrayPaths } from './path-lists/array-paths.ts';
import { inSitePaths, isInSite } from './path-lists/insite.ts';
import { jsonPaths } from './path-lists/json-paths.ts';
import { isNistQd, nistQdPaths } from './path-lists/nist-qd.ts';
import type { PathFile } from './path-lists/path-file.ts';
import { tablePaths } from './path-lists/table.ts';

/** An NPZ or MAT file may have both arrays and a path list. Any other JSON is left to the caller. */
export interface FileContent {
  arrays?: StoredArray[];
  paths: () => PathFile | null;
  json?: ReturnType<typeof readDocument>;
}

export function contentOf(bytes: Uint8Array): FileContent {
  const arrays = arraysIn(bytes);
  if (arrays) return { arrays, paths: once(() => arrayPaths(arrays)) };
  if (bytes.length === 0) throw emptyFile();
  const start = textStart(bytes);
  if (isNistQd(start)) return { paths: once(() => nistQdPaths(bytes)) };
  if (isInSite(start)) return { paths: once(() => inSitePaths(bytes)) };
  if (!/^\s*(\{|\[\s*[{\]]|\/[/*])/.test(start)) return { paths: once(() => tablePaths(bytes)) };
  const json = readDocument(bytes);
  return { json, paths: once(() => jsonPaths(json.document)) };
}

function once<T>(work: () => T): () => T {
  let done: [T] | undefined;
  return () => (done ??= [work()])[0];
}

export function pathFileIn({ arrays, paths, json }: FileContent): PathFile {
  const file = paths();
  if (file) return file;
  const isOurs = isRecord(json?.document) && String(json.document.format).startsWith('beam-studio/');
  const holds = arrays
    ? listedBriefly(arrays.map(describeArray)) || 'nothing'
    : isOurs
      ? 'a design or a result'
      : 'other JSON';
  throw new InputError(
    `This is not a path list: it holds ${holds}. A list has angles with names such as azimuth_deg and elevation_deg.`,
  );
}
