import { expect } from '@playwright/test';
import { SMALL_ARRAY, test, WITH_TRIALS } from './studio.ts';

test('a refused value takes no valid one with it, and is told of when its form closes', async ({
  studio,
  page,
}) => {
  await studio.panelStep().click();
  for (const [label, text] of Object.entries({ Rows: '16', Columns: '8', 'V spacing (λ)': '0.7' }))
    await studio.field(label).fill(text);
  await studio.field('Phase bits').focus();
  await studio.set('Phase bits', '3');
  await expect(studio.field('Rows')).toHaveValue('16');
  await expect(studio.field('Rows')).toHaveAccessibleDescription(/^16 rows cannot be split/);
  await expect(studio.field('Columns')).toHaveAttribute('aria-invalid', 'false');
  await studio.button('Done').click();
  await expect(page.getByRole('alert')).toContainText('No change was made to Rows. 16 rows cannot be split');

  await studio.field('Edge 1 (°)').fill('-5');
  await studio.field('Edge 4 (°)').fill('3');
  await studio.show('Antenna');
  await expect(page.getByRole('alert')).toContainText('No change was made to Edge 1 (°).');
  const { array, beams } = await studio.exported();
  expect(array).toMatchObject({ columns: 8, rows: 72, spacing: { vertical: 0.7 }, phaseBits: 3 });
  expect(beams.elevationEdgesDeg[4]).toBe(3);
});

test('a refusal follows its cause, and gives way to a new value of its field', async ({ studio }) => {
  const groups = studio.field('Groups');
  await studio.setPanel({ Columns: 8 });
  await studio.type('Groups', 10);
  await studio.setPanel({ Columns: 9 });
  await expect(groups).toHaveAccessibleDescription(/than columns \(9\)/);
  await studio.button('Increase G').click();
  await expect(groups).toHaveValue('5');
});

test(
  'the offered random grouping, and a drag, leave locked columns alone',
  WITH_TRIALS,
  async ({ studio, page }) => {
    await studio.pattern('Contiguous');
    await studio.lockFirst(8);
    const before = await studio.grouping();
    await studio.button('Use it').click();
    await expect.poll(studio.grouping).not.toEqual(before);
    expect((await studio.grouping()).slice(0, 8)).toEqual(before.slice(0, 8));
    await studio.drag(await studio.place(1), await studio.place(1, 2), () =>
      expect(page.locator('[data-carried]')).toContainText('locked'),
    );
    await expect(page.getByRole('alert')).toContainText('8 columns, from 0 to 7, are locked');
    expect((await studio.grouping()).slice(0, 8)).toEqual(before.slice(0, 8));
  },
);

test('the design that a pin replaces is among the recent ones after a reload', async ({ studio, page }) => {
  await studio.button('Pin').click();
  await studio.type('Design name', 'Edited');
  await studio.type('Groups', 5);
  await studio.button('Go back to this design').click();
  await page.reload();
  await studio.button('Recent designs').click();
  await expect(page.getByRole('menuitem', { name: 'Edited' })).toContainText('G = 5');
});

test('typing without Enter can be undone and redone, and survives a reload', async ({ studio, page }) => {
  const [groups, name] = [studio.field('Groups'), studio.field('Design name')];
  await groups.press('ArrowUp');
  await expect(studio.edge(5)).toBeVisible();
  await groups.press('Control+z');
  await expect(groups).toHaveValue('4');
  await expect(studio.edge(5)).toBeHidden();
  await groups.press('Control+Shift+z');
  await expect(groups).toHaveValue('5');

  await groups.fill('6');
  await expect(studio.edge(6)).toBeVisible();
  await page.reload();
  await expect(groups).toHaveValue('6');
  await name.fill('Half typed');
  await page.reload();
  await expect(name).toHaveValue('Half typed');

  await studio.showElements();
  await studio.field('Failed elements').fill('7');
  await page.reload();
  await expect(studio.panelStep()).toContainText('1 failed');
});

test('a setting of an import that is previewed can be taken back', async ({ studio, page }) => {
  await studio.open('site.csv', 'azimuth,elevation,power_db,phase\n10,-20,0,0');
  const tilt = studio.field('Downtilt (°)');
  await studio.type('Downtilt (°)', 3);
  await page.clock.install();
  await tilt.press('ArrowUp');
  await page.clock.runFor(1000);
  await tilt.press('Control+z');
  await expect(tilt).toHaveValue('3');
});

test('one press closes a form whose refusal has been mended, and typing stays out of a dropped design', async ({
  studio,
  page,
}) => {
  await studio.scenario().click();
  await studio.field('Elevation from (°)').fill('5');
  await studio.field('Elevation to (°)').fill('20');
  await expect(page.getByRole('alert')).toContainText('5° is not below 0°');
  await studio.button('Done').click({ delay: 100 });
  await expect(page.getByRole('dialog')).toBeHidden();
  await expect(studio.scenario()).toContainText('5° to 20°');

  await studio.field('Groups').fill('6');
  await studio.drop('small.json', SMALL_ARRAY.opensWith);
  await expect(studio.panelStep()).toContainText('16 × 24');
  await expect(studio.field('Groups')).toHaveValue('2');
});
