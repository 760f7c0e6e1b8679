import { expect } from '@playwright/test';
import { test } from './studio.ts';

test('hardware set on the page reaches the beams’ figures and the file', async ({ studio, page }) => {
  const firstBeam = page.getByRole('table', { name: 'Beams’ figures' }).getByRole('row').nth(1);
  // 10 log M, for M = 12.
  await expect(firstBeam).toContainText('10.79');
  await studio.setPanel({ 'Phase bits': '2', Element: 'tr38901' });
  await expect(studio.plot('Gain of each beam')).toContainText('with the TR 38.901 element pattern');
  await expect(firstBeam).not.toContainText('10.79');

  await studio.showElements();
  const failed = studio.field('Failed elements');
  const box = await studio.plot('Each element’s phase').locator('.nsewdrag[data-subplot=xy]').boundingBox();
  const click = (column, row) =>
    page.mouse.click(box.x + (box.width * (column + 0.5)) / 64, box.y + box.height * (1 - (row + 0.5) / 72));
  await click(2, 5);
  await expect(failed).toHaveValue(String(2 * 72 + 5));
  await click(63, 71);
  await expect(failed).toHaveValue('149, 4607');
  await click(2, 5);
  await expect(failed).toHaveValue('4607');

  await studio.drag({ x: box.x + 99, y: box.y + 99 }, { x: box.x + 300, y: box.y + 300 });
  await studio.button('Zoom out').click();
  await expect(studio.button('Zoom out')).toBeHidden();
  await expect(failed, 'a drag marks nothing').toHaveValue('4607');

  await studio.type('Failed elements', '7, 4608');
  await expect(page.getByRole('alert')).toContainText('from 0 to 4607, not 4608');
  await studio.type('Failed elements', '7, 10:12');
  await page.keyboard.press('Escape');
  await expect(studio.panelStep()).toContainText('4 failed');
  expect((await studio.exported()).array).toMatchObject({
    phaseBits: 2,
    element: 'tr38901',
    failedElements: [7, 10, 11, 12],
  });
  await studio.button('Undo').click();
  await expect(studio.panelStep()).toContainText('1 failed');
});
