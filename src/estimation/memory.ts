// What a trial over several pilots holds in memory. One pilot needs little, on any panel that a design may have.

import type { ComplexVector } from '../numerics/complex.ts';
import { type AntennaArray, chainCount, elementCount, polarizationsOf } from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import { counted, withCommas } from '../design/wording.ts';

const MEGABYTE = 2 ** 20;
/** The limit for one job, and for all jobs that run at once. It leaves room for the page or for Node within 1 GB. */
export const MOST_BYTES = 640 * MEGABYTE;
/**
 * The bytes for each pilot. An antenna has h and ĥ, of this trial and of the last one until that is collected. An RF
 * chain has y in its several forms, and its delay taps.
 */
const BYTES = { antenna: 64, chain: 120 };

export const trialBytes = (array: AntennaArray, pilots: number): number =>
  pilots === 1
    ? 0
    : pilots *
      polarizationsOf(array) *
      (BYTES.antenna * elementCount(array) + BYTES.chain * chainCount(array));

/** Below this, a vector can wait for the garbage collector. */
export const LARGE_BYTES = 8 * MEGABYTE;

/** Gives the memory of a large vector back at once where the engine can, since an idle worker would keep it. The vector is then empty. */
export function release({ buffer }: ComplexVector): void {
  if (buffer.byteLength > LARGE_BYTES) (buffer as { transfer?: (length: number) => unknown }).transfer?.(0);
}

export function checkMemory(array: AntennaArray, pilots: number): void {
  const bytes = trialBytes(array, pilots);
  if (bytes <= MOST_BYTES) return;
  throw new InputError(
    `${counted(pilots, 'pilot')} on ${counted(polarizationsOf(array) * elementCount(array), 'antenna')} would take about ${withCommas(Math.ceil(bytes / MEGABYTE))} MB, ` +
      `past the limit of ${MOST_BYTES / MEGABYTE} MB. Lower the pilots to ${Math.max(1, Math.floor((pilots * MOST_BYTES) / bytes))} or fewer, or use a smaller panel.`,
  );
}
