import { expect } from '@playwright/test';
import { createDesign, createEstimator, nmse, serializeDesign, simulate } from '../../src/index.ts';
import { toDb } from '../../src/numerics/scalars.ts';
import { PAPER } from '../support/designs.ts';
import { FAULTS, MEASURED, twoPaths } from '../support/faults.ts';
import { npy } from '../support/npy.ts';
import { test } from './studio.ts';
import { stallAtFirstReport } from './worker-faults.ts';

const tick = (page, name) => page.getByRole('checkbox', { name, exact: true }).check();
const handle = (page, number) => page.getByRole('button', { name: new RegExp(`^Path ${number}:`) });
const strongestEstimated = (studio) => studio.panel('Estimated paths').getByRole('row').nth(1);

/** Before the view opens, which starts its worker. */
const STALLED = { tag: '@stalled' };

test.beforeEach(async ({ studio, page }, { tags }) => {
  if (tags.includes(STALLED.tag)) await stallAtFirstReport(page);
  await studio.show('Estimate');
});

test('estimators stand side by side on one channel, with the library’s numbers', async ({ studio, page }) => {
  await studio.setScenario({ 'Number of paths': 6, 'K-factor (dB)': 0 });
  await tick(page, 'GW-SC-VBI, as published');
  await studio.estimate();
  const { observation, channel } = simulate(PAPER, {
    snrDb: 5,
    source: { model: 'sparse', pathCount: 6, kFactorDb: 0 },
  });
  for (const [name, options] of [
    ['GW-SC-VBI', {}],
    ['GW-SC-VBI, as published', { jointStage: 'published' }],
    ['NOMP', { estimator: 'nomp' }],
    ['OMP', { estimator: 'omp' }],
  ]) {
    const expectedDb = toDb(nmse(createEstimator(PAPER, options)(observation).channel, channel));
    expect((await studio.result(name))[0]).toBeCloseTo(expectedDb, 1);
  }

  const [, found] = await studio.result('OMP');
  await studio.resultRow('OMP').getByRole('cell').first().click();
  await expect(studio.panel('Estimated paths').getByRole('row')).toHaveCount(found + 1);
  await studio.field('Beam').selectOption('Random');
  await expect(studio.resultRow('GW-SC-VBI')).toContainText('Ran as SC-VBI');

  await studio.button('Plot menu: Paths over the sub-intervals').click();
  await studio.button('Values').click();
  expect(String(await studio.saved('All as CSV')).match(/^True path,/gm)).toHaveLength(6);
});

test('a path is dragged, nudged, typed, added and removed, and the estimate follows', async ({
  studio,
  page,
}) => {
  await studio.setScenario({ 'SNR per antenna (dB)': 40 });
  await studio.estimate();
  const azimuth = studio.field('Azimuth of path 1 (°)');
  const before = await azimuth.inputValue();
  const from = await studio.centreOf(handle(page, 1));
  await studio.drag(from, { x: from.x - 100, y: from.y - 100 });
  await expect(studio.scenario()).not.toContainText('Sparse');
  const to = await studio.centreOf(handle(page, 1));
  expect(Math.hypot(to.x - from.x + 100, to.y - from.y + 100)).toBeLessThan(2);
  await page.keyboard.press('Control+z');
  await expect(azimuth).toHaveValue(before);
  await expect(studio.scenario()).toContainText('Sparse');

  await studio.type('Azimuth of path 1 (°)', 30);
  await studio.type('Elevation of path 1 (°)', -10);
  await handle(page, 1).press('Shift+ArrowRight');
  await expect(strongestEstimated(studio)).toContainText('31.00−10.00');

  await studio.type('Elevation of path 1 (°)', 100);
  await expect(page.getByRole('alert')).toContainText('from -90 to 90');
  await studio.type('Elevation of path 1 (°)', 4);
  await expect(studio.panel('One draw')).toContainText(/Power from outside.*[6-9]\d %/);
  await studio.setScenario({ 'Search margin (°)': 5 });
  await expect(strongestEstimated(studio)).toContainText('31.004.00');

  await studio.button('Add path').click();
  // A second press must not take the path that has moved up.
  await handle(page, 2).press('Delete');
  await page.keyboard.press('Delete');
  await studio.button('Remove path 3').click();
  await page.keyboard.press('Enter');
  expect((await studio.result('Bound and truth'))[1]).toBe(9);
  await page.keyboard.press('Control+z');
  await expect(handle(page, 10)).toBeVisible();
  await page.keyboard.press('Control+Shift+z');
  await expect(handle(page, 10)).toBeHidden();
  await studio.setScenario({ Channel: 'cdl-a' });
  await expect(studio.panel('One draw')).toContainText('47 %');
  await page.reload();
  await studio.setScenario({ Channel: 'paths' });
  await expect(azimuth).toHaveValue('31.00');
});

