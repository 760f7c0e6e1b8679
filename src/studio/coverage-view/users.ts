// Each measured user's figures, for the map.

import { cached } from '../../numerics/collections.ts';
import { trialSeed } from '../../numerics/random.ts';
import { range } from '../../numerics/scalars.ts';
import { fixed, signed, withCommas } from '../../design/wording.ts';
import { channelIndex, channelsOf, type ImportedChannels, usersOf } from '../../channels/imported.ts';
import { pilotSnrDb } from '../../channels/link-budget.ts';
import { type Channel, modelOf } from '../../scenario/channel-models.ts';
import { valuesOf } from '../../experiments/summary.ts';
import type { Schemes } from './coverage.ts';
import type { CoverageChoices } from './coverage-store.ts';

export type UserFigure = CoverageChoices['colour'];

/** A figure is NaN where the user cannot be served. The gain is also NaN until the fixed tilt has reached the user. */
export interface MeasuredUser extends Record<UserFigure, number> {
  name: string;
  /** The seed of the user's trial. */
  seed: number;
  /** NaN if the position is not known. */
  xM: number;
  yM: number;
}

export const isServed = ({ loss }: MeasuredUser): boolean => Number.isFinite(loss);

const userCounts = new WeakMap<ImportedChannels, number>();

/** How many of a site's users have paths, however many time steps each has. A cell has infinitely many users. */
export function usersAtHand(channel: Channel): number {
  const { file } = modelOf(channel);
  return file ? cached(userCounts, file, () => usersOf(file).length) : Infinity;
}

/**
 * Numbers the users as the file does. The Estimate view numbers only the channels with paths, so both numbers may be
 * needed.
 */
function nameIn(file: ImportedChannels, seed: number): string {
  const content = channelsOf(file);
  const index = channelIndex(file.count, seed);
  const channel = withCommas(1 + index);
  // A matrix does not record where its users in outage stood in the file.
  if (!('lists' in content)) return `${file.outages ? 'Channel' : 'User'} ${channel}`;
  const user = withCommas(1 + content.lists.links[index]);
  return user === channel && usersAtHand(file) === file.count
    ? `User ${user}`
    : `User ${user} (channel ${channel})`;
}

/** A small file's users recur in later trials, with other noise. Only each user's first trial is listed. */
export function measuredUsers({ design, fixed: rival }: Pick<Schemes, 'design' | 'fixed'>): MeasuredUser[] {
  const { sweep } = design;
  if (!sweep) return [];
  const [point] = sweep.points;
  const { file } = modelOf(sweep.plan.channel);
  const read = (measure: Parameters<typeof valuesOf>[2]): Float32Array => valuesOf(sweep, point, measure);
  const [rates, gainsDb, xM, yM] = (['rates', 'gainsDb', 'xM', 'yM'] as const).map(read);
  return range(Math.min(design.values.length, file?.count ?? Infinity)).map((trial) => {
    const seed = trialSeed(sweep.plan.seed, trial);
    return {
      name: file ? nameIn(file, seed) : `User ${withCommas(1 + trial)}`,
      seed,
      xM: xM[trial],
      yM: yM[trial],
      gain: rival.values[trial] - design.values[trial],
      loss: design.values[trial],
      rate: rates[trial],
      snr: pilotSnrDb(point.setup.scenario, gainsDb[trial]),
    };
  });
}

export function describeUser(user: MeasuredUser): string[] {
  return [
    ...(Number.isFinite(user.gain) ? [`gain ${signed(user.gain, 2)} dB`] : []),
    isServed(user) ? `loss ${fixed(user.loss, 2)} dB` : 'too weak to be served',
    `rate ${fixed(user.rate, 2)} bit/s/Hz`,
    `SNR ${fixed(user.snr, 1)} dB`,
  ];
}

/**
 * The worst users come first, and those without the figure last. The rate breaks ties, as power control gives many
 * users one SNR.
 */
export function worstFirst<User extends MeasuredUser>(users: readonly User[], figure: UserFigure): User[] {
  const meritOf = (user: MeasuredUser): number => {
    if (Number.isNaN(user[figure])) return Number.MAX_VALUE;
    return figure === 'loss' ? -user.loss : user[figure];
  };
  return users.toSorted((a, b) => meritOf(a) - meritOf(b) || a.rate - b.rate);
}
