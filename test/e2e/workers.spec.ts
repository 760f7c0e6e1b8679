import { expect } from '@playwright/test';
import { test } from './studio.ts';
import { stallOptimizer, throwInWorker, whileHeld } from './worker-faults.ts';

test.beforeEach(async ({ studio }) => {
  await studio.pattern('Contiguous');
  await studio.setGoal('isl');
});

test('edits work while a worker runs, and its result does not overwrite them', async ({ studio, page }) => {
  await stallOptimizer(page);
  await studio.button('Optimize').click();
  await expect(studio.panel('Optimizer')).toContainText('Generation 5 of 50');

  const before = await studio.curves('Horizontal ambiguity');
  await studio.drag(await studio.place(0), await studio.place(0, 4));
  await expect.poll(() => studio.curves('Horizontal ambiguity')).not.toBe(before);
  const edited = await studio.grouping();
  expect(edited[0]).toBe(4);

  const worker = studio.worker('optimizer');
  await Promise.all([worker.waitForEvent('close'), studio.button('Stop').click()]);
  await expect(studio.button('Apply result')).toBeVisible();
  expect(await studio.grouping()).toEqual(edited);
  await studio.button('Apply result').click();
  expect((await studio.exported()).optimization.settings.generations).toBe(5);
});

test('Stop keeps the best so far, as one undo step', async ({ studio, page }) => {
  const contiguous = await studio.grouping();
  await stallOptimizer(page);
  await studio.button('Optimize').click();
  await expect(studio.panel('Optimizer')).toContainText('Generation 5 of 50');
  await studio.button('Stop').click();
  await expect.poll(() => studio.grouping()).not.toEqual(contiguous);
  const { groups } = (await studio.exported()).metrics;
  expect(groups.filter(({ srl, srlLimit }) => srl > srlLimit)).toEqual([]);
  await studio.button('Undo').click();
  expect(await studio.grouping()).toEqual(contiguous);
});

test('a worker that dies is reported, and replaced', async ({ studio, page }) => {
  await page.route(
    '**/optimizer-*.js',
    (route) => route.fulfill({ contentType: 'text/javascript', body: '(' }),
    { times: 1 },
  );
  await studio.button('Optimize').click();
  await expect(studio.panel('Optimizer')).toContainText(/could not be loaded.*this run is lost/);
  await studio.button('Optimize').click();
  await expect(studio.panel('Optimizer')).toContainText('After');
});

test('an error in a worker reaches the page in its own words', async ({ studio, page }) => {
  await throwInWorker(page, 'optimizer');
  await studio.button('Optimize').click();
  await expect(studio.panel('Optimizer')).toContainText('RangeError: Planted fault');
  await studio.button('Optimize').click();
  await expect(studio.panel('Optimizer')).toContainText('After');

  await throwInWorker(page, 'pattern');
  await studio.show('Antenna');
  await expect(studio.panel('Radiation pattern')).toContainText('RangeError: Planted fault');
});

test('a double click starts one run, whose end leaves unfinished typing alone', async ({ studio, page }) => {
  await whileHeld(page, 'optimizer', async () => {
    await studio.button('Optimize').dblclick();
    await studio.field('Groups').fill('77');
  });
  await expect(studio.panel('Optimizer')).toContainText('After');
  await expect(studio.field('Groups')).toHaveValue('77');
});