test('a conjugated y gets a warning whose cure works, and a path with two azimuths shows both', async ({
  studio,
}) => {
  const design = { ...MEASURED, array: { ...MEASURED.array, spacing: { horizontal: 0.7, vertical: 0.5 } } };
  await studio.open('wide.json', serializeDesign(design));
  await studio.open('y.npy', npy([FAULTS.conjugated(twoPaths(0, design))]));
  await studio.button('Import observations').click();
  await studio.button('Estimate').click();
  await expect(studio.panel('Result')).toContainText(/The fit is poor.*Conjugate/);

  await studio.button('Read as…').click();
  await studio.page.getByRole('checkbox', { name: /^Conjugate/ }).check();
  await studio.button('Import observations').click();
  await expect(studio.panel('Estimated paths')).toContainText(/−4[45]\.\d+ or 6\d\.\d+/);
  await expect(studio.panel('Result')).not.toContainText('The fit is poor');
});

test('a clustered channel gets advice, and Cluster-VBI follows a change of the channel', async ({
  studio,
}) => {
  await studio.setScenario({ Channel: 'cdl-c' });
  await expect(studio.scenario()).toContainText('Cluster-VBI');
  const [sparseDb] = await studio.estimate();
  await studio.button('Run Cluster-VBI').click();
  const [clusteredDb] = await studio.result('Cluster-VBI');
  expect(clusteredDb).toBeLessThan(sparseDb - 2.5);
  await expect(studio.plot('True and estimated paths').locator('.hm image')).toBeVisible();

  await studio.type('Seed', 2);
  await expect.poll(async () => (await studio.result('Cluster-VBI'))[0]).not.toBe(clusteredDb);
  expect((await studio.result('GW-SC-VBI'))[0]).not.toBe(sparseDb);
});

test('an undone design edit changes the estimate', async ({ studio, page }) => {
  const [first] = await studio.estimate();
  await studio.show('Design');
  await studio.pattern('Contiguous');
  expect((await studio.estimate())[0]).not.toBe(first);
  await studio.button('Undo').click();
  await expect(page.getByRole('tab', { selected: true }), 'Undo shows what it undoes').toHaveText('Design');
  await studio.show('Estimate');
  expect((await studio.result('GW-SC-VBI'))[0]).toBe(first);
});

test(
  'a slow estimator shows progress and stops, and what had finished stays',
  STALLED,
  async ({ studio, page }) => {
    await tick(page, 'Turbo-VBI');
    const [quickDb] = await studio.estimate();
    const progress = page.getByRole('progressbar', { name: 'Turbo-VBI' });
    await expect.poll(() => progress.evaluate(({ value }) => value)).toBeGreaterThan(0.1);
    const worker = studio.worker('estimator');
    await Promise.all([worker.waitForEvent('close'), studio.button('Stop').click()]);
    await expect(progress).toBeHidden();
    expect((await studio.result('GW-SC-VBI'))[0]).toBe(quickDb);

    await studio.estimate();
    expect(Math.abs((await studio.result('Turbo-VBI'))[0] - quickDb)).toBeLessThan(2);
    await studio.type('Seed', 2);
    await expect(studio.resultRow('Turbo-VBI')).toContainText(/––––.*has changed/);
  },
);

for (const [cause, act] of [
  ['an edit', (studio) => studio.type('Seed', 2)],
  ['unticking it', (studio) => studio.page.getByRole('checkbox', { name: 'Turbo-VBI' }).uncheck()],
]) {
  test(`${cause} ends a slow estimator’s run`, STALLED, async ({ studio, page }) => {
    await tick(page, 'Turbo-VBI');
    await studio.estimate();
    await expect(page.getByRole('progressbar')).toBeVisible();
    await act(studio);
    await expect(studio.button('Estimate')).toBeVisible();
    expect((await studio.result('GW-SC-VBI'))[0]).toBeLessThan(-15);
  });
}

test('an estimator past its limit says so in its row, and the others run', async ({ studio, page }) => {
  await studio.open('large.json', serializeDesign(createDesign({ columns: 400, pattern: 'random' })));
  await tick(page, 'Turbo-VBI');
  await studio.button('Estimate').click();
  await expect(studio.resultRow('Turbo-VBI')).toContainText(/2,048 RF chains.*gw-sc-vbi/);
  expect((await studio.result('GW-SC-VBI'))[0]).toBeLessThan(-20);
});
