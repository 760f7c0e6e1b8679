// The linter needs each file's types, so the code stands in for that of a file that exists.

import { existsSync, readdirSync } from 'node:fs';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint();

async function rulesBroken(filePath, code) {
  // The parser itself refuses a missing file only where CI is set.
  expect(existsSync(filePath), filePath).toBe(true);
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.map(({ ruleId, message }) => ruleId ?? message);
}
const importing = (path) => `export * from '${path}';`;

test.each([
  ['src/design/design.ts', '../metrics/analysis.ts'],
  ['src/scenario/scenario.ts', '../experiments/plan.ts'],
  ['src/estimation/operator/peaks.ts', '../../scenario/settings.ts'],
  ['src/encoding/text.ts', 'node:fs'],
  ['src/metrics/analysis.ts', 'react'],
  ['src/cli/main.ts', '../studio/workspace/work.ts'],
  ['src/studio/workspace/work.ts', '../../cli/input.ts'],
  ['src/studio/workspace/work.ts', 'node:fs'],
  // Upwards in the studio.
  ['src/studio/storage/saved-work.ts', '../workspace/workspace-store.ts'],
  ['src/studio/workspace/work.ts', '../design-view/display-store.ts'],
  ['src/studio/controls/Button.tsx', '../workers/pool.ts'],
  ['src/studio/design-view/optimizer/side-lobe-store.ts', '../../shell/start.ts'],
  ['src/studio/shell/start.ts', '../main.tsx'],
  // From one view to another.
  ['src/studio/estimate-view/estimate-store.ts', '../design-view/display-store.ts'],
  ['src/studio/design-view/optimizer/side-lobe-store.ts', '../../estimate-view/estimate-store.ts'],
])('the linter stops %s from importing %s', async (filePath, path) => {
  expect(await rulesBroken(filePath, importing(path))).toEqual(['no-restricted-imports']);
});

test.each([
  ['src/studio/workspace/work.ts', '../storage/saved-work.ts'],
  ['src/studio/design-view/optimizer/side-lobe-store.ts', '../display-store.ts'],
  ['src/studio/shell/start.ts', '../estimate-view/estimate-store.ts'],
  ['src/studio/plots/figure.ts', '../../../workers/throttle.ts'],
])('the linter lets %s import %s', async (filePath, path) => {
  expect(await rulesBroken(filePath, importing(path))).toEqual([]);
});

test('every folder of the studio is in a layer', async () => {
  const folders = readdirSync('src/studio', { withFileTypes: true }).filter((entry) => entry.isDirectory());
  for (const { name } of folders) {
    const { rules } = await eslint.calculateConfigForFile(`src/studio/${name}/new.ts`);
    expect(JSON.stringify(rules['no-restricted-imports']), name).toContain('In the studio');
  }
});

test.each([
  ['export const title = document.title;', 'no-undef'],
  ['export const id = process.pid;', 'no-undef'],
  ['export const draw = Math.random();', 'no-restricted-properties'],
])('the linter stops the core from saying %s', async (code, rule) => {
  expect(await rulesBroken('src/grouping/eda.ts', code)).toContain(rule);
});
