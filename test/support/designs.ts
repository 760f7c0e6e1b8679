import { readFileSync } from 'node:fs';
import { parseDesign } from '../../src/documents/read-document.ts';
import { createDesign } from '../../src/design/create-design.ts';
import { PRESETS } from '../../src/scenario/presets.ts';

/** 64 × 72 elements, M = 12, G = 4, with an optimized grouping. */
export const PAPER = PRESETS.paper;

export const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url));

/** Uses every field of the design file. */
export const ROOFTOP = parseDesign(fixture('design-v1.json')).design;

/** 96 RF chains, for the estimators that invert a matrix of that size. */
export const SMALL = createDesign({ columns: 24, rows: 32, subarraySize: 8, groups: 3, pattern: 'random' });

/** 8 × 12 elements and 32 RF chains. The files in fixtures/arrays are for this design. */
export const TINY = parseDesign(fixture('arrays/design.json')).design;
