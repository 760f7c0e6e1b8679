import { type AntennaArray, elementCount, chainCount } from '../../design/design.ts';
import type { AxisName } from '../reading.ts';

export type Role = 'channels' | 'observations';

/** What an array must hold to have a role, and the words for it. */
export interface Need {
  role: Role;
  length: number;
  entry: string;
  axis: AxisName;
  symbol: string;
  one: string;
  mayHavePaths: boolean;
  mayBeDoubled: boolean;
}

export function needOf(panel: AntennaArray, role: Role): Need {
  const isChannel = role === 'channels';
  const words = isChannel
    ? ({
        length: elementCount(panel),
        entry: 'antenna',
        axis: 'antenna',
        symbol: 'h',
        one: 'Channel',
      } as const)
    : ({
        length: chainCount(panel),
        entry: 'RF chain',
        axis: 'chain',
        symbol: 'y',
        one: 'Observation',
      } as const);
  return { role, ...words, mayHavePaths: isChannel, mayBeDoubled: isChannel };
}
