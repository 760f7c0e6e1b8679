// The default search of `optimize`, for the lowest error or the lowest beamforming loss.

import type { Command } from 'commander';
import type { MeasuredObjective } from '../design/design.ts';
import { ESTIMATOR_IDS, type EstimatorId } from '../estimation/registry.ts';
import type { SavedDesign } from '../scenario/scenario.ts';
import { channelName, levelDoubts } from '../scenario/channel.ts';
import { settleScenario } from '../scenario/settle.ts';
import type { Settings } from '../scenario/settings.ts';
import { DesignSearch } from '../optimization/design-search.ts';
import { checkVariables, type Variable, VARIABLES } from '../optimization/variables.ts';
import { readChannel } from './channel-flag.ts';
import type { SearchOutcome } from './design-output.ts';
import { warn, warnAbout } from './messages.ts';
import { nameList, parsed } from './options.ts';
import { withChannelReadingFlags } from './reading-flags.ts';
import {
  AUTOMATIC_ESTIMATOR,
  noteIdleFlags,
  scenarioSettingsOf,
  withScenarioFlags,
} from './scenario-flags.ts';
import { untilStopped } from './signals.ts';
import { say, showStatus } from './terminal.ts';
import { jobsOption, Threads } from './threads.ts';

export interface LowestErrorFlags {
  objective?: MeasuredObjective;
  vary?: Variable[];
  channel?: string;
  estimator?: EstimatorId;
  effort?: number;
  seed?: number;
  jobs?: number;
}

const STATUS_EVERY_MS = 200;
/** Longer than a usual search, which therefore writes no progress to a log. */
const LOG_EVERY_MS = 15_000;

function variables(text: string, earlier?: string[]): string[] {
  const words = nameList(text, earlier);
  parsed(() => checkVariables(words));
  return words;
}

export function withLowestErrorFlags(command: Command): Command {
  command.option(
    '--vary <list>',
    `what the search may change: any of ${VARIABLES.join(', ')} (default: all)`,
    variables,
  );
  withScenarioFlags(command, [])
    .option('--estimator <name>', `one of ${ESTIMATOR_IDS.join(', ')} (default: ${AUTOMATIC_ESTIMATOR})`)
    .addOption(jobsOption());
  return withChannelReadingFlags(command);
}

function watch(search: DesignSearch): NodeJS.Timeout {
  const { isTTY } = process.stderr;
  const show = (): void => {
    const { activity, share } = search.progress;
    (isTTY ? showStatus : say)(`${Math.floor(100 * share)}%: ${activity}…`);
  };
  return setInterval(show, isTTY ? STATUS_EVERY_MS : LOG_EVERY_MS);
}

/** Ctrl-C gives the best design that is measured so far. */
export async function lowestError(design: SavedDesign, flags: LowestErrorFlags): Promise<SearchOutcome> {
  const { objective, vary, estimator, effort, seed, jobs } = flags;
  const threads = new Threads(jobs);
  const channel = await readChannel(flags, [design]);
  const search = new DesignSearch(design, {
    ...scenarioSettingsOf<Settings>(flags),
    channel,
    estimator,
    objective,
    vary,
    effort,
    seed,
  });
  const scenario = settleScenario([search.result.design]);
  noteIdleFlags(flags, scenario);
  warnAbout(
    channelName(scenario.channel),
    levelDoubts(scenario.channel, [design], scenario.userPowerDbm !== null),
  );
  const stopped = untilStopped();
  const watching = watch(search);
  try {
    await threads.drain(search.tasks, stopped);
  } finally {
    clearInterval(watching);
    showStatus('');
    await threads.close();
  }
  const { outcome, summary, warnings } = search.result;
  for (const warning of warnings) warn(warning);
  say(summary);
  return { design: search.result.design, isBetter: outcome === 'improved', isStopped: stopped.aborted };
}
