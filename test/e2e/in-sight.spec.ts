// After a press, its result is in sight and the focus is near.

import { expect } from '@playwright/test';
import { SMALL_ARRAY, test } from './studio.ts';

test.use(SMALL_ARRAY);

test('Undo names Optimize, and the focus stays near a button that goes or is disabled', async ({
  studio,
  page,
}) => {
  const holdsFocus = (part) => expect(part.and(page.locator(':focus-within'))).toBeVisible();
  await studio.pattern('Contiguous');
  await studio.setGoal('isl', { Method: 'anneal', 'Effort (×)': 0.1 });
  await studio.button('Optimize').click();
  await expect(studio.panel('Optimizer')).toContainText('After');
  await studio.field('Design name').press('Tab');
  await expect(page.getByRole('tooltip', { name: 'Undo' })).toHaveText('Undo Optimize');
  await page.keyboard.press('Enter');
  await studio.button('Apply result').press('Enter');
  await holdsFocus(studio.panel('Optimizer'));

  await studio.button('Decrease G').press('Enter');
  await page.keyboard.press('Tab');
  await expect(studio.field('Groups')).toBeFocused();

  await page.getByRole('listbox').press('9');
  await studio.button('Dismiss').press('Enter');
  await expect(page.getByRole('listbox')).toBeFocused();
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true });

  test('Optimize brings its progress and result into sight', async ({ studio }) => {
    await studio.setGoal('isl', { Method: 'anneal', 'Effort (×)': 0.1 });
    await studio.panel('Grouping').evaluate((panel) => panel.scrollIntoView());
    await studio.button('Optimize').tap();
    await expect(studio.button('Close this result')).toBeInViewport();
  });
});
