// What needs the browser's database. The smaller things that it stores are in storage.spec.ts.

import { expect } from '@playwright/test';
import { newTab, SMALL_ARRAY, test, WITH_TRIALS } from './studio.ts';

/** Its second path lies behind the panel, which earns a warning. */
const SITE = 'azimuth,elevation,power_db,phase\n10,-20,0,0\n170,-5,-3,70';
const YARD = 'azimuth,elevation,power_db,phase\n-40,-8,0,0';

const offered = async (studio) => {
  await studio.scenario().click();
  await studio.field('Channel').waitFor();
  const choices = await studio.field('Channel').getByRole('option').allTextContents();
  await studio.button('Done').click();
  return choices.filter((name) => name.endsWith('.csv'));
};

/** The keys that one of the studio's databases holds, after a record has been put there, if one is given. */
const keysIn = (page, name, record?) =>
  page.evaluate(
    async ([database, added]) => {
      const answer = (request) =>
        new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const open = await answer(indexedDB.open(database));
      const records = open.transaction('records', 'readwrite').objectStore('records');
      if (added) records.put(added, 'planted');
      const keys = await answer(records.getAllKeys());
      open.close();
      return keys;
    },
    [`beam-studio/${name}`, record],
  );

const stored = (page, count) => expect.poll(() => keysIn(page, 'files')).toHaveLength(count);

test.use(SMALL_ARRAY);

test(
  'files, their warnings, the verdict and the settings survive a reload',
  WITH_TRIALS,
  async ({ studio, page }) => {
    await studio.import('yard.csv', YARD);
    await studio.import('site.csv', SITE);
    await studio.setScenario({ 'SNR per antenna (dB)': 12 });
    await studio.setGoal('isl', { Method: 'anneal', 'Effort (×)': 3 });
    const verdict = await studio.measured();
    await stored(page, 2);
    await studio.show('Experiments');

    await page.reload();
    await expect(page.getByRole('tab', { selected: true })).toHaveText('Experiments');
    await expect(studio.scenario()).toContainText(/site\.csv.*12 dB SNR/);
    await expect(studio.warnings()).toContainText(/site\.csv: .*behind the panel/);
    await studio.show('Design');
    expect(await studio.measured()).toBe(verdict);
    await studio.button('Settings').click();
    await expect(studio.field('Method')).toHaveValue('anneal');
    await expect(studio.field('Effort (×)')).toHaveValue('3');
    await studio.button('Done').click();
    expect(await offered(studio)).toEqual(['yard.csv', 'site.csv']);
  },
);

test(
  'a link opened without its file asks for it, and shows no figure',
  WITH_TRIALS,
  async ({ studio, browser }) => {
    await studio.import('site.csv', SITE);
    const verdict = await studio.measured();
    await studio.choose('Other formats', 'Share a link');
    const context = await browser.newContext();
    const other = await newTab(context, await studio.field('Link').inputValue(), WITH_TRIALS);
    await expect(other.warnings()).toContainText('That file is not open here');
    await expect(other.verdict()).toContainText('No trials');
    await expect(other.panel('Scorecard')).not.toContainText(/One wide beam|SGCS|±/);

    const [chooser] = await Promise.all([
      other.page.waitForEvent('filechooser'),
      other.button('Open site.csv…').click(),
    ]);
    await chooser.setFiles({ name: 'site.csv', mimeType: 'text/csv', buffer: Buffer.from(SITE) });
    await other.button('Import channels').click();
    expect(await other.measured()).toBe(verdict);
    await context.close();
  },
);

test('two tabs keep their own scenarios, and both files', async ({ studio, page, context }) => {
  const other = await newTab(context);
  await studio.import('site.csv', SITE);
  await other.import('yard.csv', YARD);
  await stored(page, 2);
  await Promise.all([page.reload(), other.page.reload()]);
  await expect(studio.scenario()).toContainText('site.csv');
  await expect(other.scenario()).toContainText('yard.csv');
  await expect.poll(() => offered(other)).toEqual(['site.csv', 'yard.csv']);
});

test('a corrupt record gives a notice, and what is stored can be seen and removed', async ({
  studio,
  page,
}) => {
  await studio.import('yard.csv', YARD);
  await studio.import('site.csv', SITE);
  await stored(page, 2);
  await keysIn(page, 'files', { format: 'damaged' });
  await page.reload();
  await expect(page.getByRole('alert')).toContainText('One file saved in this browser could not be read');
  await studio.button('Remove it').click();
  await stored(page, 2);
  await studio.button('Bring it back').click();
  await stored(page, 3);
  await expect(studio.warnings()).toContainText('behind the panel');

  await studio.showStored();
  await studio.button('Remove Unreadable file').click();
  await studio.button('Remove yard.csv').click();
  await stored(page, 1);
  await expect(studio.button('Bring back yard.csv')).toBeFocused();
  await page.keyboard.press('Escape');
  await studio.showStored();
  await studio.button('Bring back yard.csv').click();
  await stored(page, 2);
  await studio.button(/^Remove \d+ recent design/).click();
  await studio.button(/^Bring back \d+ recent design/).click();
  await expect(studio.button(/^Remove \d+ recent design/)).toBeVisible();
  // A new pin gets the removed one's name, and must not take its way back.
  for (const groups of [2, 3]) {
    await page.keyboard.press('Escape');
    await studio.type('Groups', groups);
    await studio.button('Pin').click();
    await studio.showStored();
    if (groups === 2) await studio.button('Remove 1 pin').click();
  }
  await studio.button('Bring back 1 pin').click();
  await expect(studio.button('Remove 2 pins')).toBeVisible();
  await studio.button('Remove everything…').click();
  await Promise.all([page.waitForEvent('load'), studio.button('Remove and start afresh').click()]);
  await expect(studio.scenario()).toContainText('Sparse');
  await expect(studio.panelStep()).toContainText('presets 64 ×');
  await stored(page, 0);
});
