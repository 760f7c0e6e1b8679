import QuickLRU from 'quick-lru';
import { cached } from '../numerics/collections.ts';
import { range } from '../numerics/scalars.ts';
import type { Design } from '../design/design.ts';
import { type ElevationProfile, elevationProfile, profileOfPaths } from '../channels/elevation-profile.ts';
import { channelKey } from './channel.ts';
import { type Scenario, sectorOf } from './scenario.ts';

const SPARSE_SAMPLES = 6000;
/** A site has tens of thousands of paths, and every edit of a design asks. */
const profiles = new QuickLRU<string, ElevationProfile>({ maxSize: 4 });

/** Where in elevation the scenario's power arrives. A file must be open, and suit the panel. */
export function powerProfile(
  design: Design,
  scenario: Pick<Scenario, 'channel' | 'elevationRangeDeg'>,
): ElevationProfile {
  const { channel } = scenario;
  const { element, spacing, columns, rows } = design.array;
  const [low, high] = sectorOf(design, scenario).elevationRangeDeg;
  const key = JSON.stringify([
    channel === 'sparse' ? [low, high] : channelKey(channel),
    element,
    spacing,
    columns,
    rows,
  ]);
  return cached(profiles, key, () => {
    if (channel !== 'sparse') return elevationProfile(design, channel);
    const evenly = range(SPARSE_SAMPLES).map((index) => ({
      azimuthDeg: 0,
      elevationDeg: low + ((high - low) * (index + 0.5)) / SPARSE_SAMPLES,
      powerDb: 0,
    }));
    return profileOfPaths(design, [evenly]);
  });
}
