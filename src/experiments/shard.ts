// A shard is one machine's part of a sweep. merge.ts joins the shards' results again.

import { InputError } from '../design/input-error.ts';
import { counted } from '../design/wording.ts';

/** Shard `index` of `count`, from 1, runs the trials index − 1, index − 1 + count, … of every point. */
export interface Shard {
  index: number;
  count: number;
}

export const WHOLE: Shard = { index: 1, count: 1 };

export const trialsOfShard = (trials: number, { index, count }: Shard): number =>
  Math.ceil((trials - index + 1) / count);

/** The index, in the whole run, of the shard's trial in that place. */
export const trialAt = ({ index, count }: Shard, place: number): number => index - 1 + place * count;

export function checkShard({ index, count }: Shard, trials: number): void {
  if (!(Number.isInteger(index) && Number.isInteger(count) && index >= 1 && index <= count)) {
    throw new InputError(`There is no shard ${index}/${count}. In I/N, I counts from 1 to N.`);
  }
  if (count > trials) {
    throw new InputError(
      `${counted(trials, 'trial')} cannot fill ${counted(count, 'shard')}. Use fewer shards, or more trials.`,
    );
  }
}
