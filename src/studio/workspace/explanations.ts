// Sentences and labels that several views share, and that the first screen does not need.

import { type AntennaArray, chainCount, elementCount, polarizationsOf } from '../../design/design.ts';
import { counted } from '../../design/wording.ts';
import type { ChannelLabel } from '../../channels/imported.ts';
import { MORE_ENERGY } from '../../scenario/over-band.ts';
import { valueText } from './titles.ts';

/** Under a link budget, the SNR is what power control aims for. */
export const TARGET_SNR = 'Target SNR (dB)';

export const aboutPilotEnergy = (hasBudget: boolean): string =>
  hasBudget ? 'For a user at full power, more pilot subcarriers carry no more energy.' : MORE_ENERGY;

/** An element has an antenna for each polarization, and a subarray an RF chain for each. */
export const describeCounts = (array: AntennaArray): [antennas: string, chains: string] => [
  counted(polarizationsOf(array) * elementCount(array), 'antenna'),
  counted(polarizationsOf(array) * chainCount(array), 'RF chain'),
];

/** What tells two panels of one size apart. */
export const describeBuild = (array: AntennaArray): string =>
  [
    `M = ${array.subarraySize}`,
    `${array.spacing.horizontal}λ × ${array.spacing.vertical}λ`,
    counted(polarizationsOf(array), 'polarization'),
    describeCounts(array)[1],
  ].join(', ');

/** A file that an earlier release read with a tilt names that tilt in its description. */
export function aboutReading(
  description: string,
  { tiltDeg: held }: { tiltDeg?: ChannelLabel['reading'][string] },
  tiltDeg: number,
): string {
  return held && held !== tiltDeg
    ? `${description} The scenario’s downtilt of ${valueText(tiltDeg)}° takes the place of that one.`
    : description;
}
