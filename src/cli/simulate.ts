import type { Command } from 'commander';
import { beamName, type BeamName, chooseBeam } from '../design/beams.ts';
import { InputError } from '../design/input-error.ts';
import { delayAliasWarning } from '../scenario/over-band.ts';
import { circumstancesOf, type SweepSettings } from '../experiments/plan.ts';
import { channelName, secondPortWarning } from '../scenario/channel.ts';
import { levelDoubtsOf } from '../experiments/notes.ts';
import { soundingOfSet, UNNAMED } from '../experiments/set.ts';
import { planSweep } from '../experiments/sweep-request.ts';
import { createSweep } from '../experiments/sweep.ts';
import { estimatesLayout, shapeOf } from '../documents/set-layout.ts';
import { checkSetSize, SET_FORMATS, writeSet } from '../documents/set-writer.ts';
import { beamOption, readOwnBeam, weightsOption } from './beam-flags.ts';
import { readChannel } from './channel-flag.ts';
import { readDesigns } from './input.ts';
import { note, warn, warnAbout } from './messages.ts';
import { impliedJsonOption } from './options.ts';
import { checkOutput, formatOf, writeWhole } from './out-file.ts';
import { withChannelReadingFlags } from './reading-flags.ts';
import { withProgress } from './runner.ts';
import { noteIdleFlags, scenarioSettingsOf, withScenarioFlags } from './scenario-flags.ts';
import { type SweepFlags, withTrialFlags } from './sweep-flags.ts';

interface SimulateFlags extends Pick<SweepFlags, 'channel' | 'weights' | 'trials' | 'seed' | 'shard'> {
  out: string;
  beam?: BeamName;
}

async function simulate(file: string, flags: SimulateFlags): Promise<void> {
  const { out, trials, seed, shard } = flags;
  const format = formatOf(out, SET_FORMATS);
  if (!format) throw new InputError(`${out}: A set is written as NPZ or MAT. End the name in .npz or .mat.`);
  await checkOutput(out, [file].concat(flags.channel ?? [], flags.weights ?? []));
  const designs = await readDesigns([file]);
  const channel = await readChannel(flags, designs);
  const ownBeam = await readOwnBeam(flags.weights, designs[0]);
  const plan = planSweep(designs, {
    ...scenarioSettingsOf<SweepSettings>(flags),
    channel,
    beams: beamName(chooseBeam(flags.beam, ownBeam)),
    ownBeam,
    estimators: UNNAMED,
    trials,
    seed,
  });
  const set = createSweep(plan, { shard });
  const sizeWarning = checkSetSize(set);
  noteIdleFlags(flags, circumstancesOf(plan));
  for (const warning of [
    sizeWarning,
    secondPortWarning(plan),
    delayAliasWarning(set.points[0].setup.scenario),
  ])
    if (warning) warn(warning);
  warnAbout(channelName(plan.channel), levelDoubtsOf(set));
  await writeWhole(out, await withProgress('Simulating', writeSet(set, format)));
  note(
    `${out}: score takes its estimates as one array of ${shapeOf(estimatesLayout(set, soundingOfSet(set))).join(' × ')}.`,
  );
}

export function addSimulate(program: Command): void {
  const command = program
    .command('simulate')
    .description('write the channels and observations that a sweep would measure, for your own estimator')
    .argument('<design>', 'a design file')
    .requiredOption('--out <file>', 'the file to write the set to, ending in .npz or .mat');
  withScenarioFlags(command, ['snrDb'])
    .addOption(beamOption('the beam that receives the channels'))
    .addOption(weightsOption('give it instead of --beam'))
    .addOption(impliedJsonOption());
  withTrialFlags(command);
  withChannelReadingFlags(command)
    .addHelpText('after', '\nThe design’s saved scenario overrides these defaults, and flags override both.')
    .action(simulate);
}
