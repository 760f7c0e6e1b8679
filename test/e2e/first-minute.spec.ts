import { expect } from '@playwright/test';
import { test, WITH_TRIALS } from './studio.ts';

const CONTROLS = 'button, input, select, textarea, a[href], [role=tab], [tabindex="0"]:not([role=tabpanel])';
/** Each of these counts as one. */
const WHOLES =
  '[aria-label="Grouping board"], [aria-label="Sub-interval edges"], [aria-label="Edge handles"]';

const overflowOf = (page) =>
  page.evaluate(() =>
    [...document.querySelectorAll('html, main div, main section')]
      .filter((box) => box === document.documentElement || getComputedStyle(box).overflowY === 'auto')
      .filter((box) => box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1)
      .map((box) => box.className),
  );

test(
  'it opens with its purpose, the order of work, the verdict and at most 34 controls',
  WITH_TRIALS,
  async ({ studio, page }) => {
    await expect(page.getByRole('banner')).toContainText('test them against today’s practice');
    await expect(page.getByRole('main')).toContainText(/1Panel.*2Scenario.*3Goal.*Optimize.*4Export JSON/);
    await expect(studio.panel('Scorecard')).toContainText(
      /−2\d\.\d\d.*against −1\d\.\d dB for random phases.*One wide beam−0\.\d dB/,
    );
    const count = await page.evaluate(
      ([controls, wholes]) =>
        new Set(
          [...document.querySelectorAll(controls)]
            .filter((each) => each.checkVisibility())
            .map((each) => each.closest(wholes) ?? each),
        ).size,
      [CONTROLS, WHOLES],
    );
    expect(count).toBeLessThanOrEqual(34);

    await page.setViewportSize({ width: 1280, height: 720 });
    const tagline = page.getByRole('banner').getByRole('paragraph');
    expect((await tagline.boundingBox()).height).toBeLessThanOrEqual(30);
    await studio.button('Pin').click();
    await studio.import('site.csv', 'azimuth,elevation,power_db,phase\n10,20,0,0\n170,-5,-3,70');
    await expect(studio.warnings()).toContainText('site.csv: ');
    await expect(studio.panel('Scorecard')).toContainText('arrives outside');
    await expect.poll(() => overflowOf(page)).toEqual([]);
  },
);

test('on a low screen the proxies’ faults stay in reach, and many edges keep to one row', async ({
  studio,
  page,
}) => {
  await studio.type('Groups', 16);
  const [first, last] = await Promise.all(
    [0, 16].map((index) => studio.field(`Edge ${index} (°)`).boundingBox()),
  );
  expect(last.y).toBe(first.y);

  await page.setViewportSize({ width: 1280, height: 600 });
  await studio.button('Pin').click();
  await studio.type('Groups', 12);
  const badges = studio.panel('Horizontal ambiguity').locator('.left-full');
  await expect(badges.filter({ hasText: /^11$/ })).toBeVisible();
  await expect(async () => {
    const [upper, lower] = await Promise.all([0, 1].map((index) => badges.nth(index).boundingBox()));
    expect(lower.y).toBeGreaterThanOrEqual(upper.y + upper.height);
  }).toPass({ timeout: 30_000 });
  await studio.type('Groups', 32);
  await expect(page.getByRole('list', { name: 'Pinned designs' })).toContainText('G = 16');
  await page.getByRole('button', { name: /^\d notes?$/ }).click();
  await expect(page.getByRole('tooltip')).toContainText('a tiny group');
});

test('close edges keep their labels apart, and a wide board gets an overview', async ({ studio, page }) => {
  await page.setViewportSize({ width: 1200, height: 800 });
  await studio.type('Edge 3 (°)', -0.2);
  await expect(async () => {
    const [left, right] = await Promise.all(
      [3, 4].map((index) => studio.edge(index).getByText('°').boundingBox()),
    );
    expect(right.x - left.x - left.width).toBeGreaterThan(1);
  }).toPass();
  await expect(studio.edge(3).getByText('−0.2°')).toBeVisible();

  await expect(studio.plot('Overview')).toBeHidden();
  await studio.setPanel({ Columns: 256 });
  await expect(studio.column(250)).not.toBeInViewport();
  const { x, y, width } = await studio.plot('Overview of all 256 columns').boundingBox();
  await page.mouse.click(x + width - 4, y + 12);
  await expect(studio.column(250)).toBeInViewport();
});

test('plots save with what is drawn over them, and Estimate opens with its result', async ({
  studio,
  page,
}) => {
  const saved = async (menu, plot, format) => {
    await studio.button(`Plot menu: ${menu}`).click();
    const file = await studio.saved(
      page.getByRole('group', { name: plot }).getByRole('button', { name: format }),
    );
    await studio.close();
    return String(file);
  };
  expect(await saved('Beams', 'Gain of each beam', 'SVG')).toMatch(
    /^<svg(?=[^]*Group 4)[^]*without an element pattern/,
  );
  expect((await saved('Vertical ambiguity', 'map of the wide beam', 'PNG')).slice(1, 4)).toBe('PNG');
  expect((await saved('Horizontal ambiguity', 'each group', 'SVG')).match(/>−20</g)).toHaveLength(4);

  await studio.show('Estimate');
  const [nmseDb, found] = await studio.result('GW-SC-VBI');
  expect(nmseDb).toBeLessThan(-15);
  const picture = await saved('Paths over the sub-intervals', 'True and estimated', 'SVG');
  expect(picture).toContain('True path');
  expect(picture.match(/<path class="point/g).length).toBeGreaterThanOrEqual(10 + found);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('the verdict and the beam plot come first, and a swipe on a plot scrolls', async ({
    studio,
    page,
  }) => {
    const topOf = async (locator) => (await locator.boundingBox()).y;
    const tops = await Promise.all(
      [studio.verdict(), studio.plot('Gain of each beam'), studio.field('Edge 0 (°)')].map(topOf),
    );
    expect(tops).toEqual(tops.toSorted((a, b) => a - b));
    await expect(studio.plot('Gain of each beam')).toBeInViewport({ ratio: 1 });
    await expect(studio.button('Optimize')).toBeInViewport();

    await studio.show('Estimate');
    await studio.result('Bound and truth');
    const plot = studio.plot('True and estimated paths');
    await plot.locator('.point').first().waitFor();
    await plot.evaluate((element) => element.scrollIntoView({ block: 'center' }));
    const [{ x, y, height }, ticks] = [
      await plot.boundingBox(),
      await plot.locator('.ytick').allTextContents(),
    ];
    const device = await page.context().newCDPSession(page);
    const touch = (type, ...touchPoints) => device.send('Input.dispatchTouchEvent', { type, touchPoints });
    const at = (up) => ({ x: x + 56, y: y + height / 2 - up });
    await touch('touchStart', at(0));
    for (const up of [30, 60, 90, 120]) await touch('touchMove', at(up));
    await touch('touchEnd');
    await expect.poll(() => topOf(plot)).toBeLessThan(y - 50);
    expect(await plot.locator('.ytick').allTextContents()).toEqual(ticks);
  });
});
