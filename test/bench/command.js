// Runs the built command in a folder of its own, and measures its time and its memory.

import { spawnSync } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { performance } from 'node:perf_hooks';
import process from 'node:process';

export const cwd = mkdtempSync(join(tmpdir(), 'beam-studio-bench-'));
const REPORT_MEMORY = `data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))`;

export function command(line) {
  const start = performance.now();
  const { stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', REPORT_MEMORY, resolve('dist/cli.js'), ...line.split(' ')],
    { cwd, encoding: 'utf8', maxBuffer: Infinity },
  );
  return {
    stdout,
    seconds: (performance.now() - start) / 1000,
    peakMb: Number(stderr.trim().split('\n').at(-1)) / 1024,
  };
}

export const rounded = (value, digits) => Number(value.toFixed(digits));
