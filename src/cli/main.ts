#!/usr/bin/env node
import { inspect } from 'node:util';
import { Command } from 'commander';
import { description, version } from '../../package.json';
import { InputError } from '../design/input-error.ts';
import { needsCheckedMemory, rerunWithCheckedMemory } from './address-limit.ts';
import { addAnalyze } from './analyze.ts';
import { addEstimate } from './estimate.ts';
import { addExport } from './export.ts';
import { addInit } from './init.ts';
import { addMerge } from './merge.ts';
import { showRefusal } from './messages.ts';
import { addOptimize } from './optimize.ts';
import { addPaths } from './paths.ts';
import { addScore } from './score.ts';
import { addServe } from './serve.ts';
import { addSimulate } from './simulate.ts';
import { addSweep } from './sweep.ts';
import { say, sayLines } from './terminal.ts';

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') say(`error: The output could not be written: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? 0 : 1);
});

// A terminal that has closed takes no more messages, but a sweep must still write its file.
process.stderr.on('error', () => {});

const program = new Command('beam-studio')
  .description(description)
  .version(version)
  .configureOutput({ outputError: sayLines })
  // Without "[options]" after each name, the list of commands fits 80 columns.
  .configureHelp({
    subcommandTerm: (command) => `${command.name()} ${command.usage().replace('[options]', '').trim()}`,
  })
  .addHelpText('after', '\nStart with `beam-studio serve`, or with `beam-studio init --out design.json`.');
for (const addCommand of [
  addServe,
  addInit,
  addAnalyze,
  addOptimize,
  addEstimate,
  addSweep,
  addSimulate,
  addScore,
  addMerge,
  addPaths,
  addExport,
])
  addCommand(program);

try {
  if (needsCheckedMemory()) await rerunWithCheckedMemory();
  else await program.parseAsync();
} catch (error) {
  if (error instanceof InputError) showRefusal(error);
  else sayLines(inspect(error));
  process.exitCode = 1;
}
