import QuickLRU from 'quick-lru';
import { cached } from '../numerics/collections.ts';
import type { Design } from '../design/design.ts';
import type { ElevationProfile } from '../channels/elevation-profile.ts';
import { gainAtTargetDb } from '../channels/link-budget.ts';
import { modelOf } from './channel-models.ts';
import { usersFingerprint } from './channel.ts';
import type { Scenario } from './scenario.ts';

/** Profiles are cached, because a site has tens of thousands of paths and every edit of a design asks for one. */
const profiles = new QuickLRU<string, ElevationProfile>({ maxSize: 4 });

/** Where in elevation the scenario's power arrives, after power control. A file must be open, and suit the panel. */
export function powerProfile(design: Design, scenario: Scenario): ElevationProfile {
  const { element, spacing, columns, rows } = design.array;
  const budget = gainAtTargetDb(scenario);
  const key = JSON.stringify([usersFingerprint(scenario), budget, element, spacing, columns, rows]);
  return cached(profiles, key, () => modelOf(scenario.channel).profile(design, scenario));
}
