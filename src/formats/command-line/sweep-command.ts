import {
  AXES,
  type Axis,
  type Channel,
  CHANNEL_NAMES,
  type Shard,
  SWEEP_DEFAULTS,
  type SweepPlan,
} from '../../experiments/plan.ts';
import { designFileNames } from '../documents/file-names.ts';
import { formatNumberList } from './number-list.ts';
import { READING_FLAGS, READING_KEYS } from '../imports/reading.ts';

export const AXIS_FLAGS: Record<Axis, string> = {
  snrDb: '--snr',
  paths: '--paths',
  groups: '--groups',
  subarraySize: '--subarray',
  phaseBits: '--phase-bits',
  phaseErrorDeg: '--phase-error',
  gainErrorDb: '--gain-error',
};

/** As one word of a POSIX shell, in which nothing is expanded. */
const shellWord = (text: string): string =>
  /^[\w.,/-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;

function channelFlags(channel: Channel): string[] {
  if (typeof channel === 'string') return channel === SWEEP_DEFAULTS.channel ? [] : [`--channel ${channel}`];
  const { name, reading } = channel;
  const isTaken = CHANNEL_NAMES.some((model) => model === name);
  const settings = READING_KEYS.filter((key) => key in reading).map((key) =>
    reading[key] === true ? READING_FLAGS[key] : `${READING_FLAGS[key]} ${shellWord(String(reading[key]))}`,
  );
  return [`--channel ${shellWord(isTaken ? `./${name}` : name)}`, ...settings];
}

/** The command that repeats a sweep, given its designs under `designFileNames`. */
export function sweepCommand(plan: SweepPlan, { index, count }: Shard): string {
  const lists = AXES.filter(
    (axis) => axis === 'snrDb' || String(plan[axis]) !== String(SWEEP_DEFAULTS[axis]),
  );
  return [
    'beam-studio sweep',
    ...designFileNames(plan.designs),
    ...lists.map((axis) => `${AXIS_FLAGS[axis]} ${formatNumberList(plan[axis])}`),
    `--beam ${plan.beams.join(',')}`,
    `--estimator ${plan.estimators.join(',')}`,
    ...channelFlags(plan.channel),
    plan.marginDeg > 0 && `--margin-deg ${plan.marginDeg}`,
    `--trials ${plan.trials}`,
    `--seed ${plan.seed}`,
    count > 1 && `--shard ${index}/${count}`,
  ]
    .filter(Boolean)
    .join(' ');
}
