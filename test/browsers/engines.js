// Starts each browser through its own WebDriver server. Selenium is given the programs, so it downloads nothing.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import process from 'node:process';
import { Capabilities, WebDriver } from 'selenium-webdriver';
import { Executor, HttpClient } from 'selenium-webdriver/http/index.js';
import { findFreePort } from 'selenium-webdriver/net/portprober.js';
import { DriverService } from 'selenium-webdriver/remote/index.js';

export const LOOPBACK = '127.0.0.1';
/** It only catches a hang: no test asserts a speed. */
export const PATIENCE_MS = 600_000;

/** Each program's commands, and where to get it. */
const PROGRAMS = {
  chromium: [['chromium', 'chromium-browser', 'google-chrome'], 'Debian’s package chromium'],
  chromedriver: [['chromedriver'], 'Debian’s package chromium-driver'],
  firefox: [['firefox-esr', 'firefox'], 'Debian’s package firefox-esr'],
  geckodriver: [['geckodriver'], 'conda-forge’s package geckodriver, or Mozilla’s release of it'],
  webKitDriver: [['WebKitWebDriver'], 'Debian’s package webkit2gtk-driver'],
  xvfb: [['Xvfb'], 'Debian’s package xvfb'],
};

function pathOf([commands]) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return commands.flatMap((command) => folders.map((folder) => join(folder, command))).find(existsSync);
}

/** One sentence for each program that is missing. */
export const missingPrograms = () =>
  Object.values(PROGRAMS)
    .filter((program) => !pathOf(program))
    .map(([[command], source]) => `${command} is not on the PATH: install ${source}.`);

/** WebKitGTK has no headless mode, so it gets a screen of its own. */
async function startScreen(stops) {
  const screen = spawn(
    pathOf(PROGRAMS.xvfb),
    '-displayfd 1 -nolisten tcp -screen 0 1600x1200x24'.split(' '),
    {
      stdio: ['ignore', 'pipe', 'ignore'],
    },
  );
  stops.defer(() => screen.kill());
  const [display] = await Promise.race([once(screen.stdout, 'data'), once(screen.stdout, 'end')]);
  if (!display) throw new Error('Xvfb ended before it opened a screen.');
  return `:${String(display).trim()}`;
}

/** Each gives its driver and capabilities. WebKit cannot be told where downloads go, and asks in a dialog. */
export const ENGINES = {
  Chromium: (downloads) => ({
    driver: PROGRAMS.chromedriver,
    capabilities: {
      'goog:chromeOptions': {
        binary: pathOf(PROGRAMS.chromium),
        args: [
          '--headless',
          '--disable-background-networking',
          '--disable-component-update',
          '--disable-sync',
          '--disable-quic',
          `--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE ${LOOPBACK}`,
          // Chromium has no sandbox for root, and refuses to start without this.
          ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
        ],
        prefs: { 'download.default_directory': downloads },
      },
    },
  }),
  Firefox: (downloads) => ({
    driver: PROGRAMS.geckodriver,
    flags: [`--host=${LOOPBACK}`, '--websocket-port=0'],
    capabilities: {
      'moz:firefoxOptions': {
        binary: pathOf(PROGRAMS.firefox),
        args: ['--headless'],
        prefs: {
          'browser.download.folderList': 2,
          'browser.download.dir': downloads,
          'browser.download.alwaysOpenPanel': false,
          // The driver turns off updates and telemetry. This stops whatever else would look up a host.
          'network.dns.disabled': true,
          'network.proxy.type': 0,
        },
      },
    },
  }),
  WebKit: async (_, stops) => ({
    driver: PROGRAMS.webKitDriver,
    flags: [`--host=${LOOPBACK}`],
    variables: { DISPLAY: await startScreen(stops), GDK_BACKEND: 'x11' },
    asksWhereToSave: true,
    capabilities: {},
  }),
};

/** A browser whose whole profile lies in the folder. `stops.defer` is told how to end each process. */
export async function startBrowser(engine, folder, stops) {
  const downloads = join(folder, 'downloads');
  mkdirSync(downloads);
  const {
    driver,
    flags = [],
    variables,
    asksWhereToSave,
    capabilities,
  } = await ENGINES[engine](downloads, stops);
  const port = await findFreePort(LOOPBACK);
  const service = new DriverService(pathOf(driver), {
    hostname: LOOPBACK,
    port,
    args: [`--port=${port}`, ...flags],
    env: { PATH: process.env.PATH, HOME: folder, TMPDIR: folder, LANG: 'C.UTF-8', ...variables },
  });
  stops.defer(() => service.kill());
  const executor = new Executor(new HttpClient(await service.start(PATIENCE_MS)));
  const browser = WebDriver.createSession(executor, new Capabilities(capabilities));
  const version = (await browser.getCapabilities()).getBrowserVersion();
  stops.defer(() => browser.quit());
  await browser.manage().setTimeouts({ pageLoad: PATIENCE_MS, script: PATIENCE_MS });
  await browser.manage().window().setRect({ width: 1440, height: 1000 });
  return { browser, version, downloads: asksWhereToSave ? null : downloads };
}
