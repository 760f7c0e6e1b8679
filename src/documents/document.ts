// What all our JSON files share: a format, a version, and a schema whose refusals name the field.

import * as z from 'zod';
import { range } from '../numerics/scalars.ts';
import { InputError } from '../design/input-error.ts';
import { listed } from '../design/wording.ts';
import { isRecord } from '../encoding/json.ts';
import { type DocumentKind, migrated, newestVersion } from './migrations.ts';

export const envelope = (kind: DocumentKind): { format: string; version: number } => ({
  format: `beam-studio/${kind}`,
  version: newestVersion(kind),
});

export const isOfKind = (document: unknown, kind: DocumentKind): document is Record<string, unknown> =>
  isRecord(document) && document.format === envelope(kind).format;

/** The document in its newest version, if it is of that kind and can be read. */
export function opened(document: unknown, kind: DocumentKind): Record<string, unknown> {
  const { format, version: newest } = envelope(kind);
  if (!isOfKind(document, kind))
    throw new InputError(`This is not a ${kind} file: those have "format": "${format}".`, 'format');
  const versions = range(newest).map((index) => index + 1);
  const { version } = document;
  if (typeof version === 'number' && version > newest) {
    throw new InputError(
      `The file has version ${version}, newer than the ${newest} that this Beam Studio reads. Update Beam Studio.`,
      'version',
    );
  }
  if (typeof version !== 'number' || !versions.includes(version))
    throw new InputError(`The version must be the number ${listed(versions, 'or')}.`, 'version');
  return migrated(kind, document, version);
}

/** As in `array.failedElements[2]`. */
export const fieldOf = (path: readonly PropertyKey[]): string =>
  path
    .map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`))
    .join('')
    .slice(1);

/** Each part of a value where the schema expects an object, with the keys that it knows there. It drops any others. */
export function* sectionsOf(
  schema: unknown,
  section: unknown,
  path: readonly string[] = [],
): Generator<{ path: readonly string[]; section: unknown; known: string[] }, void> {
  const inner = schema instanceof z.ZodPrefault || schema instanceof z.ZodOptional ? schema.unwrap() : schema;
  if (!(inner instanceof z.ZodObject) || section === undefined) return;
  yield { path, section, known: Object.keys(inner.shape) };
  if (!isRecord(section)) return;
  for (const [key, part] of Object.entries<unknown>(inner.shape))
    yield* sectionsOf(part, section[key], [...path, key]);
}

/** A missing key is most often a misspelt one, so that message adds the warnings about unknown keys. */
export function conforming<T>(schema: z.ZodType<T>, content: unknown, unknown: readonly string[] = []): T {
  const result = schema.safeParse(content, { reportInput: true });
  if (result.success) return result.data;
  const [{ path, input, message }] = result.error.issues;
  const field = fieldOf(path);
  if (input === undefined)
    throw new InputError([`This is missing. Give ${message}.`, ...unknown].join(' '), field);
  const found = typeof input === 'number' ? String(input) : JSON.stringify(input);
  throw new InputError(
    `This must be ${message}, not ${found.length > 40 ? `${found.slice(0, 40)}…` : found}.`,
    field,
  );
}
