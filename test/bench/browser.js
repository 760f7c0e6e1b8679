// Serves the built page, and opens it in the browser that the tests use.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import process from 'node:process';
import { chromium } from '@playwright/test';
import { runnerImport } from 'vite';

const { findOrInstallBrowser } = (await runnerImport('./test/e2e/browser.ts')).module;

/** Calls `use` with a function that opens the studio afresh. */
export async function withStudio(use) {
  const server = spawn(process.execPath, ['dist/cli.js', 'serve', '--port', '0']);
  const [address] = /http:\S+/.exec(await once(server.stdout, 'data'));
  const browser = await chromium.launch({ executablePath: findOrInstallBrowser() });
  try {
    await use(async () => {
      const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
      page.setDefaultTimeout(900_000);
      await page.goto(address);
      await page.getByText('2,000 trials').waitFor();
      return page;
    });
  } finally {
    await browser.close();
    server.kill();
  }
}

export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
export const show = (page, name) => page.getByRole('tab', { name }).click();
