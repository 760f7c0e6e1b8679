import QuickLRU from 'quick-lru';
import { cached } from '../../numerics/collections.ts';
import type { Design } from '../../design/design.ts';
import { type Analysis, analyzeGrouping } from '../../metrics/analysis.ts';

/** Enough for the design, the pins, and an optimizer's before and after. */
const analyses = new QuickLRU<Design, Analysis>({ maxSize: 16 });

/** Designs are immutable, so each is analysed once, however many panels ask. */
export const analysisOf = (design: Design): Analysis =>
  cached(analyses, design, () => analyzeGrouping(design));
