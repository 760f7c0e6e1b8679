import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { cwd, write } from '../support/command.ts';

test('the Python check fails on a fault and on a file that is not formatted', () => {
  write('fine.py', 'print(1)\n');
  write('unused.py', 'import os\n');
  write('wide.py', 'print( 1 )\n');
  const { status, stderr } = spawnSync(process.execPath, ['test/project/lint-python.js', cwd], {
    encoding: 'utf8',
  });
  expect([status, ...stderr.trim().split('\n')]).toEqual([
    1,
    expect.stringMatching(/unused\.py:1: F401/),
    expect.stringMatching(/wide\.py is not formatted/),
  ]);
});
