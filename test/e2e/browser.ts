import { execSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

/** The shell opens a page in half the time of the whole browser. */
const COMMANDS = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome-stable',
  'google-chrome',
  'microsoft-edge',
];
const APPLICATIONS = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

/** Ubuntu has a stub that only asks for a snap. On Windows, --version would open a window. */
const runs = (path) =>
  existsSync(path) && (process.platform === 'win32' || spawnSync(path, ['--version']).status === 0);

function findBrowser() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command)));
  return [...onPath, ...APPLICATIONS, chromium.executablePath()].find(runs);
}

function installCommand() {
  const isRoot = process.getuid?.() === 0;
  const isDebian =
    existsSync('/etc/os-release') && /^ID="?debian/m.test(readFileSync('/etc/os-release', 'utf8'));
  return isRoot && isDebian
    ? 'apt-get update && apt-get install --yes --no-install-recommends chromium-headless-shell'
    : `npx playwright install --no-shell ${isRoot ? '--with-deps ' : ''}chromium`;
}

/** The browser named in BEAM_STUDIO_BROWSER, or one on this machine, or a newly installed one. */
export function findOrInstallBrowser() {
  const named = process.env.BEAM_STUDIO_BROWSER;
  if (named && !existsSync(named)) {
    throw new Error(
      `BEAM_STUDIO_BROWSER is ${named}, which does not exist. Give a browser's full path, or unset it.`,
    );
  }
  const present = named || findBrowser();
  if (present) return present;

  const command = installCommand();
  const cure = 'Install Chromium or Chrome, or set BEAM_STUDIO_BROWSER to the path of one.';
  console.log(`No browser found. Running: ${command}`);
  try {
    execSync(command, { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
  } catch (cause) {
    throw new Error(`The browser tests have no browser, and installing one failed. ${cure}`, { cause });
  }
  const installed = findBrowser();
  if (!installed) throw new Error(`The browser that was installed does not start. ${cure}`);
  return installed;
}
