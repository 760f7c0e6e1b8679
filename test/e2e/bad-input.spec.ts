import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { test } from './studio.ts';

const VERSION_1 = readFileSync('test/fixtures/design-v1.json', 'utf8');

test('impossible values are explained, and the last good design stays', async ({ studio, page }) => {
  const good = await studio.exported();
  const refused = [
    [
      'Subarray size',
      10,
      '72 rows cannot be split into subarrays of 10. Use subarrays of 9 or 12, or 70 or 80 rows.',
    ],
    ['Edge 1 (°)', -5, 'edges are out of order'],
    ['Columns', 3, 'more groups (4) than columns (3)'],
    ['Groups', '', 'Type a number'],
  ];
  for (const [label, value, message] of refused) {
    const isOfPanel = ['Subarray size', 'Columns'].includes(label);
    if (isOfPanel) await studio.panelStep().click();
    await studio.type(label, value);
    await expect(page.getByRole('alert')).toContainText(message);
    await expect(studio.field(label)).toHaveAttribute('aria-invalid', 'true');
    if (isOfPanel) await studio.button('Done').click();
    expect(await studio.exported()).toEqual(good);
    await (isOfPanel ? studio.button('Dismiss').click() : studio.field(label).press('Escape'));
    await expect(page.getByRole('alert')).toHaveCount(0);
  }

  await studio.drag(await studio.place(0, 0), await studio.place(63, 0));
  await page.keyboard.press('2');
  await expect(page.getByRole('alert')).toContainText('Groups 1, 3 and 4 are left empty');
  await studio.open('broken.json', '{\n  "format": "beam-studio/design"\n  "version": 1\n}');
  await expect(page.getByRole('alert')).toContainText(/broken\.json: .*line 3.*a comma is missing/);
  expect(await studio.exported()).toEqual(good);
});

test('two fields that only work together can be typed one after the other', async ({ studio }) => {
  await studio.panelStep().click();
  await studio.type('Subarray size', 10);
  await studio.type('Rows', 70);
  await expect(studio.page.getByRole('dialog')).toContainText(/4,480 antennas, 448 RF chains/);
});

for (const [label, value] of [
  ['Groups', 1],
  ['Subarray size', 1],
  ['Subarray size', 72],
  ['Columns', 4],
]) {
  test(`works with ${label} = ${value}`, async ({ studio }) => {
    await (label === 'Groups' ? studio.type(label, value) : studio.setPanel({ [label]: value }));
    await studio.setGoal('isl');
    await studio.button('Optimize').click();
    await expect(studio.panel('Optimizer')).toContainText(
      /After|no better|only one grouping|needs 3 columns/,
    );
    expect((await studio.exported()).metrics.maxIsl).toBeGreaterThan(0);
    const [nmseDb] = await studio.estimate();
    expect(nmseDb).toBeLessThan(10);
  });
}

test('a dropped version 1 file opens whole', async ({ studio }) => {
  await studio.drop('design.json', VERSION_1);
  await expect(studio.panelStep()).toContainText('2 failed');
  const added = { metrics: null, scenario: null };
  expect({ ...(await studio.exported()), ...added }).toMatchObject({ ...JSON.parse(VERSION_1), ...added });
});

test('a change of view keeps what was typed, and a refused seed cannot be run', async ({ studio, page }) => {
  await studio.field('Groups').fill('6');
  await studio.show('Estimate');
  await studio.type('Seed', -1);
  await expect(studio.button('Estimate')).toBeDisabled();
  await studio.field('Seed').fill('25');
  await studio.estimate();
  await page.reload();
  await expect(studio.field('Seed')).toHaveValue('25');
  await studio.show('Design');
  await expect(studio.field('Groups')).toHaveValue('6');
});

test('files open in the order chosen, and the same design twice is one undo step', async ({
  studio,
  page,
}) => {
  const firstReader = new Promise((hold) => page.route('**/reader-*.js', hold, { times: 1 }));
  await studio.open('design.json', VERSION_1);
  const held = await firstReader;
  await studio.open('again.json', VERSION_1.replace('"version"', '"note": 1, "version"'));
  // Time for the second file to overtake the first, if it could.
  await page.waitForTimeout(1500);
  await held.continue();
  await expect(page.getByText('Reading design.json')).toBeHidden();
  await expect(page.getByRole('alert')).toContainText('"note" is unknown');
  await studio.button('Undo').click();
  await expect(studio.button('Undo')).toBeDisabled();
});
