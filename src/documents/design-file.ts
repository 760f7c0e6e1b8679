import { checked } from '../design/validation.ts';
import { analyzeDesign } from '../metrics/analysis.ts';
import type { SavedDesign } from '../scenario/scenario.ts';
import { formatJson } from '../encoding/json.ts';
import { designSchema, FILE_KEYS, unknownKeys } from './design-schema.ts';
import { conforming, envelope, opened } from './document.ts';
import { scenarioIn, toStoredScenario } from './scenario-schema.ts';

/** A design file, as understood. */
export interface ParsedDesign {
  design: SavedDesign;
  /** What was ignored or guessed, fit to show to a user. */
  warnings: string[];
}

/** The design in a design file's JSON, which may stand inside another file. */
export function designIn(document: unknown): ParsedDesign {
  const content = Object.fromEntries(
    Object.entries(opened(document, 'design')).filter(([key]) => !FILE_KEYS.some((own) => own === key)),
  );
  const unknown = unknownKeys(content);
  const { scenario, ...design } = conforming(designSchema, content, unknown);
  return {
    design: { ...checked(design), ...(scenario && { scenario: scenarioIn(scenario) }) },
    warnings: unknown,
  };
}

/** The design file without its metrics, which take time and are never read. */
export function toDesignFile({
  name,
  array,
  beams,
  grouping,
  constraints,
  optimization,
  scenario,
}: SavedDesign): object {
  return {
    ...envelope('design'),
    name: name || undefined,
    array,
    beams,
    grouping,
    constraints,
    optimization,
    scenario: scenario && toStoredScenario(scenario),
  };
}

/** The text of a design file, with the design's metrics. */
export function serializeDesign(design: SavedDesign): string {
  return formatJson({ ...toDesignFile(design), metrics: analyzeDesign(design) });
}
