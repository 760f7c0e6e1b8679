// The scenario's mast, whose height counts from the ground. The side view's geometry counts from the users.

import type { Mast } from '../../design/mast.ts';
import { STREET_LEVEL_M } from '../../channels/cell/path-loss.ts';
import { appliesTo } from '../../scenario/channel.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { valueText } from '../workspace/titles.ts';

export type Mounting = Pick<Scenario, 'mastHeightM' | 'tiltDeg'>;

export const mastOf = ({ mastHeightM, tiltDeg }: Mounting): Mast => ({
  heightM: mastHeightM - STREET_LEVEL_M,
  tiltDeg,
});

/** "25 m high, with 6° of downtilt" */
export const describeMounting = ({ mastHeightM, tiltDeg }: Mounting): string =>
  `${valueText(mastHeightM)} m high, with ${tiltDeg === 0 ? 'no tilt' : `${valueText(Math.abs(tiltDeg))}° of ${tiltDeg > 0 ? 'down' : 'up'}tilt`}`;

/** Says whether the height and the tilt change the trials on this channel. */
export function effectOfMounting({ channel }: Scenario): string {
  if (appliesTo(channel, 'mastHeightM')) return 'Height and tilt both change the cell’s trials.';
  return appliesTo(channel, 'tiltDeg')
    ? 'The tilt turns this channel’s paths, and the height only moves the side view.'
    : 'On this channel, the height and the tilt only move the side view.';
}
