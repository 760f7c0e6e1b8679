import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { cwd } from '../support/command.ts';
import { EXAMPLES, TSC, writeProject } from './examples.js';

const node = (file) => spawnSync(process.execPath, [file], { cwd, encoding: 'utf8' });

let compilation;
beforeAll(() => {
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(resolve('.'), join(cwd, 'node_modules/beam-studio'), 'junction');
  // `npm run test:package` checks the declarations themselves, which takes longer.
  writeProject(cwd, EXAMPLES, {
    module: 'nodenext',
    lib: ['es2022'],
    types: ['node'],
    typeRoots: [resolve('node_modules/@types')],
    skipLibCheck: true,
  });
  compilation = node(TSC);
}, 60_000);

test('the examples of docs/library.md compile against the built package', () => {
  expect(EXAMPLES).not.toHaveLength(0);
  expect(compilation).toMatchObject({ stdout: '', status: 0 });
});

test.each(EXAMPLES)('$name prints what the page shows', ({ name, output }) => {
  const { stdout, stderr, status } = node(`${name}.mjs`);
  expect({ stdout, stderr, status }).toEqual({ stdout: output, stderr: '', status: 0 });
});
