import { expect } from '@playwright/test';
import { SMALL_ARRAY, test } from './studio.ts';

test.use({ ...SMALL_ARRAY, permissions: ['clipboard-read', 'clipboard-write'] });

const READ = [
  ['−2', '-2'],
  ['+2', '2'],
  ['-2', '-2'],
  [' 2 ', '2'],
  ['0,5', '0.5'],
  ['2e0', '2'],
];

for (const locale of ['en-US', 'de-DE']) {
  test.describe(locale, () => {
    test.use({ locale });

    test('a number that is typed or pasted is read as written, or refused', async ({ studio, page }) => {
      const { keyboard } = page;
      const paste = async (text) => {
        await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
        await keyboard.press('ControlOrMeta+v');
      };
      const snr = studio.field('SNR per antenna (dB)');
      await studio.scenario().click();
      for (const write of [(text) => keyboard.type(text), paste]) {
        const enter = async (field, text) => {
          await field.selectText();
          await write(text);
          await keyboard.press('Enter');
        };
        for (const [text, value] of READ) {
          await enter(snr, text);
          await expect(snr).toHaveValue(value);
        }
        for (const [field, text] of [
          ...['8x12', '1/2', '0 5'].map((text) => [snr, text]),
          ...['1,000', '1.000'].map((text) => [studio.field('Number of paths'), text]),
        ]) {
          await enter(field, text);
          await expect(field).toHaveAccessibleDescription(new RegExp(`^“${text}” .*\\. (Give|Write) `));
          await keyboard.press('Escape');
        }
      }
      await studio.button('Done').click();
      await expect(studio.scenario()).toContainText(/10 paths.* 2\sdB SNR/);
    });
  });
}

test('a field steps with the arrows, leaves ? to the help, and asks a phone for its keys', async ({
  studio,
  page,
}) => {
  const edge = page.getByRole('spinbutton', { name: 'Edge 0 (°)' });
  for (const key of ['ArrowUp', 'ArrowDown', 'ArrowDown', 'Enter']) await edge.press(key);
  await expect(edge).toHaveAttribute('aria-valuenow', '-30.5');
  await expect(edge).toHaveAttribute('inputmode', 'text');
  await expect(studio.field('Groups')).toHaveAttribute('inputmode', 'numeric');
  await edge.press('?');
  await expect(page.getByRole('dialog')).toContainText('Step the value');
});
