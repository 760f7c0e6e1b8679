import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { test } from './studio.ts';

test('from the first view to an estimate', async ({ studio, page }) => {
  const firstCut = await studio.curves('Cut through');
  await test.step('set G to 5', async () => {
    await studio.type('Groups', 5);
    await expect(page.getByRole('slider')).toHaveCount(6);
    expect(new Set(await studio.grouping())).toEqual(new Set([1, 2, 3, 4, 5]));
  });

  await test.step('drag an edge, and the vertical ambiguity follows before the release', async () => {
    await expect.poll(() => studio.curves('Cut through')).not.toBe(firstCut);
    const before = await studio.curves('Cut through');
    const from = await studio.centreOf(studio.edge(2));
    await studio.drag(from, { x: from.x + 30, y: from.y }, () =>
      expect.poll(() => studio.curves('Cut through')).not.toBe(before),
    );
    expect(Number(await studio.field('Edge 2 (°)').inputValue())).toBeGreaterThan(-17);
  });

  const started = await studio.exported();
  await test.step('drag a column, and undo it in one step', async () => {
    const before = await studio.curves('Horizontal ambiguity');
    await studio.drag(await studio.place(4), await studio.place(4, 3), () =>
      expect.poll(() => studio.curves('Horizontal ambiguity')).not.toBe(before),
    );
    expect(await studio.grouping()).toEqual(started.grouping.with(4, 3));
    await studio.button('Undo').click();
    expect(await studio.exported()).toEqual(started);
  });

  await studio.field('Goal').selectOption({ label: "Lowest ISL (the paper's)" });
  await studio.button('Optimize').click();
  await expect(studio.panel('Optimizer').getByRole('rowheader', { name: 'After' })).toBeVisible();
  const optimized = await studio.exported();
  await expect(studio.panel('Optimizer')).toContainText(
    `from ${started.metrics.maxIsl.toFixed(4)} to ${optimized.metrics.maxIsl.toFixed(4)}. Every group meets its SRL limit.`,
  );
  await expect(studio.panel('Optimizer')).toContainText(
    'In 50 generations, the population’s mean ISL fell by',
  );
  await test.step('the result is better, within the limits, and the same as the command line gives', () => {
    expect(optimized.metrics.maxIsl).toBeLessThan(started.metrics.maxIsl);
    expect(optimized.metrics.groups.filter(({ srl, srlLimit }) => srl > srlLimit)).toEqual([]);
    expect(optimized.optimization).toMatchObject({ method: 'eda', seed: 1 });
    const file = test.info().outputPath('started.json');
    writeFileSync(file, JSON.stringify(started));
    const printed = execFileSync(process.execPath, ['dist/cli.js', 'optimize', file, '--objective', 'isl'], {
      encoding: 'utf8',
    });
    expect(JSON.parse(printed).grouping).toEqual(optimized.grouping);
  });

  await test.step('open the export again', async () => {
    await studio.useSmallArray();
    await expect(studio.panelStep()).toContainText('presets 16 ×');
    await studio.open('export.json', JSON.stringify(optimized));
    await expect(studio.panelStep()).toContainText('presets 64 ×');
    expect(await studio.exported()).toEqual(optimized);
  });

  await test.step('estimate', async () => {
    const [nmseDb, found] = await studio.estimate();
    const [boundDb] = await studio.result('Bound and truth');
    // One draw scatters by a few dB about the bound.
    expect(Math.abs(nmseDb - boundDb)).toBeLessThan(5);
    await expect(
      studio.plot('True and estimated paths').locator('.trace').last().locator('.point'),
    ).toHaveCount(found);
  });
});

test('opens drawn, fits the window, and shows the aliases that grouping removes', async ({
  studio,
  page,
}) => {
  // The aliases of −15° lie 1 / (M d_z) = 1/6 away in sin(elevation).
  await expect(studio.plot('Cut through')).toContainText(
    /Alias −25\.18°: −22\.\d dB.*Alias −5\.29°: −22\.\d dB/,
  );
  expect(
    await page.evaluate(() => [document.documentElement.scrollWidth, document.documentElement.scrollHeight]),
  ).toEqual([1440, 900]);
  await studio.type('Groups', 1);
  await expect(studio.plot('Cut through')).toContainText('Alias −25.18°: 0.0 dB');
  await studio.button('Set G to 3').click();
  await expect(studio.field('Groups')).toHaveValue('3');
});

test('a click on the map chooses the cut, and a zoom survives an edit', async ({ studio, page }) => {
  const map = await studio.plot('map of the group-wise beam').locator('.nsewdrag').first().boundingBox();
  await page.mouse.click(map.x + 40, map.y + map.height / 6, { delay: 50 });
  await expect(studio.plot('Cut through')).toContainText(/against φ₁ = −(4\.[5-9]|5\.[0-4])°/);

  const plot = studio.plot('Horizontal ambiguity');
  const ticks = () => plot.locator('.xtick').allTextContents();
  const whole = await ticks();
  const middle = await studio.centreOf(plot);
  await studio.drag(middle, { x: middle.x + 80, y: middle.y });
  await expect.poll(ticks).not.toEqual(whole);
  const [zoomed, before] = [await ticks(), await studio.curves('Horizontal ambiguity')];
  await studio.pattern('Random');
  await expect.poll(() => studio.curves('Horizontal ambiguity')).not.toBe(before);
  expect(await ticks()).toEqual(zoomed);

  // Δ then reaches sin 10° + sin 60° = 1.04, which is also what a reset must go back to.
  await studio.setScenario({ 'Azimuth to (°)': 10 });
  await expect.poll(async () => (await ticks()).at(-1)).toBe('1');
  await studio.drag(middle, { x: middle.x + 80, y: middle.y });
  await expect.poll(async () => (await ticks()).at(-1)).not.toBe('1');
  await expect(async () => {
    await page.mouse.dblclick(middle.x, middle.y);
    await expect(plot.locator('.xtick').last()).toHaveText('1', { timeout: 2000 });
  }).toPass();
});

test('the design and the theme survive a reload', async ({ studio, page }) => {
  await studio.type('Design name', '<b>Site 7</b>');
  await studio.type('Groups', 6);
  await studio.button('Dark theme').click();
  const before = await studio.exported();
  await page.reload();
  await expect(studio.button('Light theme')).toBeVisible();
  await expect(studio.field('Design name')).toHaveValue('<b>Site 7</b>');
  expect(await studio.exported()).toEqual(before);
});
