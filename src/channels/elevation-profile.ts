// How the channels' power is spread over elevation.

import { clamp, fromDb, range, sinDeg, sum } from '../numerics/scalars.ts';
import { type AngleRange, coveredInterval, type Design, liesOutside } from '../design/design.ts';
import { channelsOf, checkPanel, type ImportedChannels } from './imported.ts';
import type { Weighting } from './link-budget.ts';
import { sampledLists } from './path-lists.ts';
import { type PhaselessPath, tiltedPaths, totalGain } from './paths.ts';
import { meanSpectrum, type Spectrum } from './spectrum.ts';
import { throughElement } from './user.ts';

/** Shares of the power, which sum to 1, at values of v = sin(elevation). */
export type ElevationProfile = readonly { v: number; share: number }[];

/** The most paths of a site that a profile takes, because every edit of a design sums them. */
const MOST_PROFILED_PATHS = 60_000;

/** By default each channel counts the same, as it does in the NMSE. */
export function profileOfPaths(
  { array }: Design,
  lists: readonly (readonly PhaselessPath[])[],
  weightOf: Weighting = () => 1,
): ElevationProfile {
  const received = lists.map((paths) => throughElement(array, paths));
  const gains = received.map(totalGain);
  const weights = gains.map(weightOf);
  const allWeights = sum(weights);
  return received.flatMap((paths, user) => {
    const total = (gains[user] * allWeights) / weights[user];
    return paths.map(({ elevationDeg, powerDb }) => ({
      v: sinDeg(elevationDeg),
      share: fromDb(powerDb) / total,
    }));
  });
}

/** The rows see v only modulo 1 / d_z. Of its aliases, the one nearest the horizon is taken. */
export function profileOfSpectrum({ array }: Design, { byElevation }: Spectrum): ElevationProfile {
  return Array.from(byElevation, (share, k) => {
    const cycles = k / byElevation.length;
    return { v: clamp((cycles - Math.round(cycles)) / array.spacing.vertical, -1, 1), share };
  });
}

const SECTOR_SAMPLES = 6000;

/** For users who fill a sector evenly. */
export function profileOfSector(design: Design, [low, high]: AngleRange): ElevationProfile {
  const evenly = range(SECTOR_SAMPLES).map((index) => ({
    azimuthDeg: 0,
    elevationDeg: low + ((high - low) * (index + 0.5)) / SECTOR_SAMPLES,
    powerDb: 0,
  }));
  return profileOfPaths(design, [evenly]);
}

export function profileOfFile(
  design: Design,
  channel: ImportedChannels,
  tiltDeg = 0,
  weightOf?: Weighting,
): ElevationProfile {
  checkPanel(channel, design.array);
  const content = channelsOf(channel);
  return 'spectrum' in content
    ? profileOfSpectrum(
        design,
        weightOf ? meanSpectrum(design.array, content.vectors, weightOf) : content.spectrum,
      )
    : profileOfPaths(
        design,
        sampledLists(content.lists, MOST_PROFILED_PATHS).map((paths) => tiltedPaths(paths, tiltDeg)),
        weightOf,
      );
}

/** So much power outside limits the NMSE to about −17 dB. */
export const NOTABLE_SHARE = 0.02;

/** The share of the power that arrives from outside the covered elevations. */
export function shareOutside(design: Design, profile: ElevationProfile): number {
  const covered = coveredInterval(design);
  return sum(profile.map(({ v, share }) => (liesOutside(covered, v) ? share : 0)));
}
