// WebAssembly reserves 10 GB of addresses in each thread, to catch stray accesses for free. A cluster's `ulimit -v`
// forbids that, and only a flag at Node's start makes it check the accesses instead.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { exitCodeOf, STOP_SIGNALS } from './signals.ts';

const FLAG = '--disable-wasm-trap-handler';

export function needsCheckedMemory(): boolean {
  if (process.execArgv.includes(FLAG)) return false;
  try {
    return /^Max address space +\d/m.test(readFileSync('/proc/self/limits', 'utf8'));
  } catch {
    // Only Linux has that file, and holds a process to the limit.
    return false;
  }
}

export async function rerunWithCheckedMemory(): Promise<void> {
  const child = spawn(process.execPath, [FLAG, ...process.execArgv, ...process.argv.slice(1)], {
    stdio: 'inherit',
  });
  for (const signal of STOP_SIGNALS) process.on(signal, () => child.kill(signal));
  const [code, signal] = (await once(child, 'exit')) as [number, null] | [null, NodeJS.Signals];
  process.exitCode = code ?? exitCodeOf(signal);
}
