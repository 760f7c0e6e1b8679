// What the Estimate view's settings amount to, for a design.

import { useMemo } from 'react';
import type { Subject } from '../../../workers/estimator.ts';
import { chainCount, type Design } from '../../design/design.ts';
import { attempt, InputError, type Outcome } from '../../design/input-error.ts';
import { counted } from '../../design/wording.ts';
import {
  type ElevationProfile,
  profileOfPaths,
  profileOfSpectrum,
} from '../../channels/elevation-profile.ts';
import { vectorAt } from '../../numerics/vectors.ts';
import { checkPanel, drawImported } from '../../channels/imported.ts';
import type { Path } from '../../channels/paths.ts';
import { drawPaths } from '../../channels/source.ts';
import { type Spectrum, spectrumOf } from '../../channels/spectrum.ts';
import { type ChannelSettings, scenarioOf, useChannelSettings } from './channel-store.ts';
import { useDesign } from './design-store.ts';

/** It is refused if a file is for another panel. */
export function subjectOf({ array }: Design, settings: ChannelSettings): Outcome<Subject> {
  const { model, imported, observations, observationIndex, seed } = settings;
  return attempt(() => {
    if (model === 'observed' && observations) {
      const { name, vectors } = observations;
      if (vectors.length === chainCount(array)) return { observation: vectorAt(vectors, observationIndex) };
      throw new InputError(
        `${name} has ${counted(vectors.length, 'RF chain')}, and this design ${chainCount(array)}. Use the design that it was measured with.`,
      );
    }
    if (model !== 'imported' || !imported) return scenarioOf(settings);
    checkPanel(imported, array);
    return { ...scenarioOf(settings), ...drawImported(imported, seed) };
  });
}

/** As much as is known of the true channel. */
export interface TrueChannel {
  /** Before the element pattern. Of a long list, the strongest. */
  paths: readonly Path[];
  pathCount: number;
  /** Of a channel that is only a vector. */
  spectrum: Spectrum | null;
  profile: ElevationProfile | null;
  refusal: string | null;
}

const UNKNOWN: TrueChannel = { paths: [], pathCount: 0, spectrum: null, profile: null, refusal: null };
const MOST_SHOWN_PATHS = 500;

function trueChannel(design: Design, settings: ChannelSettings): TrueChannel {
  const subject = subjectOf(design, settings);
  if (!subject.ok) return { ...UNKNOWN, refusal: subject.message };
  if ('observation' in subject.value) return UNKNOWN;
  const { channel, source } = subject.value;
  if (channel) {
    const spectrum = spectrumOf(design.array, channel);
    return { ...UNKNOWN, spectrum, profile: profileOfSpectrum(design, spectrum) };
  }
  const paths = source ? drawPaths(design, source, settings.seed) : [];
  return {
    ...UNKNOWN,
    paths: paths.slice(0, MOST_SHOWN_PATHS),
    pathCount: paths.length,
    profile: profileOfPaths(design, [paths]),
  };
}

export function useTrueChannel(): TrueChannel {
  const [design, settings] = [useDesign(), useChannelSettings()];
  return useMemo(() => trueChannel(design, settings), [design, settings]);
}
