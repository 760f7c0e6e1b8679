import { defineConfig } from '@playwright/test';
import { findOrInstallBrowser } from './test/e2e/browser.ts';

// Each worker loads this file again, and inherits the answer.
process.env.BEAM_STUDIO_BROWSER = findOrInstallBrowser();

export default defineConfig({
  testDir: 'test/e2e',
  forbidOnly: true,
  workers: 2,
  reporter: 'list',
  // The timeouts only catch a hang: no test asserts a speed.
  timeout: 120_000,
  expect: { timeout: 30_000 },
  webServer: { command: 'node dist/cli.js serve --port 0', wait: { stdout: /(?<studio_url>http:\S+)/ } },
  use: {
    baseURL: process.env.STUDIO_URL,
    viewport: { width: 1440, height: 900 },
    // Or the cache would answer in place of a test's routes.
    serviceWorkers: 'block',
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: process.env.BEAM_STUDIO_BROWSER,
      args: [
        '--disable-background-networking',
        '--disable-component-update',
        '--disable-sync',
        '--disable-quic',
      ],
    },
  },
});
