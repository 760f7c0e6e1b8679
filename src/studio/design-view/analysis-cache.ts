import type { Design } from '../../design/design.ts';
import { type Analysis, analyzeGrouping } from '../../metrics/analysis.ts';

const analyses = new WeakMap<Design, Analysis>();

/** Designs are immutable, so each is analysed once, however many panels ask. */
export function analysisOf(design: Design): Analysis {
  const analysis = analyses.get(design) ?? analyzeGrouping(design);
  analyses.set(design, analysis);
  return analysis;
}
