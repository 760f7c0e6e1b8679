// Five jobs with no pointer: each control is reached by F6 and Tab, as a user would reach it.

import { expect } from '@playwright/test';
import { test, WITH_TRIALS } from './studio.ts';

async function pressUntilFocused(page, key, target) {
  await target.waitFor();
  for (let presses = 0; presses < 40; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press(key);
  }
  throw new Error(`${key} does not reach ${target}`);
}

/** Without a panel, the control is in the header or in the dialog that is open. */
function keyboardOf(studio) {
  const { page } = studio;
  const tabs = page.getByRole('tab', { selected: true });
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const reach = async (panel, control) => {
    if (panel) await pressUntilFocused(page, 'F6', panel === 'header' ? tabs : studio.panel(panel));
    if (control) await pressUntilFocused(page, 'Tab', control);
  };
  const push = (panel, name) => reach(panel, studio.button(name)).then(() => press('Enter'));
  const type = async (panel, label, value) => {
    await reach(panel, studio.field(label));
    await page.keyboard.type(String(value));
    await press('Enter');
  };
  const saved = async (act) =>
    (await Promise.all([page.waitForEvent('download'), act()]))[0].suggestedFilename();
  return { press, reach, push, type, saved };
}

test('the keyboard reads the plots, finds the smallest G, and optimizes around locked columns', async ({
  studio,
  page,
}) => {
  const { press, reach, push, type } = keyboardOf(studio);
  await press('?');
  await expect(page.locator('[role=dialog]:focus-within')).toContainText('Go to the next pane');
  await press('Escape');

  await push('Vertical ambiguity', 'Plot menu: Vertical ambiguity');
  await reach(null, page.getByRole('group', { name: 'Cut through' }).getByRole('button', { name: 'Values' }));
  await press('Enter');
  // −25.14° is the sample nearest to the alias of −15°, at −25.18°.
  const atAlias = page.getByRole('row', { name: /^−25\.139/ });
  await expect(atAlias).toContainText(/−2\d\.\d+$/);
  await reach(null, studio.field('Series'));
  await press('ArrowDown');
  await expect(atAlias).toContainText(/−0\.0\d+$/);
  await press('Escape');
  await expect(page.getByRole('dialog')).toBeHidden();

  await reach('Panel', studio.panelStep());
  await press('Enter');
  await type(null, 'Columns', 32);
  await type(null, 'Rows', 48);
  await type(null, 'Subarray size', 8);
  await push(null, 'Done');
  await expect(page.getByRole('dialog')).toBeHidden();
  await reach('Scenario', studio.scenario());
  await press('Enter');
  await type(null, 'Elevation from (°)', -25);
  await type(null, 'Elevation to (°)', 5);
  await push(null, 'Done');
  await expect(page.getByRole('dialog')).toBeHidden();
  // (sin 5° + sin 25°) · M · d_z = 2.04.
  await expect(studio.panel('Scorecard')).toContainText(
    'wide enough to hold an alias. This needs at least 3 groups',
  );
  await expect(studio.field('Design name')).toHaveValue('32 × 48 panel');
  const start = await studio.grouping();
  await type('Beams', 'Groups', 1);
  await push('Scorecard', 'Set G to 3');
  await expect(studio.panel('Scorecard')).toContainText('No sub-interval is wide enough');
  await type('Beams', 'Groups', 4);
  expect(await studio.grouping()).toEqual(start);

  await push('Scorecard', 'Pin');
  await reach('Grouping', page.getByRole('listbox'));
  await press('Home', 'Shift+ArrowRight', 'l', 'End', 'Shift+ArrowLeft', 'l');
  await reach('Search', studio.field('Goal'));
  await press('ArrowDown');
  await press('ArrowDown');
  await push('Search', 'Optimize');
  await expect(page.getByRole('listitem', { name: 'Pin 1' })).toContainText(/columns moved.*−0\.0\d{3}/);
  const outer = (grouping) => grouping.toSpliced(2, 28);
  expect(outer(await studio.grouping())).toEqual(outer(start));
});

test(
  'the keyboard judges a design on a file, and saves a plot and the combiner',
  WITH_TRIALS,
  async ({ studio, page }) => {
    const { press, reach, push, type, saved } = keyboardOf(studio);
    await reach('Panel', studio.panelStep());
    await press('Enter');
    await reach(null, studio.field('Preset'));
    await press('ArrowDown');
    await reach(null, studio.field('Phase bits'));
    await press('3');
    await push(null, 'Done');
    await expect(page.getByRole('dialog')).toBeHidden();
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), push('header', 'Open')]);
    const buffer = Buffer.from('azimuth,elevation,power_db,phase\n10,-20,0,0');
    await chooser.setFiles({ name: 'site.csv', mimeType: 'text/csv', buffer });
    await push(null, 'Import channels');
    await expect(studio.scenario()).toContainText('site.csv');
    await expect(studio.verdict()).toContainText(/−\d/);

    await reach('header');
    await press('ArrowRight');
    await press('ArrowRight');
    await type('Mast and users', 'Mast height (m)', 51.5);
    await expect(studio.field('Nearest edge (m)')).toHaveValue('86.6');
    await push('Export', 'Report');
    await expect(studio.button('Print or save as PDF')).toBeEnabled();
    await reach(null, studio.button('Print or save as PDF'));
    await studio.close();

    await reach('header');
    await press('End');
    await type('Sweep', 'Trials at each point', 10);
    await push('Sweep', 'Run');
    await expect(studio.button('Extend')).toBeVisible();
    expect(await saved(() => push('Result', 'SVG'))).toMatch(/\.svg$/);
    await push('Export', 'Other formats');
    await expect(page.getByRole('menuitem', { name: 'MAT' })).toBeFocused();
    expect(await saved(() => press('Enter'))).toBe('small-array.mat');
    await studio.field('Design name').fill('Just typed');
    expect(await saved(() => press('Control+s'))).toBe('just-typed.json');
    expect((await studio.exported()).array.phaseBits).toBe(3);
  },
);
