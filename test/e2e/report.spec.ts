import { expect } from '@playwright/test';
import { test } from './studio.ts';

const AWKWARD = `<img src=x onerror=alert(1)> ${'long '.repeat(8)}`;

test('the report of 16 groups lists them all on two A4 pages, and a name stays text in it', async ({
  studio,
  page,
}) => {
  await studio.type('Design name', AWKWARD);
  await studio.type('Groups', 16);
  await studio.button('Report').click();
  const report = page.getByRole('dialog').getByRole('article');
  await expect(report.getByRole('heading').first()).toHaveText(AWKWARD);
  // This test's trials never run.
  await expect(report).toContainText('Provisional');
  await expect(report.locator('img')).toHaveCount(4);
  for (const name of ['Beam table', 'Groups'])
    await expect(report.getByRole('table', { name }).getByRole('row')).toHaveCount(17);

  const pdf = (await page.pdf({ preferCSSPageSize: true })).toString('latin1');
  // A4 is 595 × 842 points.
  expect(pdf.match(/\/MediaBox \[[^\]]+/g)).toEqual(
    Array(2).fill(expect.stringMatching(/0 0 59[45][\d.]* 84[12]/)),
  );
});
