import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint();

test.each([
  ['src/design/design.ts', "export * from '../metrics/analysis.ts';", 'no-restricted-imports'],
  ['src/formats/text.ts', "export * from 'node:fs';", 'no-restricted-imports'],
  ['src/metrics/analysis.ts', "export * from 'react';", 'no-restricted-imports'],
  ['src/cli/main.ts', "export * from '../studio/presets.ts';", 'no-restricted-imports'],
  ['src/studio/presets.ts', "export * from '../cli/files.ts';", 'no-restricted-imports'],
  ['src/grouping/eda.ts', 'export const title = document.title;', 'no-undef'],
  ['src/grouping/eda.ts', 'export const id = process.pid;', 'no-undef'],
  ['src/grouping/eda.ts', 'export const draw = Math.random();', 'no-restricted-properties'],
])('the linter stops %s from saying %s', async (filePath, code, rule) => {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toContain(rule);
});
