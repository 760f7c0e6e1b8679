// An estimator of the user's own, as `runSweep` takes it. Whatever goes wrong in it fails its trials, and not the sweep.

import * as z from 'zod';
import type { ComplexVector } from '../numerics/complex.ts';
import type { Design } from '../design/design.ts';
import { entriesOf } from '../design/shape.ts';
import { channelShape, type Sounding } from '../design/sounding.ts';
import { counted, listed } from '../design/wording.ts';
import { type ChannelEstimator, ESTIMATOR_IDS, type OwnContender } from '../estimation/registry.ts';
import { text } from '../documents/schema-parts.ts';
import { classOf, isPlainObject } from './argument.ts';
import { vector } from './schemas.ts';

export interface OwnEstimator {
  /** What its points are called. */
  name: string;
  /**
   * Called once for each design and sounding. It returns the function from y to ĥ, which may also give ĥ as the
   * `channel` of an object, as our own estimators do.
   */
  create: (
    design: Design,
    sounding: Sounding,
  ) => (observation: ComplexVector) => ComplexVector | { channel: ComplexVector };
}

function refuseIfAsynchronous(result: unknown, what: string): void {
  if (classOf(result) !== 'Promise') return;
  // Its rejection would otherwise end the whole program.
  (result as Promise<unknown>).catch(() => {});
  throw new Error(`${what} returned a Promise, but a sweep does not wait. Make it synchronous.`);
}

/** A copy, because the sweep frees it and the user's function may fill the same array again. */
function channelIn(result: unknown, numbers: number): ComplexVector {
  refuseIfAsynchronous(result, 'The estimator');
  const channel = vector.safeParse(isPlainObject(result) ? result.channel : result).data;
  if (!channel)
    throw new Error('The estimator must return ĥ as a Float64Array of real and imaginary parts in turn.');
  if (channel.length !== numbers)
    throw new Error(
      `The estimator returned ${counted(channel.length, 'number')}, but h has ${counted(numbers, 'number')}.`,
    );
  return channel.slice();
}

function guarded(own: OwnEstimator, design: Design, sounding: Sounding): ChannelEstimator {
  const numbers = 2 * entriesOf(channelShape(sounding));
  try {
    // It gets copies, so that it cannot change the trials.
    const estimate = own.create(structuredClone(design), structuredClone(sounding));
    refuseIfAsynchronous(estimate, 'create');
    if (typeof estimate !== 'function') throw new Error('create must return a function from y to ĥ.');
    return (observation) => ({ channel: channelIn(estimate(observation), numbers) });
  } catch (error) {
    return () => {
      throw error;
    };
  }
}

const outline = z.object(
  {
    name: text,
    create: z.custom((create) => typeof create === 'function', 'a function of the design and the sounding'),
  },
  `${listed(ESTIMATOR_IDS, 'or')}, or your own estimator as { name, create }`,
);

/** The user's object is kept whole, so that `create` can be a method of it. */
export const ownEstimator = z.unknown().transform((value, context): OwnContender => {
  const result = outline.safeParse(value, { reportInput: true });
  if (!result.success) {
    context.issues.push(...(result.error.issues as z.core.$ZodRawIssue[]));
    return z.NEVER;
  }
  return {
    name: result.data.name,
    create: (design, sounding) => guarded(value as OwnEstimator, design, sounding),
  };
});
