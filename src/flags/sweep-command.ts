import { beamName, isOwnBeam, type OwnBeam } from '../design/beams.ts';
import type { ChannelLabel } from '../channels/imported.ts';
import { contenderName } from '../estimation/registry.ts';
import { type Channel, CHANNEL_NAMES, modelOf } from '../scenario/channel-models.ts';
import type { SavedDesign } from '../scenario/scenario.ts';
import { isSweptKey, NONE, SETTING_KEYS, SETTINGS } from '../scenario/settings.ts';
import { AXES, AXIS_ROWS } from '../experiments/axes.ts';
import { hasOwnEstimator, SWEEP_DEFAULTS, type SweepPlan, usualSettings } from '../experiments/plan.ts';
import type { Shard } from '../experiments/shard.ts';
import { designFileNames } from '../documents/file-names.ts';
import { shellWord } from '../encoding/shell-word.ts';
import {
  ALL,
  fromRecord,
  READING_FLAGS,
  CHANNEL_READING_KEYS,
  type ReadingKey,
  statedPairs,
} from '../imports/reading.ts';
import { formatNumberList } from './number-list.ts';

/** The flags that repeat how a file was read. The tilt is left out, because the scenario holds it. */
export function readingFlags(record: ChannelLabel['reading']): string[] {
  const { columns } = fromRecord(record);
  const isDefault = (key: ReadingKey): boolean => (key === 'link' || key === 'step') && record[key] === ALL;
  return CHANNEL_READING_KEYS.filter((key) => key in record && !isDefault(key)).flatMap((key) => {
    const values = key === 'columns' ? statedPairs(columns).map((pair) => pair.join('=')) : [record[key]];
    return values.map((value) =>
      value === true ? READING_FLAGS[key] : `${READING_FLAGS[key]} ${shellWord(String(value))}`,
    );
  });
}

function channelFlags(channel: Channel): string[] {
  const { name, file, ownPaths } = modelOf(channel);
  // Hand-made paths have no file: see `commandDesigns`.
  if (ownPaths || channel === SWEEP_DEFAULTS.channel) return [];
  if (!file) return [`--channel ${name}`];
  const isTaken = CHANNEL_NAMES.some((model) => model === name);
  return [`--channel ${shellWord(isTaken ? `./${name}` : name)}`, ...readingFlags(file.reading)];
}

/** The design files that a sweep's command reads. They carry hand-made paths in their scenario. */
export const commandDesigns = ({ designs, channel }: SweepPlan): readonly SavedDesign[] =>
  modelOf(channel).ownPaths ? designs.map((design) => ({ ...design, scenario: { channel } })) : designs;

const weightsFileOf = ({ fileName = 'weights.npz' }: OwnBeam): string => fileName;

/** The user's own files that a sweep's command reads. */
export function userFilesOf({ channel, beams }: SweepPlan): string[] {
  const { file } = modelOf(channel);
  return [...(file ? [file.name] : []), ...beams.filter(isOwnBeam).map(weightsFileOf)];
}

/**
 * The command that repeats a sweep. For a scored set, it is the command that writes the set. It expects the
 * `commandDesigns` in files that are named by `designFileNames`.
 */
export function sweepCommand(plan: SweepPlan, { index, count }: Shard): string {
  const usual = usualSettings(plan.channel);
  const own = plan.beams.find(isOwnBeam);
  const lists = AXES.filter((axis) => axis === 'snrDb' || String(plan[axis]) !== String(usual[axis]));
  const fixed = SETTING_KEYS.filter(
    (key) => !isSweptKey(key) && plan[key] !== (key === 'tiltDeg' ? 0 : usual[key]),
  );
  return [
    `beam-studio ${hasOwnEstimator(plan) ? 'simulate' : 'sweep'}`,
    ...designFileNames(plan.designs),
    ...lists.map((axis) => `${AXIS_ROWS[axis].flag} ${formatNumberList(plan[axis]) || NONE}`),
    `--beam ${plan.beams.map(beamName).join(',')}`,
    plan.symbols !== usual.symbols && `--symbols ${plan.symbols}`,
    own && `--weights ${shellWord(weightsFileOf(own))}`,
    !hasOwnEstimator(plan) &&
      plan.estimators &&
      `--estimator ${plan.estimators.map(contenderName).join(',')}`,
    ...channelFlags(plan.channel),
    ...fixed.map((key) => `${SETTINGS[key].flag} ${String(plan[key])}`),
    `--trials ${plan.trials}`,
    `--seed ${plan.seed}`,
    count > 1 && `--shard ${index}/${count}`,
    hasOwnEstimator(plan) && '--out set.npz',
  ]
    .filter(Boolean)
    .join(' ');
}
