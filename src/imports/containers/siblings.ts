// Joins similar arrays from numbered groups or files, such as user_1.h and user_2.h, into one array with a new first
// axis.

import { groupedBy } from '../../numerics/collections.ts';
import { stacked } from './stacking.ts';
import { Leaf, NATURAL_ORDER } from './tree.ts';
import { leafName, type NamedArray, type NamePath, variableName } from './variables.ts';

/** A number that may count something. A frequency or an SNR does not, as it tells versions of one channel apart. */
const NUMBER = /(?<!\d|si?nr[_ =]?-?)\d+(?!\d|(?:[._p]\d+)?_?(?:[gmk]hz|db))/gi;
const COUNTED = /(user|ue|rx|link|channel|sample|snap|drop|run|meas|pos|point|frame)[a-z]*[_ -]?\d/i;

const starred = (name: string): string => name.replace(NUMBER, '*');

/**
 * The name with * for its numbers, as in user_*.h. Numbered groups inside the first, such as a link's snapshots, are
 * left out, because a link may have none.
 */
export function sharedName({ path }: { path: NamePath }): string {
  const leaf = path.at(-1) ?? '';
  const groups = path.slice(0, -1).map(starred);
  const first = groups.findIndex((group) => group.includes('*'));
  return [
    ...groups.filter((group, level) => level <= first || !group.includes('*')),
    first < 0 || COUNTED.test(leaf) ? starred(leaf) : leaf,
  ].join('.');
}

/**
 * Whether the numbers in the names clearly count users. h1 and h2 may be two quantities, as may NumPy's arr_0 and
 * arr_1, and H_28, H_39 and H_60 count nothing.
 */
function plainlyCount(members: readonly NamedArray[]): boolean {
  const leaves = new Set(members.map(leafName));
  const [leaf] = leaves;
  const numbers = [...leaves].map((name) => parseInt(name.replace(/\D+/, '')));
  const areInTurn = leaves.size > (Math.min(...numbers) <= 1 ? 2 : 5);
  return leaves.size === 1 || COUNTED.test(leaf) || (areInTurn && !leaf.startsWith('arr_'));
}

function joined(like: readonly NamedArray[]): NamedArray | undefined {
  const members = like.toSorted((a, b) => NATURAL_ORDER.compare(variableName(a), variableName(b)));
  const [first] = members;
  const leaves = members.map((array) => new Leaf({ array }));
  const stack = stacked(leaves, [members.length]);
  if (!stack) return;
  const name = sharedName(first);
  const leaf = leafName(first);
  const padded = members.flatMap((member) => member.padded.map((axis) => axis + 1));
  return {
    ...first,
    ...stack,
    path: name.endsWith(`.${leaf}`) ? [name.slice(0, -leaf.length - 1), leaf] : [name],
    lists: [name, ...first.lists],
    padded: [...new Set([...stack.padded, ...padded])],
    members,
  };
}

/** `areLike` says that the user has asked for the arrays by their shared name, so that they are always joined. */
export function withSiblingsJoined(arrays: readonly NamedArray[], areLike = false): NamedArray[] {
  return groupedBy(arrays, (array) => `${sharedName(array)} ${array.kind} ${array.shape.length}`).flatMap(
    (like) => {
      const isSeries = like.length > 1 && (areLike || plainlyCount(like));
      return isSeries ? (joined(like) ?? like) : like;
    },
  );
}
