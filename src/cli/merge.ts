import type { Command } from 'commander';
import { mergeShards, type NamedSweep } from '../experiments/merge.ts';
import { readResult } from './input.ts';
import { checkResultOutput, emitResult, type OutputOptions, withOutputOptions } from './result-output.ts';

async function merge(files: string[], options: OutputOptions): Promise<void> {
  await checkResultOutput(options, files);
  const shards: NamedSweep[] = [];
  for (const name of files) shards.push({ name, ...(await readResult(name)) });
  await emitResult(mergeShards(shards), options, shards[0].release);
}

export function addMerge(program: Command): void {
  const command = program
    .command('merge')
    .description('join the shards of a sweep or a scored set into the result of one run')
    .argument('<files...>', 'the JSON result of each shard, in any order');
  withOutputOptions(command).action(merge);
}
