import { expect } from '@playwright/test';
import { test } from './studio.ts';

// The first view's grouping begins 3 4 4 1 1 1 2 2 3 3.
const firstTen = async (studio) => (await studio.grouping()).slice(0, 10).join('');

test('a range goes to a lane, and two columns swap in the strip', async ({ studio }) => {
  await studio.drag(await studio.place(1, 0), await studio.place(4, 0));
  await studio.drag(await studio.place(2, 4), await studio.place(2, 0));
  expect(await firstTen(studio)).toBe('3000012233');
  await studio.drag(await studio.place(0), await studio.place(6));
  expect(await firstTen(studio)).toBe('2000013233');
});

test('a stroke of paint is one undo step, and Escape gives up a drag', async ({ studio, page }) => {
  await studio.button('Paint with group 2').click();
  await studio.drag(await studio.place(0), await studio.place(9));
  expect(await firstTen(studio)).toBe('2222222222');
  await page.keyboard.press('Escape');
  await page.keyboard.press('Control+z');
  await studio.drag(await studio.place(0), await studio.place(0, 1), () => page.keyboard.press('Escape'));
  expect(await firstTen(studio)).toBe('3441112233');
  await expect(studio.button('Undo')).toBeDisabled();
  await studio.button('Redo').click();
  expect(await firstTen(studio)).toBe('2222222222');
});

test('a column that is let go off the board stays, on whichever side', async ({ studio, page }) => {
  const board = await page.getByRole('listbox').boundingBox();
  const lane = await studio.place(5, 2);
  for (const outside of [
    { x: board.x - 20 },
    { x: board.x + board.width + 20 },
    { y: board.y - 20 },
    { y: board.y + board.height + 20 },
  ]) {
    await studio.drag(await studio.place(0), { ...lane, ...outside }, () =>
      expect(page.locator('[data-carried]')).toHaveText('Off the board: nothing changes'),
    );
  }
  await expect(studio.button('Undo')).toBeDisabled();
});

test('a group’s number of two digits is one undo step', async ({ studio, page }) => {
  const isIn = (column, group) => expect(studio.column(column)).toHaveAccessibleName(new RegExp(`${group}$`));
  // Both keys are sent at once, so that a busy machine puts no pause between them.
  const typeNumber = (digits) => Promise.all([...digits].map((digit) => page.keyboard.press(digit)));
  await studio.type('Groups', 12);
  const before = await studio.grouping();
  await page.getByRole('listbox').focus();
  await typeNumber('10');
  await isIn(0, 'group 10');
  await typeNumber('13');
  await expect(page.getByRole('alert')).toContainText('There is no group 13');
  await isIn(0, 'group 10');
  await page.keyboard.press('Control+z');
  expect(await studio.grouping()).toEqual(before);

  // Another column, or a pause, ends a number.
  for (const key of ['1', 'ArrowRight', '2']) await page.keyboard.press(key);
  await page.waitForFunction(() => /"grouping":\s*\[\s*1,\s*2,/.test(localStorage['beam-studio/design']));
  await page.keyboard.press('Enter');
  await page.keyboard.press('0');
  expect((await studio.grouping()).slice(0, 2)).toEqual([1, 0]);
  await page.getByRole('listbox').focus();
  await typeNumber('30');
  await expect(page.getByRole('alert')).toContainText('There is no group 30');
  await isIn(1, 'group 3');
});

test('the keyboard moves columns and edges', async ({ studio, page }) => {
  await page.getByRole('listbox').focus();
  for (const key of [
    'ArrowUp',
    'ArrowRight',
    'Shift+ArrowRight',
    '1',
    'ArrowRight',
    '0',
    'Control+ArrowRight',
  ]) {
    await page.keyboard.press(key);
  }
  expect(await firstTen(studio)).toBe('2111012233');
  await studio.edge(0).press('Shift+ArrowLeft');
  await expect(studio.field('Edge 0 (°)')).toHaveValue('-31');
  await studio.button('Plot menu: Beams').click();
  await studio.button('Make even').click();
  // asin(sin(−31°) / 2)
  await expect(studio.field('Edge 2 (°)')).toHaveValue('-14.92');
});

test.describe('on a touch screen', () => {
  test.use({ hasTouch: true });

  test('a finger drags a column and an edge, and a tap explains the terms', async ({ studio, page }) => {
    // First, as the browser takes a tap just after a swipe for the end of its momentum.
    await studio.button('Details, and what the figures mean').tap();
    await expect(page.getByRole('dialog')).toContainText('Integrated side-lobe level');
    await studio.button('Close').tap();
    const device = await page.context().newCDPSession(page);
    const swipe = async (from, to) => {
      await device.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [from] });
      await device.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: [to] });
      await device.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    };
    await swipe(await studio.place(1), await studio.place(1, 2));
    await expect.poll(() => firstTen(studio)).toBe('3241112233');
    const board = await page.getByRole('listbox').boundingBox();
    await swipe(await studio.place(1), { ...(await studio.place(1, 3)), x: board.x - 30 });
    await expect(page.locator('[data-carried]')).toBeHidden();
    expect(await firstTen(studio)).toBe('3241112233');
    const edge = await studio.centreOf(studio.edge(4));
    await swipe(edge, { x: edge.x + 40, y: edge.y });
    await expect(studio.field('Edge 4 (°)')).toHaveValue(/^1\.[5-7]/);
  });
});
