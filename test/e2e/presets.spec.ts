import { expect } from '@playwright/test';
import { test } from './studio.ts';

test('a study sets the goal, its summary is whole at 1280 px, and its terms explain themselves', async ({
  studio,
  page,
}) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  const summary = studio.scenario().locator('[title]');
  for (const name of [
    /^The paper’s array in a street/,
    /^7 GHz macro.*0\.5λ × 0\.8λ, 2 polarizations, 128 RF/,
  ]) {
    await studio.set('Goal', 'psl');
    await studio.panelStep().click();
    const study = page.getByRole('dialog').getByRole('button', { name });
    await study.click();
    await expect(study).toHaveAttribute('aria-current', 'true');
    await expect(studio.field('Goal')).toHaveValue('loss');
    expect(await summary.evaluate((text) => text.scrollHeight - text.clientHeight)).toBeLessThan(2);
    await expect(studio.button('Done')).toBeInViewport({ ratio: 1 });
    await studio.button('Done').click();
  }

  await studio.scenario().click();
  await page.getByText('Noise figure (dB)').hover();
  await expect(page.getByRole('tooltip')).toContainText('thermal noise');
  await page.mouse.move(0, 0);
  await studio.field('User power (dBm)').press('Tab');
  await expect(studio.field('Pilot subcarriers')).toHaveAccessibleDescription(/carry a pilot/);
});
