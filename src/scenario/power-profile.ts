import QuickLRU from 'quick-lru';
import { cached } from '../numerics/collections.ts';
import type { Design } from '../design/design.ts';
import type { ElevationProfile } from '../channels/elevation-profile.ts';
import { modelOf } from './channel-models.ts';
import type { Scenario } from './scenario.ts';

/** A site has tens of thousands of paths, and every edit of a design asks. */
const profiles = new QuickLRU<string, ElevationProfile>({ maxSize: 4 });

/** Where in elevation the scenario's power arrives. A file must be open, and suit the panel. */
export function powerProfile(design: Design, scenario: Scenario): ElevationProfile {
  const model = modelOf(scenario.channel);
  const { element, spacing, columns, rows } = design.array;
  const settings = model.reads.map((key) => scenario[key]);
  const key = JSON.stringify([model.key(false), settings, element, spacing, columns, rows]);
  return cached(profiles, key, () => model.profile(design, scenario));
}
