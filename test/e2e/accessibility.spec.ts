import { AxeBuilder } from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { test, WITH_TRIALS } from './studio.ts';

const PATHS = 'azimuth,elevation,power_db,phase\n10,-20,0,0\n-25,-5,-3,70';

/** With all of axe's rules. Only colours differ between the themes, so the dark one is checked for those. */
async function expectAccessible(page, part = 'html') {
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    const axe = new AxeBuilder({ page })
      .include(part)
      .setLegacyMode()
      .options({ resultTypes: ['violations'] });
    const { violations } = await (colorScheme === 'dark' ? axe.withRules('color-contrast') : axe).analyze();
    const found = violations.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
    );
    expect.soft(found, colorScheme).toEqual([]);
  }
}

async function expectAccessibleDialog(page, opener) {
  await opener.click();
  await expect(page.locator('[role=dialog]:focus-within')).toBeVisible();
  await expectAccessible(page, '[role=dialog]');
  await page.keyboard.press('Escape');
  await expect(opener).toBeFocused();
}

test.beforeEach(({ studio }) => studio.field('Preset').selectOption({ label: 'Small array' }));

test('axe finds nothing in the Design view or its dialogs', WITH_TRIALS, async ({ studio, page }) => {
  await studio.button('Pin').click();
  await studio.button('Contiguous').click();
  await studio.button('Optimize').click();
  await expect(studio.panel('Optimiser')).toContainText('paired trials');
  await studio.button('Undo').click();
  await studio.button('Settings').click();
  await studio.type('Rows', 7);
  await expectAccessible(page);
  await studio.field('Rows').press('Escape');
  for (const name of ['Guide and shortcuts', 'Show panel', 'All channels', 'Share'])
    await expectAccessibleDialog(page, studio.button(name));
  await expectAccessibleDialog(page, studio.scenario());
});

test('axe finds nothing in the other views, or in an import', WITH_TRIALS, async ({ studio, page }) => {
  await studio.estimate();
  await expectAccessible(page);
  await expectAccessibleDialog(page, page.getByRole('button', { name: 'Table of values' }));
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
