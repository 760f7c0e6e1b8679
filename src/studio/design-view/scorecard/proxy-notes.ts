import type { Design } from '../../../design/design.ts';
import { fewestGroupsWithoutAlias } from '../../../metrics/aliases.ts';
import { acceptanceOf, faultsIn, isMeasuredBest } from '../../../metrics/warnings.ts';
import { analysisOf } from '../../workspace/analysis-cache.ts';

export const aliasWarningOf = (design: Design): string | undefined =>
  isMeasuredBest(design)
    ? undefined
    : analysisOf(design).warnings.find(({ code }) => code === 'elevation-alias')?.message;

/** What the proxies hold against a design, in a few words each. */
export const faultsOf = (design: Design): string[] => faultsIn(analysisOf(design).warnings);

export function proxyNotesOf(design: Design): string[] {
  const { warnings } = analysisOf(design);
  const acceptance = acceptanceOf(design, warnings);
  if (acceptance) return [acceptance];
  const fewest = fewestGroupsWithoutAlias(design);
  const notes = warnings.filter(({ code }) => code !== 'elevation-alias').map(({ message }) => message);
  const needs = fewest === null || fewest === 1 ? '' : ` This needs at least ${fewest} groups.`;
  const noAliases = `No sub-interval is wide enough to hold an alias.${needs}`;
  return notes.length === warnings.length ? [...notes, noAliases] : notes;
}
