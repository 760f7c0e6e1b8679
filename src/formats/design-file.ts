import type * as z from 'zod';
import type { Design } from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import { checked } from '../design/validation.ts';
import { analyzeDesign } from '../metrics/analysis.ts';
import { designSchema, isRecord, unknownKeys } from './design-schema.ts';
import { formatJson, parseJson } from './json.ts';
import { checkFileSize } from './limits.ts';
import { decodeText } from './text.ts';

const FORMAT = 'beam-studio/design';
const VERSION = 1;
/** Keys beside the design itself. Metrics are computed afresh. */
const ENVELOPE = ['$schema', 'format', 'version', 'metrics'];

export interface ParsedDesign {
  design: Design;
  /** What was ignored or guessed, fit to show to a user. */
  warnings: string[];
}

function withoutEnvelope(file: unknown): Record<string, unknown> {
  if (!isRecord(file) || file.format !== FORMAT) {
    throw new InputError(`This is not a design file: those have "format": "${FORMAT}".`, 'format');
  }
  if (typeof file.version === 'number' && file.version > VERSION) {
    throw new InputError(
      `The file has version ${file.version}, newer than the ${VERSION} that this Beam Studio reads. Update Beam Studio.`,
      'version',
    );
  }
  if (file.version !== VERSION) throw new InputError(`The version must be the number ${VERSION}.`, 'version');
  return Object.fromEntries(Object.entries(file).filter(([key]) => !ENVELOPE.includes(key)));
}

/** A missing key is most often a misspelt one, so the message names the unknown keys too. */
function wrongKind({ path, input, message }: z.core.$ZodIssue, unknown: readonly string[]): InputError {
  const field = path
    .map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`))
    .join('')
    .slice(1);
  if (input === undefined)
    return new InputError([`This is missing. Give ${message}.`, ...unknown].join(' '), field);
  const found = typeof input === 'number' ? String(input) : JSON.stringify(input);
  return new InputError(
    `This must be ${message}, not ${found.length > 40 ? `${found.slice(0, 40)}…` : found}.`,
    field,
  );
}

/** Reads a design file's text or bytes. Throws an InputError if it cannot work. */
export function parseDesign(file: string | Uint8Array): ParsedDesign {
  checkFileSize(file.length);
  const { text, warnings } = typeof file === 'string' ? { text: file, warnings: [] } : decodeText(file);
  const content = withoutEnvelope(parseJson(text.replace(/^\uFEFF/, '')));
  const unknown = unknownKeys(content);
  const { data, error } = designSchema.safeParse(content, { reportInput: true });
  if (error) throw wrongKind(error.issues[0], unknown);
  return { design: checked(data), warnings: [...warnings, ...unknown] };
}

/** The design file without its metrics, which take time and are never read. */
export function toDesignFile({ name, array, beams, grouping, constraints, optimization }: Design): object {
  return {
    format: FORMAT,
    version: VERSION,
    name: name || undefined,
    array,
    beams,
    grouping,
    constraints,
    optimization,
  };
}

/** The text of a design file, with the design's metrics. */
export function serializeDesign(design: Design): string {
  return formatJson({ ...toDesignFile(design), metrics: analyzeDesign(design) });
}
