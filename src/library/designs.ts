// The library's functions that make, read, write and analyze a design.

import * as z from 'zod';
import { BEAM_KINDS } from '../design/beams.ts';
import { type Design, ELEMENT_PATTERNS } from '../design/design.ts';
import { PATTERNS } from '../design/patterns.ts';
import { type Analysis, analyzeDesign as analyze } from '../metrics/analysis.ts';
import type { BeamMetrics } from '../metrics/beam-metrics.ts';
import { newDesign, type NewDesignOptions } from '../scenario/presets.ts';
import type { SavedDesign } from '../scenario/scenario.ts';
import { EXPORT_TABLES } from '../documents/beam-tables.ts';
import {
  EXPORT_FORMATS,
  exportDesign as exportAs,
  type ExportFormat,
  type ExportOptions,
} from '../documents/combiner-files.ts';
import { type ParsedDesign, serializeDesign as serialize } from '../documents/design-file.ts';
import { parseDesign as parse } from '../documents/read-document.ts';
import { oneOf } from '../documents/scenario-schema.ts';
import { number, text } from '../documents/schema-parts.ts';
import { argument, keyedArgument } from './argument.ts';
import { designArgument, fileData, options, phaseBits } from './schemas.ts';

const designOptions = options({
  preset: text,
  columns: number,
  rows: number,
  subarraySize: number,
  polarizations: number,
  groups: number,
  pattern: oneOf(PATTERNS),
  seed: number,
  spacing: options({ horizontal: number, vertical: number }),
  phaseBits: phaseBits.transform((bits) => (bits === Infinity ? null : bits)),
  element: oneOf(ELEMENT_PATTERNS),
  failedElements: z.array(number, 'a list of numbers'),
});

const exportOptions = options({ beam: oneOf(BEAM_KINDS), table: oneOf(EXPORT_TABLES) });

/** By default the paper's array with ideal hardware. Its sub-intervals are even, from −30° to 0°. */
export const createDesign = (options: NewDesignOptions = {}): SavedDesign =>
  // A copy, so that no caller can change a preset.
  structuredClone(newDesign(keyedArgument('options', designOptions, options)));

/** Reads a design file's text or bytes. */
export const parseDesign = (file: string | Uint8Array): ParsedDesign =>
  parse(argument('file', fileData, file));

/** The text of a design file, with the design's metrics. */
export const serializeDesign = (design: SavedDesign): string => serialize(designArgument(design));

/** The bytes of a design file, or of the design's combiner as a MAT, NPZ or CSV file. */
export const exportDesign = (
  design: SavedDesign,
  format: ExportFormat,
  options: ExportOptions = {},
): Uint8Array =>
  exportAs(
    designArgument(design),
    argument('format', oneOf(EXPORT_FORMATS), format),
    keyedArgument('options', exportOptions, options),
  );

/** Each group's side lobes, resolution and beam, and what is wrong with the design. */
export const analyzeDesign = (design: Design): Analysis & { beams: BeamMetrics[] } =>
  analyze(designArgument(design));
