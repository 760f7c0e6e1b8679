import { expect } from '@playwright/test';
import { test } from './studio.ts';

/** Runs in the page. For each pair of PNGs, the share of colour values that differ by over a quarter of their range. */
async function differingShares([firsts, seconds]) {
  const valuesOf = async (png) => {
    const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${png}`)).blob());
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
    context.drawImage(image, 0, 0);
    return context.getImageData(0, 0, image.width, image.height).data;
  };
  const shares = [];
  for (const [index, png] of firsts.entries()) {
    const [first, second] = [await valuesOf(png), await valuesOf(seconds[index])];
    shares.push(first.filter((value, at) => Math.abs(value - second[at]) > 64).length / first.length);
  }
  return shares;
}

test('the sketch of an edit is the picture that Plotly then draws', async ({ studio, page }) => {
  await studio.curves('Cut through');
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  await studio.edge(2).press('Shift+ArrowRight');
  await page.clock.runFor(200);
  await expect(page.locator('[data-sketch]')).toHaveCount(4);
  const plots = ['Gain of each beam', 'map of the group-wise beam', 'Cut through', 'Horizontal ambiguity'];
  const pictures = async () => {
    const taken = [];
    for (const name of plots) taken.push((await studio.plot(name).screenshot()).toString('base64'));
    return taken;
  };
  const sketched = await pictures();
  await page.clock.resume();
  await expect(page.locator('[data-sketch]')).toHaveCount(0);
  const shares = await page.evaluate(differingShares, [sketched, await pictures()]);
  // Thin lines differ a little, as Plotly leaves out some of their points.
  for (const share of shares) expect(share).toBeLessThan(0.01);
});
