// Runs the built command in a folder of its own.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll } from 'vitest';

export const cwd = mkdtempSync(join(tmpdir(), 'beam-studio-'));
afterAll(() => rmSync(cwd, { recursive: true }));

export const commandLine = (line) => [resolve('dist/cli.js'), ...line.split(' ')];
export const run = (line) => spawnSync(process.execPath, commandLine(line), { cwd, encoding: 'utf8' });
export const write = (name, content) => writeFileSync(join(cwd, name), content);
export const read = (name) => readFileSync(join(cwd, name));
