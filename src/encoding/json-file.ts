import { parseJson } from './json.ts';
import { checkFileSize } from './limits.ts';
import { decodeText } from './text.ts';

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A file's JSON, and what was guessed about its encoding. */
export function readDocument(file: string | Uint8Array): { document: unknown; warnings: string[] } {
  checkFileSize(file.length);
  const { text, warnings } = typeof file === 'string' ? { text: file, warnings: [] } : decodeText(file);
  return { document: parseJson(text.replace(/^\uFEFF/, '')), warnings };
}
