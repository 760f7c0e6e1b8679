import { type AntennaArray, chainCount, elementCount, polarizationsOf } from '../../design/design.ts';
import { counted } from '../../design/wording.ts';
import type { AxisName } from '../reading.ts';

export type Role = 'channels' | 'observations';

/** What an array must hold to have a role, and the words for it. */
export interface Need {
  role: Role;
  /** The number of antennas or RF chains of one polarization. */
  length: number;
  /** The design's number of polarizations. */
  polarizations: number;
  columns: number;
  entry: string;
  axis: AxisName;
  symbol: string;
  one: string;
  mayHavePaths: boolean;
  /** A design with one polarization may take either half of twice its length. */
  mayBeDoubled: boolean;
}

/** The length of one pilot's vector, with all the design's polarizations. */
export const wholeLength = ({ length, polarizations }: Need): number => polarizations * length;

/** "32 RF chains", or "64 RF chains (32 for each polarization)" */
export const needText = (need: Need): string =>
  counted(wholeLength(need), need.entry) +
  (need.polarizations > 1 ? ` (${need.length} for each polarization)` : '');

const WORDS = {
  channels: { entry: 'antenna', axis: 'antenna', symbol: 'h', one: 'Channel' },
  observations: { entry: 'RF chain', axis: 'chain', symbol: 'y', one: 'Observation' },
} as const;

export function needOf(panel: AntennaArray, role: Role): Need {
  const isChannel = role === 'channels';
  const polarizations = polarizationsOf(panel);
  return {
    role,
    ...WORDS[role],
    length: isChannel ? elementCount(panel) : chainCount(panel),
    polarizations,
    columns: panel.columns,
    mayHavePaths: isChannel,
    mayBeDoubled: isChannel && polarizations === 1,
  };
}
