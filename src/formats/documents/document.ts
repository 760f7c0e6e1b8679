// What all our JSON files share: a format, a version, and a schema whose refusals name the field.

import type * as z from 'zod';
import { InputError } from '../../design/input-error.ts';
import { parseJson } from '../encoding/json.ts';
import { checkFileSize } from '../encoding/limits.ts';
import { decodeText } from '../encoding/text.ts';

export interface FileFormat {
  kind: string;
  /** The newest that can be read, and the one that is written. */
  version: number;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export const envelope = ({ kind, version }: FileFormat): { format: string; version: number } => ({
  format: `beam-studio/${kind}`,
  version,
});

export const isOfFormat = (document: unknown, expected: FileFormat): document is Record<string, unknown> =>
  isRecord(document) && document.format === envelope(expected).format;

/** A file's JSON, and what was guessed about its encoding. */
export function readDocument(file: string | Uint8Array): { document: unknown; warnings: string[] } {
  checkFileSize(file.length);
  const { text, warnings } = typeof file === 'string' ? { text: file, warnings: [] } : decodeText(file);
  return { document: parseJson(text.replace(/^\uFEFF/, '')), warnings };
}

/** The document, if it has the format and a version that can be read. */
export function opened(document: unknown, expected: FileFormat): Record<string, unknown> {
  const { format, version } = envelope(expected);
  if (!isOfFormat(document, expected)) {
    throw new InputError(`This is not a ${expected.kind} file: those have "format": "${format}".`, 'format');
  }
  if (typeof document.version === 'number' && document.version > version) {
    throw new InputError(
      `The file has version ${document.version}, newer than the ${version} that this Beam Studio reads. Update Beam Studio.`,
      'version',
    );
  }
  if (document.version !== version)
    throw new InputError(`The version must be the number ${version}.`, 'version');
  return document;
}

/** A missing key is most often a misspelt one, so that message adds the warnings about unknown keys. */
export function conforming<T>(schema: z.ZodType<T>, content: unknown, unknown: readonly string[] = []): T {
  const result = schema.safeParse(content, { reportInput: true });
  if (result.success) return result.data;
  const [{ path, input, message }] = result.error.issues;
  const field = path
    .map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`))
    .join('')
    .slice(1);
  if (input === undefined)
    throw new InputError([`This is missing. Give ${message}.`, ...unknown].join(' '), field);
  const found = typeof input === 'number' ? String(input) : JSON.stringify(input);
  throw new InputError(
    `This must be ${message}, not ${found.length > 40 ? `${found.slice(0, 40)}…` : found}.`,
    field,
  );
}
