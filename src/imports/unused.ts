// The one place that says what of a file was not used.

import { listed, withCommas } from '../design/wording.ts';
import { quoted } from '../encoding/refusals.ts';
import { type NamePath, variableName, type Variables } from './containers/variables.ts';

/** A sentence names at most this many. A result's `unused` lists them all. */
const MOST_NAMED = 40;

/** The fields of the chosen table or array that have no role, and then every other variable. */
export function unusedNames(
  { arrays, tables }: Variables,
  read: readonly { path: NamePath; parted?: readonly string[] }[],
  idleFields: readonly string[] = [],
): string[] {
  const taken = new Set(read.flatMap((each) => [variableName(each), ...(each.parted ?? [])]));
  const others = [...tables, ...arrays].map(variableName).filter((name) => !taken.has(name));
  return [...new Set([...idleFields, ...others])];
}

/** A sentence that lists the names, or empty text if there are none. */
export function describeUnused(names: readonly string[]): string {
  const more = names.length - MOST_NAMED;
  const shown = [
    ...names.slice(0, MOST_NAMED).map(quoted),
    ...(more > 0 ? [`${withCommas(more)} more`] : []),
  ];
  return names.length > 0 ? `Not used: ${listed(shown, 'and')}.` : '';
}
