import { once } from 'node:events';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { expect, test } from '@playwright/test';
import sirv from 'sirv';
import { Studio } from './studio.ts';

const PATH = '/lab/tools/studio/';

test.use({ serviceWorkers: 'allow' });

/** Keeps the old service worker busy during `act` and just after, as a tab that loads a part would. */
async function whileFetching(page, act) {
  const state = await page.evaluateHandle(() => ({ until: Infinity }));
  const fetching = state.evaluate(async (state) => {
    while (Date.now() < state.until) await fetch('icon.svg');
  });
  await act();
  await state.evaluate((state) => (state.until = Date.now() + 500));
  await fetching;
}

test('under any path, it asks no other host, works offline, and offers an update', async ({
  page,
  context,
}) => {
  const site = test.info().outputPath('site');
  cpSync('dist/page', site + PATH, { recursive: true });
  const host = createServer(sirv(site, { dev: true })).listen(0, '127.0.0.1');
  await once(host, 'listening');
  const { port } = host.address();
  const address = `http://127.0.0.1:${port}${PATH}`;
  const requested = [];
  context.on('request', (request) => requested.push(request.url()));
  await context.addInitScript(() => Object.defineProperty(navigator, 'hardwareConcurrency', { value: 1 }));
  const studio = new Studio(page);

  await test.step('after one visit, the host can go', async () => {
    await page.goto(address);
    await studio.useSmallArray();
    await page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
    host.closeAllConnections();
    await once(host.close(), 'close');
    await page.goto(`${address}?from=mail`);
    await studio.pattern('Contiguous');
    await studio.button('Optimize').click();
    await expect(studio.panel('Optimizer')).toContainText(/dB better.*After.*−\d\d\.\d/);
    for (const name of ['titled.xlsx', 'grouped.h5'])
      await studio.import(name, readFileSync(`test/fixtures/kinds/${name}`));
    await studio.estimate();
  });

  await test.step('a new version waits until it is taken, and reloads no other tab', async () => {
    const index = `${site + PATH}index.html`;
    writeFileSync(index, readFileSync(index, 'utf8').replace('<title>', '<title>New '));
    const worker = `${site + PATH}sw.js`;
    writeFileSync(worker, readFileSync(worker, 'utf8').replace(/(index\.html",revision:")/, '$1new'));
    await once(host.listen(port, '127.0.0.1'), 'listening');
    const other = await context.newPage();
    await other.goto(address);
    await other.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    await expect(other.getByText('A new version of Beam Studio is ready')).toBeVisible();
    await expect(other).toHaveTitle('Beam Studio');
    await whileFetching(page, () => new Studio(other).button('Reload').click());
    await expect(other).toHaveTitle('New Beam Studio');
    await new Studio(other).show('Design');
    await expect(new Studio(other).panelStep()).toContainText('presets 16 ×');
    await expect(page.getByText('Another tab has updated Beam Studio')).toBeVisible();
    await studio.result('GW-SC-VBI');
  });

  host.closeAllConnections();
  host.close();
  expect(requested).toContain(address);
  expect(requested.filter((url) => !url.startsWith(address) && !/^(blob|data):/.test(url))).toEqual([]);
});
