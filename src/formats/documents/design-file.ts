import type { Design } from '../../design/design.ts';
import { checked } from '../../design/validation.ts';
import { analyzeDesign } from '../../metrics/analysis.ts';
import { designSchema, unknownKeys } from './design-schema.ts';
import { conforming, envelope, type FileFormat, opened, readDocument } from './document.ts';
import { formatJson } from '../encoding/json.ts';

export const DESIGN_FORMAT: FileFormat = { kind: 'design', version: 1 };
/** Keys beside the design itself. Metrics are computed afresh. */
const ENVELOPE = ['$schema', 'format', 'version', 'metrics'];

/** A design file, as understood. */
export interface ParsedDesign {
  design: Design;
  /** What was ignored or guessed, fit to show to a user. */
  warnings: string[];
}

/** The design in a design file's JSON, which may stand inside another file. */
export function designIn(document: unknown): ParsedDesign {
  const content = Object.fromEntries(
    Object.entries(opened(document, DESIGN_FORMAT)).filter(([key]) => !ENVELOPE.includes(key)),
  );
  const unknown = unknownKeys(content);
  return { design: checked(conforming(designSchema, content, unknown)), warnings: unknown };
}

/** Reads a design file's text or bytes. Throws an InputError if it cannot work. */
export function parseDesign(file: string | Uint8Array): ParsedDesign {
  const { document, warnings } = readDocument(file);
  const { design, warnings: unknown } = designIn(document);
  return { design, warnings: [...warnings, ...unknown] };
}

/** The design file without its metrics, which take time and are never read. */
export function toDesignFile({ name, array, beams, grouping, constraints, optimization }: Design): object {
  return {
    ...envelope(DESIGN_FORMAT),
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
