import { useMemo } from 'react';
import { polarizationsOf } from '../../design/design.ts';
import {
  type ElevationProfile,
  profileOfPaths,
  profileOfSpectrum,
} from '../../channels/elevation-profile.ts';
import { type DelayedPath, strongestFirst } from '../../channels/paths.ts';
import { atPorts } from '../../channels/polarization.ts';
import { type Spectrum, spectrumOf } from '../../channels/spectrum.ts';
import { throughElement } from '../../channels/user.ts';
import { modelOf } from '../../scenario/channel-models.ts';
import { inputOf, type Situation } from './estimate-input.ts';
import { useSituation } from './use-estimate.ts';

/** As much as is known of the true channel. */
export interface TrueChannel {
  /** The powers are before the element pattern. A long list keeps only its strongest paths. */
  paths: readonly DelayedPath[];
  /** The paths as the ports receive them, after the element pattern. With two ports, a path has their mean power. */
  received: readonly DelayedPath[];
  pathCount: number;
  /** Clusters and files are not edited. */
  isEditable: boolean;
  /** Set for a channel that is known only as a vector h. */
  spectrum: Spectrum | null;
  profile: ElevationProfile | null;
  refusal: string | null;
}

const UNKNOWN: TrueChannel = {
  paths: [],
  received: [],
  pathCount: 0,
  isEditable: false,
  spectrum: null,
  profile: null,
  refusal: null,
};
const MOST_SHOWN_PATHS = 500;

export const hasClusters = ({ scenario, observations }: Situation): boolean =>
  !observations && modelOf(scenario.channel).isClustered;

function trueChannel(situation: Situation): TrueChannel {
  const { design, scenario } = situation;
  const input = inputOf(situation);
  if (!input.ok) return { ...UNKNOWN, refusal: input.message };
  if ('observation' in input.value) return UNKNOWN;
  const { user, seed } = input.value;
  const { channel } = user;
  if (channel) {
    const spectrum = spectrumOf(design.array, channel);
    return { ...UNKNOWN, spectrum, profile: profileOfSpectrum(design, spectrum) };
  }
  const { ownPaths, isEditable = false } = modelOf(scenario.channel);
  const paths = ownPaths ?? strongestFirst(user.paths);
  const received = throughElement(design.array, atPorts(user, polarizationsOf(design.array), seed));
  return {
    ...UNKNOWN,
    paths: paths.slice(0, MOST_SHOWN_PATHS),
    received: strongestFirst(received).slice(0, MOST_SHOWN_PATHS),
    pathCount: paths.length,
    isEditable,
    profile: profileOfPaths(design, [paths]),
  };
}

export function useTrueChannel(): TrueChannel {
  const situation = useSituation();
  return useMemo(() => trueChannel(situation), [situation]);
}
