// No two files may import each other. The linter runs with the project's settings, on files made for the test.

import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { cwd, write } from '../support/command.ts';

function lint(files) {
  for (const [name, code] of Object.entries(files)) write(name, code);
  const paths = Object.keys(files).map((name) => `${cwd}/${name}`);
  const { status, stdout } = spawnSync(
    process.execPath,
    ['node_modules/oxlint/bin/oxlint', '--config=.oxlintrc.json', '--format=json', ...paths],
    { encoding: 'utf8' },
  );
  return { status, rules: JSON.parse(stdout).diagnostics.map(({ code }) => code) };
}

const CIRCLE = 'import(no-cycle)';

test('the linter stops two files that import only each other’s types', () => {
  const files = {
    'panel.ts': "import type { Beam } from './beam.ts'; export interface Panel { beam: Beam }",
    'beam.ts': "import type { Panel } from './panel.ts'; export interface Beam { panel: Panel }",
  };
  expect(lint(files)).toEqual({ status: 1, rules: [CIRCLE, CIRCLE] });
});

const CHAIN = {
  'first.tsx': "import { second } from './second.ts'; export type First = typeof second;",
  'second.ts': "import { type Third } from './third.ts'; export const second: Third[] = [];",
};

test('the linter stops a longer circle, of values and types', () => {
  const files = { ...CHAIN, 'third.ts': "export type { First as Third } from './first.tsx';" };
  expect(lint(files)).toEqual({ status: 1, rules: [CIRCLE, CIRCLE, CIRCLE] });
});

test('the linter passes the same files once the circle is broken', () => {
  expect(lint({ ...CHAIN, 'third.ts': 'export type Third = number;' })).toEqual({ status: 0, rules: [] });
});
