// Ruff's linter and format check on the benchmark's Python files. It runs as WebAssembly, and so needs no Python.
// With --write it formats them.

import console from 'node:console';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import process from 'node:process';
import { setFlagsFromString } from 'node:v8';

// Optimizing the module would take ten times as long as the check.
setFlagsFromString('--liftoff-only');
const { PositionEncoding, Workspace } = await import('@astral-sh/ruff-wasm-nodejs');

const ruff = new Workspace(
  { 'line-length': 110, lint: { select: ['E', 'W', 'F', 'B', 'UP', 'NPY'], ignore: ['B905'] } },
  PositionEncoding.Utf16,
);
const folder = process.argv.slice(2).find((word) => word !== '--write') ?? 'test/bench';

function faultsOf(path) {
  if (process.argv.includes('--write')) writeFileSync(path, ruff.format(readFileSync(path, 'utf8')));
  const text = readFileSync(path, 'utf8');
  const faults = ruff
    .check(text)
    .map(({ code, message, start_location: { row } }) => `${path}:${row}: ${code} ${message}`);
  return faults.length > 0 || ruff.format(text) === text
    ? faults
    : [`${path} is not formatted. Run npm run format.`];
}

const faults = readdirSync(folder, { recursive: true })
  .filter((path) => path.endsWith('.py'))
  .flatMap((path) => faultsOf(join(folder, path)));
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
