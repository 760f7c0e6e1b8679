import { availableParallelism } from 'node:os';
import type { Command } from 'commander';
import type { Grouping } from '../design/design.ts';
import { circumstancesOf } from '../experiments/plan.ts';
import { createSweep, isPartial, type Sweep } from '../experiments/sweep.ts';
import { planSweep } from '../experiments/sweep-request.ts';
import { regroupingTasks, trialTasks } from '../experiments/tasks.ts';
import { regroups } from '../experiments/variants.ts';
import { checkResultFits } from '../documents/result-file.ts';
import { readOwnBeam } from './beam-flags.ts';
import { readChannel } from './channel-flag.ts';
import { readDesigns } from './input.ts';
import { note } from './messages.ts';
import { emitPartial } from './partial-result.ts';
import { withChannelReadingFlags } from './reading-flags.ts';
import {
  checkResultOutput,
  emitResult,
  isCsv,
  type OutputOptions,
  withOutputOptions,
} from './result-output.ts';
import { resumed } from './resume.ts';
import { noteIdleFlags } from './scenario-flags.ts';
import { untilStopped } from './signals.ts';
import { settingsOf, type SweepFlags, withSweepFlags } from './sweep-flags.ts';
import { watchProgress } from './sweep-progress.ts';
import { showStatus } from './terminal.ts';
import { Threads } from './threads.ts';

const BATCH_MS = 150;

/** The sweep with a new grouping for each point that needs one, or null if a signal stops the search. */
async function regrouped(draft: Sweep, threads: Threads, signal: AbortSignal): Promise<Sweep | null> {
  const groupings: Grouping[] = [];
  if (regroups(draft.plan)) showStatus('Finding a grouping for each point…');
  await threads.drain(regroupingTasks(draft.plan, groupings), signal);
  showStatus('');
  return signal.aborted ? null : createSweep(draft.plan, { shard: draft.shard, groupings });
}

async function sweep(files: string[], flags: SweepFlags & OutputOptions): Promise<void> {
  const { jobs, shard, resume } = flags;
  const threads = new Threads(jobs);
  await checkResultOutput(flags, files.concat(flags.channel ?? [], flags.weights ?? []));
  const designs = await readDesigns(files);
  const channel = await readChannel(flags, designs);
  const ownBeam = await readOwnBeam(flags.weights, designs[0]);
  const draft = createSweep(planSweep(designs, { ...settingsOf(flags, channel), ownBeam }), { shard });
  noteIdleFlags(flags, circumstancesOf(draft.plan));
  if (flags.symbols !== undefined && !draft.plan.beams.includes('swept'))
    note('--symbols changes nothing without --beam swept.');
  if (flags.json || (flags.out !== undefined && !isCsv(flags.out))) checkResultFits(draft);
  let run = resume === undefined ? null : await resumed(draft, resume);

  const stopped = untilStopped();
  try {
    run ??= await regrouped(draft, threads, stopped);
    if (run) {
      const tasks = trialTasks(run, BATCH_MS);
      const endProgress = watchProgress(run, Math.min(threads.countFor(tasks), availableParallelism()));
      await threads.drain(tasks, stopped).finally(endProgress);
    }
  } finally {
    await threads.close();
    if (run?.points.some(({ tally }) => tally.count > 0))
      await (isPartial(run) ? emitPartial : emitResult)(run, flags);
    else if (stopped.aborted)
      note('The sweep was stopped before any trial had finished, so nothing was written.');
  }
}

export function addSweep(program: Command): void {
  const command = program
    .command('sweep')
    .description(
      'measure the error, the beamforming loss and the rate, at every combination of the designs and the lists',
    )
    .argument('<designs...>', 'design files');
  withOutputOptions(withSweepFlags(command));
  withChannelReadingFlags(command)
    .addHelpText(
      'after',
      '\nThe design’s saved scenario overrides these defaults, and flags override both.' +
        '\nA list is written as 0,5,10 or as from:step:to. Ctrl-C keeps what has finished.',
    )
    .action(sweep);
}
