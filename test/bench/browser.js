// Serves the built page, and opens it in the browser that the tests use.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import process from 'node:process';
import { chromium } from '@playwright/test';
import { runnerImport } from 'vite';

const { findOrInstallBrowser } = (await runnerImport('./test/e2e/browser.ts')).module;

/** Waits until the live NMSE and its baselines have all their trials. */
export async function settled(page) {
  await page.waitForTimeout(300);
  await page.locator('[aria-label="Live NMSE"][aria-busy=false]').waitFor();
  await page.locator('[aria-label="NMSE on one scale"][aria-busy=false]').waitFor();
}

/** Calls `use` with a function that opens the studio afresh, after its own `prepare` has seen the page. */
export async function withStudio(use) {
  const server = spawn(process.execPath, ['dist/cli.js', 'serve', '--port', '0']);
  const [address] = /http:\S+/.exec(await once(server.stdout, 'data'));
  const browser = await chromium.launch({ executablePath: findOrInstallBrowser() });
  try {
    await use(async (prepare) => {
      const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
      await prepare?.(page);
      page.setDefaultTimeout(900_000);
      await page.goto(address);
      await settled(page);
      return page;
    });
  } finally {
    await browser.close();
    server.kill();
  }
}

export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
export const show = (page, name) => page.getByRole('tab', { name }).click();

export async function type(page, label, value) {
  await page.getByLabel(label, { exact: true }).fill(String(value));
  await page.keyboard.press('Enter');
}

/** Opens a step's fields, sets them by their labels, and closes them. Text is a choice, and a number is typed. */
export async function setUnder(page, opener, values) {
  await page.getByRole('button', { name: opener }).click();
  for (const [label, value] of Object.entries(values))
    await (typeof value === 'string'
      ? page.getByLabel(label, { exact: true }).selectOption(value)
      : type(page, label, value));
  await press(page, 'Done');
}

export const chooseChannel = (page, channel) => setUnder(page, /^Scenario/, { Channel: channel });
