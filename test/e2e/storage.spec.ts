import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { newTab, test } from './studio.ts';

const fixture = (name) => readFileSync(`test/fixtures/${name}`, 'utf8');
const { name: STORED_NAME } = JSON.parse(fixture('design-v1.json'));
const AWKWARD = '=1+1 <b>x</b> $(id) "q"';

async function reloadWith(page, entries) {
  await page.evaluate((stored) => Object.assign(localStorage, stored), entries);
  await page.reload();
}

test('version 1 storage is restored', async ({ studio, page }) => {
  await page.evaluate(() => sessionStorage.setItem('beam-studio/imported-name/v1', 'site.csv'));
  await reloadWith(page, {
    'beam-studio/design': fixture('design-v1.json'),
    'beam-studio/pins': fixture('pins-v1.json'),
    'beam-studio/recent/1-2': fixture('recent-v1.json').replace(STORED_NAME, 'Last week'),
    'beam-studio/theme/v1': 'dark',
  });
  await expect(studio.field('Design name')).toHaveValue(STORED_NAME);
  await expect(studio.field('Pin’s name')).toHaveValue('Before the move');
  await expect(studio.button('Light theme')).toBeVisible();
  await studio.button('Recent designs').click();
  await page.getByRole('menuitem', { name: 'Last week' }).click();
  await expect(studio.field('Design name')).toHaveValue('Last week');
});

test('corrupt storage gives a notice, and its text can be downloaded, also later', async ({
  studio,
  page,
}) => {
  await reloadWith(page, { 'beam-studio/design': '{"format":' });
  await expect(page.getByRole('alert')).toContainText('could not be read');
  expect(String(await studio.saved('Download the text'))).toBe('{"format":');
  await studio.type('Groups', 3);
  await page.reload();
  await expect(studio.field('Groups')).toHaveValue('3');
  await studio.button('Recent designs').click();
  expect(String(await studio.saved('Unreadable design'))).toBe('{"format":');
});

test('full storage gives a notice, and the tab keeps its work', async ({ studio, page }) => {
  await page.evaluate(() => {
    for (let size = 2 ** 22, key = 0; size >= 1; key++) {
      try {
        localStorage.setItem(key, 'x'.repeat(size));
      } catch {
        size /= 2;
      }
    }
  });
  await studio.type('Groups', 3);
  await expect(page.getByRole('alert')).toContainText('storage is full');
  await studio.button('Pin').click();
  await page.reload();
  await expect(studio.field('Groups')).toHaveValue('3');
  await expect(studio.field('Pin’s name')).toHaveValue('Pin 1');
});

test('blocked storage gives a notice, and a working page', async ({ studio, page }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException('Access is denied', 'SecurityError');
    };
    for (const area of ['localStorage', 'sessionStorage', 'indexedDB'])
      Object.defineProperty(window, area, { get });
  });
  await page.reload();
  await expect(page.getByRole('alert')).toContainText([
    /blocked, so your work/,
    /blocked, so imported files/,
  ]);
  await studio.type('Groups', 3);
  await studio.button('Pin').click();
  await expect(studio.field('Pin’s name')).toHaveValue('Pin 1');
  await studio.import('site.csv', 'azimuth,elevation,power_db,phase\n10,-20,0,0');
  await expect(page.getByText('“site.csv” lasts only until the page is closed')).toBeVisible();
  expect((await studio.exported()).metrics.groups).toHaveLength(3);
});

test('two tabs keep their own designs and share their pins, and a closed tab’s design is not lost', async ({
  studio,
  page,
  context,
}) => {
  await studio.useSmallArray();
  const other = await newTab(context);
  for (const [tab, name, groups] of [
    [other, 'Second', 2],
    [studio, 'First', 5],
  ]) {
    await tab.type('Design name', name);
    await tab.type('Groups', groups);
    await tab.button('Pin').click();
    await expect(studio.field('Pin’s name').first()).toBeVisible();
  }
  await expect(other.field('Pin’s name')).toHaveCount(2);
  await other.page.reload();
  await expect(other.field('Design name')).toHaveValue('Second');
  await other.page.close();
  await page.reload();
  await expect(studio.field('Design name')).toHaveValue('First');
  await studio.button('Recent designs').click();
  await page.getByRole('menuitem', { name: 'Second' }).click();
  await expect(studio.field('Groups')).toHaveValue('2');
});

test('a link carries the design to another browser, and a reload there keeps the edits', async ({
  studio,
  browser,
}) => {
  await studio.useSmallArray();
  await studio.type('Design name', AWKWARD);
  const sent = await studio.exported();
  await studio.choose('Other formats', 'Share a link');
  const context = await browser.newContext();
  const other = await newTab(context, await studio.field('Link').inputValue());
  expect(await other.exported()).toEqual(sent);
  await other.type('Groups', 2);
  await other.page.reload();
  await expect(other.field('Groups')).toHaveValue('2');
  await context.close();
});

test('a version 1 link opens as an undo step, and a cut one changes nothing', async ({ studio, page }) => {
  const link = fixture('link-v1.txt').trim();
  await page.goto(`/${link.slice(0, -9)}`);
  await expect(page.getByRole('alert')).toContainText('cut short');
  await expect(studio.button('Undo')).toBeDisabled();
  await page.goto(`/${link}`);
  await expect(studio.field('Design name')).toHaveValue(STORED_NAME);
  await studio.button('Undo').click();
  await expect(studio.panelStep()).toContainText('presets 64 ×');
});

test('a preset keeps the design from before, and equal designs do not crowd it out', async ({
  studio,
  page,
}) => {
  await studio.type('Design name', 'Thesis');
  const copies = Array.from({ length: 40 }, (_, index) => [
    `beam-studio/recent/${index}`,
    fixture('recent-v1.json').replace(/"savedAt":\d+/, '"savedAt":8e15'),
  ]);
  await page.evaluate((entries) => Object.assign(localStorage, Object.fromEntries(entries)), copies);
  await studio.useSmallArray();
  await page.reload();
  await studio.button('Recent designs').click();
  await expect(page.getByRole('menuitem')).toHaveText([
    new RegExp(STORED_NAME),
    /Thesis/,
    /Stored in this browser/,
  ]);
});
