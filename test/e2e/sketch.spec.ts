// The live plots draw their own traces, and Plotly their axes. These hold the one against the other.

import { expect } from '@playwright/test';
import { parsed, test } from './studio.ts';

/** From a value to the page's pixels, by Plotly's first and last tick. */
async function scaleOf(plot, axis) {
  const values = (await plot.locator(`g.${axis}tick`).allTextContents()).map(parsed);
  const pixels = await plot
    .locator(`path.${axis}tick`)
    .evaluateAll((ticks, key) => ticks.map((tick) => tick.getBoundingClientRect()[key]), axis);
  const perUnit = (pixels.at(-1) - pixels[0]) / (values.at(-1) - values[0]);
  return (value) => pixels[0] + perUnit * (value - values[0]);
}

const expectNear = (pixels, expected) => expect(Math.abs(pixels - expected)).toBeLessThan(1.5);

/** The last of the plot's curves is the group-wise beam's. */
const peakOf = (plot) =>
  plot
    .locator('[data-sketch] path')
    .last()
    .evaluate((path) => {
      const points = [...path.getAttribute('d').matchAll(/([^M ,]+),(\S+)/g)];
      const [, x, y] = points.reduce((top, point) => (Number(point[2]) < Number(top[2]) ? point : top));
      const pane = path.ownerSVGElement.getBoundingClientRect();
      return { x: pane.x + Number(x), y: pane.y + Number(y) };
    });

test('curves, markers and labels stand where the axes say, also in a zoom', async ({ studio, page }) => {
  const plot = studio.plot('Cut through');
  const expectPlaced = async (aliasesDeg) => {
    const [x, y] = [await scaleOf(plot, 'x'), await scaleOf(plot, 'y')];
    // The cut is against −15°, which is just like itself.
    const peak = await peakOf(plot);
    expect(Math.abs(peak.x - x(-15))).toBeLessThan(0.3 * (x(1) - x(0)));
    expectNear(peak.y, y(0));
    const labels = plot.locator('[data-sketch] text');
    expect(await labels.count()).toBe(aliasesDeg.length);
    for (const [index, aliasDeg] of aliasesDeg.entries()) {
      const marker = await studio.centreOf(plot.locator('[data-sketch] circle').nth(index));
      const levelDb = parsed((await labels.nth(index).textContent()).split(': ')[1]);
      expectNear(marker.x, x(aliasDeg));
      expectNear(marker.y, y(levelDb));
      expectNear((await studio.centreOf(labels.nth(index))).x, x(aliasDeg));
    }
    return { x, y };
  };

  // The aliases of −15° lie 1 / (M d_z) = 1/6 away in sin(elevation).
  await studio.curves('Cut through');
  const { x, y } = await expectPlaced([-25.18, -5.29]);
  await page.mouse.move(x(-15), y(-0.5));
  await expect(plot).toContainText(/beam: [-−]?0\.0 dB at [-−]15\.\d\d°/);

  await studio.drag({ x: x(-28), y: y(-20) }, { x: x(-11), y: y(-20) });
  await expect(plot.locator('[data-sketch] text')).toHaveCount(1);
  await expectPlaced([-25.18]);
});

test('a map is bright on its diagonal, where an elevation meets itself, and fills its axes', async ({
  studio,
}) => {
  const plot = studio.plot('map of the group-wise beam');
  const cells = plot.locator('[data-sketch] canvas');
  const [map, axes] = [await cells.boundingBox(), await plot.locator('.nsewdrag').first().boundingBox()];
  // The outermost cells are centred on the axes' ends.
  for (const key of ['x', 'y', 'width', 'height']) expect(Math.abs(map[key] - axes[key])).toBeLessThan(2.5);
  const [lowerLeft, upperLeft] = await cells.evaluate((canvas) =>
    [canvas.height - 1, 0].map((row) => [...canvas.getContext('2d').getImageData(0, row, 1, 1).data]),
  );
  // Viridis ends in #fde725.
  expect(lowerLeft).toEqual([0xfd, 0xe7, 0x25, 255]);
  expect(upperLeft).not.toEqual(lowerLeft);
});

test('an edit is drawn at once, without waiting for the axes', async ({ studio, page }) => {
  const plot = studio.plot('Gain of each beam');
  const [before, cut] = [await studio.curves('Gain of each beam'), await studio.curves('Cut through')];
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  await studio.edge(2).press('Shift+ArrowRight');
  await page.clock.runFor(200);
  expect(await studio.curves('Gain of each beam')).not.toBe(before);
  expect(await studio.curves('Cut through')).not.toBe(cut);
  const [left, right] = [await studio.centreOf(studio.edge(1)), await studio.centreOf(studio.edge(2))];
  const number = plot.locator('[data-sketch] text', { hasText: '2' });
  expectNear((await studio.centreOf(number)).x, (left.x + right.x) / 2);
});
