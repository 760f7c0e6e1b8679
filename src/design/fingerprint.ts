import { deepEqual } from 'fast-equals';
import { coveredElevationDeg, type Design, OFF } from './design.ts';

/** These say what a design is called, how it was found and what it is judged on. Every other field counts, also one that is added later. */
const UNCOUNTED: readonly string[] = ['name', 'constraints', 'optimization', 'scenario'];

/** An object as a list of its entries, in the order of their keys at every depth. */
function inKeyOrder(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.entries(value)
    .sort(([first], [second]) => (first < second ? -1 : 1))
    .map(([key, part]) => [key, inKeyOrder(part)]);
}

const countedParts = (design: Design): object =>
  Object.fromEntries(Object.entries(design).filter(([key]) => !UNCOUNTED.includes(key)));

/** Whether two designs receive every channel alike. */
export const isSameDesign = (first: Design, second: Design): boolean =>
  deepEqual(countedParts(first), countedParts(second));

/** A key for caches, which is equal for the same designs. */
export const designFingerprint = (design: Design): string => JSON.stringify(inKeyOrder(countedParts(design)));

/** Whether two designs agree in some of their parts. */
export const agreeIn = (parts: readonly (keyof Design)[], first: Design, second: Design): boolean =>
  parts.every((part) => deepEqual(first[part], second[part]));

/** The design as the wide and the random beam see it: one group, over the same elevations. */
export const withoutGroups = (design: Design): Design => ({
  ...design,
  beams: { ...design.beams, elevationEdgesDeg: coveredElevationDeg(design) },
  grouping: design.grouping.map((group) => (group === OFF ? OFF : 1)),
});
