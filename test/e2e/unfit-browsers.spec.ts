import { pathToFileURL } from 'node:url';
import { expect, test as bare } from '@playwright/test';
import { SMALL_ARRAY, test } from './studio.ts';

const TOO_OLD = /too old.*Chrome or Edge 117, Firefox 128 or Safari 16\.4/;
const LACKS = {
  'delete CSS.registerProperty': TOO_OLD,
  'CSS.supports = (_, value) => value !== "subgrid"': TOO_OLD,
  'delete Array.prototype.toSorted; delete window.WebAssembly': TOO_OLD,
  'delete window.Worker': /Web Workers.*turned off/,
  'WebAssembly.validate = () => false': /WebAssembly with SIMD/,
};

async function expectOnly(page, sentence) {
  await expect(page.getByRole('alert')).toHaveText(sentence);
  expect(await page.locator('body').innerText()).toBe(await page.getByRole('alert').innerText());
}

bare('without WebAssembly there is one sentence, and nothing starts', async ({ page }) => {
  await page.addInitScript('delete window.WebAssembly');
  await page.goto('/');
  await expectOnly(page, /needs WebAssembly, which this browser has turned off/);
  expect(await page.evaluate(() => document.documentElement.dataset.theme)).toBeUndefined();
});

bare('each lack has its own cure, even where the bundle cannot be parsed', async ({ page, context }) => {
  await context.route('**/assets/*.js', (route) =>
    route.fulfill({ contentType: 'text/javascript', body: '?' }),
  );
  for (const [lack, sentence] of Object.entries(LACKS)) {
    const script = await page.addInitScript(lack);
    await page.goto('/');
    await expectOnly(page, sentence);
    await script.dispose();
  }

  await page.route('/', async (route) =>
    route.fulfill({
      response: await route.fetch(),
      headers: { 'content-type': 'text/html', 'content-security-policy': "script-src 'self'" },
    }),
  );
  await page.goto('/');
  await expectOnly(page, /this site forbids.*wasm-unsafe-eval/);

  await page.goto(pathToFileURL('dist/page/index.html').href);
  await expectOnly(page, /cannot run from a file/);
});

test.describe('without what plain HTTP or the oldest browsers lack', () => {
  test.use({
    ...SMALL_ARRAY,
    async page({ page }, use) {
      await page.addInitScript(`
        for (const name of ['locks', 'serviceWorker', 'storage', 'clipboard']) delete Navigator.prototype[name];
        for (const name of ['subtle', 'randomUUID']) delete Crypto.prototype[name];
        delete AbortSignal.any; delete Promise.withResolvers; delete Object.groupBy; delete URL.canParse;`);
      await use(page);
    },
  });

  test('the studio still estimates', async ({ studio }) => {
    const [nmseDb] = await studio.estimate();
    expect(nmseDb).toBeLessThan(-3);
  });
});
