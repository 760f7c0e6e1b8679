import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { test, WITH_TRIALS } from './studio.ts';

/** A search and 2,000 estimates, on a busy machine. */
const PATIENT = { timeout: 90_000 };
test.describe.configure({ timeout: 150_000 });

for (const [method, objective] of [
  ['anneal', 'isl'],
  ['eda', 'psl'],
]) {
  test(`${method} on the ${objective} keeps locks, and gives what the command line gives`, async ({
    studio,
    page,
  }) => {
    await studio.pattern('Contiguous');
    await studio.drag(await studio.place(30, 1), await studio.place(33, 1));
    await studio.button('Lock').click();
    await page.getByRole('listbox').press('Home');
    await page.keyboard.press('0');
    await page.keyboard.press('l');
    await expect(studio.column(0)).toHaveAccessibleName('Column 0, off, locked');
    await studio.setGoal(objective, { Method: method, 'Effort (×)': 0.2, Seed: 7 });
    const file = test.info().outputPath('start.json');
    writeFileSync(file, JSON.stringify(await studio.exported()));

    await studio.button('Optimize').click();
    await expect(studio.panel('Optimizer')).toContainText('After', PATIENT);
    const { grouping, optimization } = await studio.exported();
    expect([grouping[0], ...grouping.slice(30, 34)]).toEqual([0, 2, 2, 3, 3]);
    const flags = ['--method', method, '--objective', objective, '--effort', '0.2', '--seed', '7'];
    const printed = execFileSync(process.execPath, ['dist/cli.js', 'optimize', file, ...flags]);
    expect(JSON.parse(String(printed))).toMatchObject({ grouping, optimization });
  });
}

test(
  'a lower ISL that estimates worse is called so, and can be taken back around the locks',
  WITH_TRIALS,
  async ({ studio }) => {
    const before = await studio.grouping();
    await studio.setGoal('isl', { Method: 'anneal' });
    await studio.button('Optimize').click();
    await expect(studio.panel('Optimizer')).toContainText(
      /No gain: it estimates worse\. The NMSE changes by \+\d\.\d\d\sdB \(95% interval \+\d\.\d\d to \+\d\.\d\d/,
      PATIENT,
    );
    expect((await studio.exported()).metrics.maxIsl).toBeLessThan(0.03);
    const found = await studio.grouping();
    await studio.lockFirst(8);
    await studio.button('Go back').click();
    expect(found.slice(0, 8)).not.toEqual(before.slice(0, 8));
    expect(await studio.grouping()).toEqual([...found.slice(0, 8), ...before.slice(8)]);
  },
);

test('a slack that nothing meets changes nothing, and the offered one works', async ({ studio, page }) => {
  await studio.pattern('Contiguous');
  const before = await studio.grouping();
  await studio.setGoal('isl', { 'SRL slack': 0.5, Population: 100 });
  await studio.button('Settings').click();
  await studio.type('Selected', 101);
  await expect(page.getByRole('alert')).toContainText('from 1 to 100, not 101');
  await studio.type('Selected', 20);
  await studio.button('Done').click();
  await studio.button('Optimize').click();
  await expect(studio.panel('Optimizer')).toContainText('No grouping found meets every SRL limit', PATIENT);
  expect(await studio.grouping()).toEqual(before);
  await page.getByRole('button', { name: 'Run with a slack of' }).click();
  await expect(studio.panel('Optimizer')).toContainText('After', PATIENT);
  expect((await studio.exported()).optimization.settings).toEqual({
    population: 100,
    selected: 20,
    generations: 50,
  });
});
