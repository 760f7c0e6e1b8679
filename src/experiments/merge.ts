import { deepEqual } from 'fast-equals';
import { recordOf } from '../numerics/collections.ts';
import { range } from '../numerics/scalars.ts';
import { beamKey, beamName } from '../design/beams.ts';
import { isSameDesign } from '../design/fingerprint.ts';
import { InputError } from '../design/input-error.ts';
import { listedBriefly } from '../design/wording.ts';
import { isOwnContender } from '../estimation/registry.ts';
import { channelName, isSameChannel } from '../scenario/channel.ts';
import { SETTING_KEYS, SETTINGS } from '../scenario/settings.ts';
import { AXIS_ROWS, DESIGN_AXIS_KEYS } from './axes.ts';
import { emptySamples, MEASURE_KEYS } from './measures.ts';
import type { SweepPlan, SweepSettings } from './plan.ts';
import { createSweep, distinctPoints, isPartial, ownTrials, type Sweep } from './sweep.ts';

export interface NamedSweep {
  /** Its file, for messages. */
  name: string;
  sweep: Sweep;
  /** The release of Beam Studio that ran it. */
  release: string;
}

const SETTING_NAMES: Record<Exclude<keyof SweepSettings, 'trials' | 'channel'>, string> = {
  beams: 'beam',
  symbols: 'number of symbols',
  estimators: 'estimator',
  ...recordOf(SETTING_KEYS, (key) => SETTINGS[key].name),
  ...recordOf(DESIGN_AXIS_KEYS, (axis) => AXIS_ROWS[axis].name),
  seed: 'seed',
};

const differ = (first: unknown, second: unknown): boolean => !deepEqual(first, second);

function shown(plan: SweepPlan, key: keyof typeof SETTING_NAMES): string {
  if (key === 'beams') return plan.beams.map(beamName).join();
  if (key === 'estimators')
    return (
      plan.estimators?.map((each) => (isOwnContender(each) ? `“${each.name}”` : each)).join() ?? 'the default'
    );
  return (
    String(plan[key] ?? '').replace('Infinity', 'ideal') || (key === 'userPowerDbm' ? 'none' : 'the default')
  );
}

/** The first difference between two plans, as in "seed is 2, not 1", or null. Their numbers of trials may differ. */
export function planDifference(plan: SweepPlan, expected: SweepPlan): string | null {
  if (!isSameChannel(plan.channel, expected.channel)) {
    const [name, expectedName] = [plan, expected].map(({ channel }) => channelName(channel));
    return name === expectedName
      ? `${name} held other channels, or was read otherwise`
      : `channel is ${name}, not ${expectedName}`;
  }
  const key = (Object.keys(SETTING_NAMES) as (keyof typeof SETTING_NAMES)[]).find(
    (setting) => shown(plan, setting) !== shown(expected, setting),
  );
  if (key) return `${SETTING_NAMES[key]} is ${shown(plan, key)}, not ${shown(expected, key)}`;
  if (differ(plan.beams.map(beamKey), expected.beams.map(beamKey))) return 'own beam has other weights';
  const [names, expectedNames] = [plan, expected].map(({ designs }) =>
    designs.map(({ name }) => `“${name}”`),
  );
  if (differ(names, expectedNames))
    return `list of designs is ${names.join(', ')}, not ${expectedNames.join(', ')}`;
  const changed = plan.designs.find((design, index) => !isSameDesign(design, expected.designs[index]));
  return changed ? `design “${changed.name}” is another one of that name` : null;
}

function checkAlike({ name, sweep, release }: NamedSweep, first: NamedSweep): void {
  const count = sweep.shard.count;
  const expectedCount = first.sweep.shard.count;
  let difference = planDifference(sweep.plan, first.sweep.plan);
  const trials = sweep.plan.trials;
  const expectedTrials = first.sweep.plan.trials;
  if (trials !== expectedTrials) difference ??= `number of trials is ${trials}, not ${expectedTrials}`;
  if (count !== expectedCount) difference ??= `number of shards is ${count}, not ${expectedCount}`;
  if (differ(sweep.groupings, first.sweep.groupings)) difference ??= 'groupings differ';
  if (release !== first.release) difference ??= `release is ${release}, not ${first.release}`;
  if (difference) {
    throw new InputError(
      `${name} is not of the same sweep as ${first.name}: its ${difference}. Run it again with the same arguments.`,
    );
  }
}

function describeMissing(missing: readonly string[]): string {
  if (missing.length === 0) return '';
  return missing.length === 1
    ? `Shard ${missing[0]} is missing. Run it, or add its file.`
    : `Shards ${listedBriefly(missing)} are missing. Run them, or add their files.`;
}

function describePartial(partial: readonly NamedSweep[]): string {
  if (partial.length === 0) return '';
  const numbers = partial.map(({ sweep: { shard } }) => `${shard.index}/${shard.count}`);
  return partial.length === 1
    ? `${partial[0].name}: Shard ${numbers[0]} is partial. Continue its sweep to the end first.`
    : `Shards ${listedBriefly(numbers)} are partial. Continue each sweep to the end first.`;
}

/** The shards in their order. Throws an InputError unless each is there exactly once, and is complete. */
function ordered(shards: readonly NamedSweep[]): Sweep[] {
  const { count } = shards[0].sweep.shard;
  const byIndex = new Map<number, NamedSweep>();
  for (const shard of shards) {
    checkAlike(shard, shards[0]);
    const { index } = shard.sweep.shard;
    const earlier = byIndex.get(index);
    if (earlier)
      throw new InputError(
        `Shard ${index}/${count} is given twice, as ${earlier.name} and as ${shard.name}. Leave one out.`,
      );
    byIndex.set(index, shard);
  }
  const missing = range(count).flatMap((index) => (byIndex.has(index + 1) ? [] : `${index + 1}/${count}`));
  const partial = shards.filter(({ sweep }) => isPartial(sweep));
  // A time limit stops many shards at once, so one message names all the work that is left.
  const left = [describeMissing(missing), describePartial(partial)].filter(Boolean).join(' ');
  if (left) throw new InputError(left, partial.length > 0 ? 'partial' : undefined);
  return shards.map(({ sweep }) => sweep).sort((a, b) => a.shard.index - b.shard.index);
}

/** Puts every trial back in its place, so the result is that of one run, to the last bit. */
export function mergeShards(shards: readonly NamedSweep[]): Sweep {
  const parts = ordered(shards);
  const { plan, groupings } = parts[0];
  const whole = createSweep(plan, { groupings });
  for (const point of distinctPoints(whole)) {
    const tallies = parts.map(({ points }) => points[whole.points.indexOf(point)].tally);
    const samples = emptySamples(plan.trials);
    tallies.forEach((tally, first) => {
      const part = tally.upTo(ownTrials(parts[first]));
      for (const key of MEASURE_KEYS)
        part[key].forEach((value, i) => (samples[key][first + i * parts.length] = value));
    });
    const failure = tallies.find((tally) => tally.failure)?.failure ?? null;
    point.tally.restore({ samples, failure, tiltsDeg: tallies[0].tiltsDeg });
  }
  return whole;
}
