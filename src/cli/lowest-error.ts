// `optimize --objective nmse`

import type { Command } from 'commander';
import { ESTIMATOR_IDS, type EstimatorId } from '../estimation/registry.ts';
import { automaticEstimator, DEFAULT_SCENARIO, type SavedDesign } from '../scenario/scenario.ts';
import type { Settings } from '../scenario/settings.ts';
import { DesignSearch } from '../search/design-search.ts';
import { checkVariables, type Variable, VARIABLES } from '../search/freedom.ts';
import { ALL, READING_KEYS } from '../formats/imports/reading.ts';
import { readChannel } from './channel-flag.ts';
import { note, showStatus, warn } from './messages.ts';
import { nameList, parsed } from './options.ts';
import { withReadingFlags } from './reading-flags.ts';
import { noteIdleFlags, scenarioSettingsOf, withScenarioFlags } from './scenario-flags.ts';
import { jobsOption, Threads, untilStopped } from './threads.ts';

export interface LowestErrorFlags {
  vary?: Variable[];
  channel?: string;
  estimator?: EstimatorId;
  effort?: number;
  seed?: number;
  jobs?: number;
}

const STATUS_EVERY_MS = 200;
/** A log gets a line so often, so a usual search writes none. */
const LOG_EVERY_MS = 15_000;

function variables(text: string, earlier?: string[]): string[] {
  const words = nameList(text, earlier);
  parsed(() => checkVariables(words));
  return words;
}

export function withLowestErrorFlags(command: Command): Command {
  command.option('--vary <list>', `what may change, of ${VARIABLES.join(', ')} (default: all)`, variables);
  withScenarioFlags(command, 'one value')
    .option(
      '--estimator <name>',
      `one of ${ESTIMATOR_IDS.join(', ')} (default: cluster-vbi for clusters of rays and for matrices with one pilot, else gw-sc-vbi)`,
    )
    .addOption(jobsOption())
    .optionsGroup('How to read a --channel file:');
  return withReadingFlags(command, READING_KEYS);
}

function watch(search: DesignSearch): NodeJS.Timeout {
  const { isTTY } = process.stderr;
  const show = (): void => {
    const { activity, share } = search.progress;
    (isTTY ? showStatus : console.error)(`${Math.floor(100 * share)}%: ${activity}…`);
  };
  return setInterval(show, isTTY ? STATUS_EVERY_MS : LOG_EVERY_MS);
}

/** Ctrl-C gives the best design that is measured so far. */
export async function lowestError(design: SavedDesign, flags: LowestErrorFlags): Promise<SavedDesign> {
  const { vary, estimator, effort, seed, jobs } = flags;
  const threads = new Threads(jobs);
  const channel = await readChannel(flags, [design], { link: ALL });
  const search = new DesignSearch(design, {
    ...scenarioSettingsOf<Settings>(flags),
    channel,
    estimator,
    vary,
    effort,
    seed,
  });
  const scenario = { ...DEFAULT_SCENARIO, ...search.result.design.scenario };
  noteIdleFlags(flags, scenario.channel, scenario.pilots);
  const [stopped, watching] = [untilStopped(), watch(search)];
  try {
    await threads.drain(search.tasks, stopped);
  } finally {
    clearInterval(watching);
    showStatus('');
    await threads.close();
  }
  const { summary, warnings } = search.result;
  for (const warning of warnings) warn(warning);
  console.error(summary);
  if (!scenario.estimator && automaticEstimator(scenario) === 'cluster-vbi')
    note(
      'The trials used cluster-vbi, which suits this channel. Give sweep --estimator cluster-vbi to measure alike.',
    );
  return search.result.design;
}
