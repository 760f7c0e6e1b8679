// Where a cell's power arrives. Drawing its users would hold the page up for a fifth of a second.

import type { Design } from '../src/design/design.ts';
import { attempt, type Outcome } from '../src/design/input-error.ts';
import type { ElevationProfile } from '../src/channels/elevation-profile.ts';
import { powerProfile } from '../src/scenario/power-profile.ts';
import type { Scenario } from '../src/scenario/scenario.ts';
import { serve } from './serve.ts';

/** The 50,000 rays are gathered into steps of about 0.01°, since every move of an edge sums them. */
const STEPS_PER_UNIT_V = 5000;

function profile(design: Design, scenario: Scenario): Outcome<ElevationProfile> {
  return attempt(() => {
    const shares = new Map<number, number>();
    for (const { v, share } of powerProfile(design, scenario)) {
      const step = Math.round(v * STEPS_PER_UNIT_V);
      shares.set(step, (shares.get(step) ?? 0) + share);
    }
    return Array.from(shares, ([step, share]) => ({ v: step / STEPS_PER_UNIT_V, share }));
  });
}

const api = { profile };
export type ProfileApi = typeof api;
serve(api);
