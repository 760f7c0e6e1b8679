import { expect } from '@playwright/test';
import axe from 'axe-core';
import { expectAccessible } from './axe.ts';
import { SMALL_ARRAY, test, WITH_TRIALS } from './studio.ts';

const PATHS = 'azimuth,elevation,power_db,phase\n10,-20,0,0\n-25,-5,-3,70';

async function expectAccessibleDialog(page, opener) {
  await opener.click();
  await expect(page.locator('[role=dialog]:focus-within')).toBeVisible();
  await expectAccessible(page, '[role=dialog]');
  await page.keyboard.press('Escape');
  await expect(opener).toBeFocused();
}

test.use(SMALL_ARRAY);
// Once, as loading it takes longer than most checks.
test.beforeEach(({ studio }) => studio.page.evaluate(axe.source));

test('axe finds nothing in the Design view or its dialogs', WITH_TRIALS, async ({ studio, page }) => {
  await studio.button('Pin').click();
  await studio.pattern('Contiguous');
  await studio.button('Optimize').click();
  await expect(studio.panel('Optimizer')).toContainText('paired trials');
  await studio.button('Undo').click();
  await studio.type('Groups', 99);
  await expectAccessible(page);
  await studio.field('Groups').press('Escape');
  for (const name of [
    'Guide and shortcuts',
    'Settings',
    'All channels',
    'Details, and what the figures mean',
    'Plot menu: Vertical ambiguity',
    'Report',
  ])
    await expectAccessibleDialog(page, studio.button(name));
  for (const opener of [studio.scenario(), studio.panelStep()]) await expectAccessibleDialog(page, opener);
  for (const open of [() => studio.showElements(), () => studio.choose('Other formats', 'Share a link')]) {
    await open();
    await expectAccessible(page, '[role=dialog]');
    await studio.close();
  }
});

test('axe finds nothing in the other views, or in an import', WITH_TRIALS, async ({ studio, page }) => {
  await studio.estimate();
  await expectAccessible(page);
  await studio.button('Plot menu: Paths over the sub-intervals').click();
  await studio.button('Values').click();
  await studio.field('Series').waitFor();
  await expectAccessible(page, '[role=dialog]');
  await studio.close();
  await expect(studio.button('Plot menu: Paths over the sub-intervals')).toBeFocused();
  await studio.show('Antenna');
  await studio.curves('Polar cut in azimuth');
  await expectAccessible(page);
  await studio.open('site.csv', PATHS);
  await expect(studio.button('Import channels')).toBeEnabled();
  await expectAccessible(page);
  await studio.button('Import channels').click();
  await studio.show('Experiments');
  await studio.type('Trials at each point', 10);
  await studio.button('Run').click();
  await expect(studio.button('Extend')).toBeVisible();
  await expectAccessible(page);
  await studio.button('Other formats').click();
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  await studio.showStored();
  await expectAccessible(page, '[role=dialog]');
});
