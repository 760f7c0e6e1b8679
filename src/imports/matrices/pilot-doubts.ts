// What the values say about the pilots: whether they rise in frequency, and whether some are empty.
// In the FFT's order the band's edges meet in the middle. That jump leaks each path's power over all the delays, so the
// delay profile is flatter than it is with the two halves exchanged.

import FFT from 'fft.js';
import { complexZeros, energy } from '../../numerics/complex.ts';
import { mean, range, toDb } from '../../numerics/scalars.ts';
import { vectorAt, type Vectors } from '../../numerics/vectors.ts';
import { listedBriefly } from '../../design/wording.ts';
import { type Doubt, doubtsIn } from '../doubt.ts';
import type { MatrixReading } from '../reading.ts';

/** With fewer pilots, chance too often looks like a jump. */
const LEAST_PILOTS = 8;
/** The delay profile is averaged over this many antennas, from all the channels. */
const SAMPLED_SERIES = 128;
/** How much flatter a jump makes the profile. */
const JUMP_DB = 1;
/** The profile's floor, relative to its mean. Below it, a profile shows only the window and rounding. */
const FLOOR = 1e-5;

/** The geometric mean of the delay profile over its mean, for the band that begins at the pilot `first`. */
function flatnessDb({ count, length, values }: Vectors, pilots: number, first: number): number {
  const bins = 2 ** Math.ceil(Math.log2(2 * pilots));
  const fft = new FFT(bins);
  const series = complexZeros(bins);
  const delays = complexZeros(bins);
  const entries = length / pilots;
  const taken = Math.min(count * entries, SAMPLED_SERIES);
  const profile = range(bins).map(() => 0);
  for (const sample of range(taken)) {
    const index = Math.floor((sample * count * entries) / taken);
    const start = Math.floor(index / entries) * length + (index % entries);
    for (let i = 0; i < 2 * pilots; i++) {
      const hann = Math.sin((Math.PI * ((i >> 1) + 1)) / (pilots + 1)) ** 2;
      series[i] = hann * values[2 * (start + ((first + (i >> 1)) % pilots) * entries) + (i & 1)];
    }
    fft.transform(delays, series);
    for (let bin = 0; bin < bins; bin++) profile[bin] += delays[2 * bin] ** 2 + delays[2 * bin + 1] ** 2;
  }
  const level = mean(profile);
  return mean(profile.map((each) => toDb(each / level + FLOOR)));
}

/** Whether the band begins at the pilot `middle`, and not at the first. */
function beginsAt(middle: number, vectors: Vectors, isEmpty: readonly boolean[]): boolean {
  const pilots = isEmpty.length;
  if (pilots < LEAST_PILOTS || isEmpty.slice(-2).includes(true)) return false;
  // A gap is a jump of its own. Guards in the middle tell the order, but an empty carrier there does not.
  if (isEmpty.includes(true, 1)) return isEmpty[middle - 1] && isEmpty[middle] && !isEmpty[1];
  return flatnessDb(vectors, pilots, 0) - flatnessDb(vectors, pilots, middle) > JUMP_DB;
}

function emptyPilots(vectors: Vectors, pilots: number): boolean[] {
  const rows = { count: vectors.count * pilots, length: vectors.length / pilots, values: vectors.values };
  return range(pilots).map((pilot) =>
    range(vectors.count).every((index) => energy(vectorAt(rows, index * pilots + pilot)) === 0),
  );
}

/** The estimators need evenly spaced pilots, so only a run without a gap will do. */
function cureOfEmpty(isEmpty: readonly boolean[], isRising: boolean): string {
  let best = { last: 0, count: 0 };
  let run = 0;
  isEmpty.forEach((empty, last) => {
    run = empty ? 0 : run + 1;
    if (run > best.count) best = { last, count: run };
  });
  const full = range(isEmpty.length).filter((pilot) => !isEmpty[pilot]);
  const stride = full.length > 1 ? full[1] - full[0] : 1;
  const isEven = full.every((pilot, index) => pilot === full[0] + index * stride);
  const kept = isEven
    ? 'the others'
    : `pilots ${best.last - best.count + 1} to ${best.last}, the longest run without a gap`;
  const span = isEven ? full.length * stride : best.count;
  return `Save only ${kept}${isRising ? '' : ', in rising order, which the new file is then read in'}, and set the bandwidth to ${span}/${isEmpty.length} of the whole.`;
}

export function pilotDoubts(
  vectors: Vectors,
  pilots: number,
  { pilotOrder, conjugate }: MatrixReading,
): Doubt[] {
  if (pilots === 1) return [];
  const isEmpty = emptyPilots(vectors, pilots);
  const empty = range(pilots).filter((pilot) => isEmpty[pilot]);
  if (empty.length === pilots) return [];
  const isRising = (pilotOrder ?? 'rising') === 'rising';
  const jumps = beginsAt(isRising ? Math.ceil(pilots / 2) : Math.floor(pilots / 2), vectors, isEmpty);
  const jump = 'The values jump in the middle of the band, but not from its last pilot to its first.';
  const cures = {
    rising: [
      `${jump} The pilots seem to be in the FFT’s order, with the carrier first.`,
      ['pilotOrder', 'fft'],
    ],
    fft: [`${jump} The file’s pilots seem to rise already.`, ['pilotOrder', 'rising']],
    reversed: [`${jump} The pilots seem to be in the FFT’s order. Save them shifted, as fftshift does.`],
  } as const;
  return doubtsIn({
    'pilot-order': jumps && [...cures[pilotOrder ?? 'rising']],
    'empty-pilots':
      empty.length > 0 &&
      `Of the ${pilots} pilots, these are empty throughout, as guards and the carrier often are: ${listedBriefly(empty.map(String))}, counted from 0${isRising ? '' : ' in rising order'}. ` +
        `They are taken for measured zeros, which no paths can explain, so the estimates come out far worse. ${jumps ? 'Settle the pilots’ order first.' : cureOfEmpty(isEmpty, isRising)}`,
    'mirrored-delays': conjugate &&
      !pilotOrder &&
      !jumps && [
        "With several pilots, the conjugate mirrors the delays too. If only the tool’s steering sign differs, reverse the pilots as well. If the whole array was conjugated, as by MATLAB’s ', they rise.",
        ['pilotOrder', 'reversed'],
        ['pilotOrder', 'rising'],
      ],
  });
}
