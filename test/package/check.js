// Installs the package outside the checkout, from its tarball and from the last commit, and uses it there.
// `npm run test:package` runs this. It needs git and the registry.

import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import console from 'node:console';
import { once } from 'node:events';
import {
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import process from 'node:process';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { chromium } from '@playwright/test';
import { runnerImport } from 'vite';
import { EXAMPLES, TSC, writeProject } from './examples.js';
import { runManual } from './manual.js';

const { findOrInstallBrowser } = (await runnerImport('./test/e2e/browser.ts')).module;
const { bin, devDependencies, name, version } = JSON.parse(readFileSync('package.json', 'utf8'));

/** The build's output, and the pages that the README links to. */
const WANTED =
  /^(package\.json|README\.md|CHANGELOG\.md|LICENSE|docs\/.+|dist\/([^/]+\.js|types\/.+\.d\.ts|page\/.+(?<!\.map)))$/;

const run = (program, args, cwd) => execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
const node = (args, cwd) => run(process.execPath, args, cwd);
// Through Node, as on Windows `npm` itself would need a shell.
const npm = (args, cwd) => node([process.env.npm_execpath, ...args], cwd);

async function step(title, work) {
  const start = Date.now();
  await work();
  console.log(`ok  ${title} (${((Date.now() - start) / 1000).toFixed(1)} s)`);
}

function install(project, source) {
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  const nodeTypes = `@types/node@${devDependencies['@types/node']}`;
  npm(['install', '--no-audit', '--no-fund', '--prefer-offline', source, nodeTypes], project);
}

function checkContents(installed) {
  const unwanted = readdirSync(installed, { recursive: true })
    .filter((path) => statSync(join(installed, path)).isFile())
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => !path.startsWith('node_modules/') && !WANTED.test(path));
  assert.deepEqual(unwanted, []);
}

/** A verdict needs the page's scripts, its workers and the kernels. */
async function checkVerdictAt(url) {
  const browser = await chromium.launch({ executablePath: findOrInstallBrowser() });
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    await page.goto(url);
    await page.getByRole('tab', { name: 'Coverage' }).click();
    await page.getByRole('button', { name: /^3\.5 GHz macro/ }).click();
    await page.getByRole('region', { name: 'Verdict' }).getByText('beats the best fixed tilt').waitFor();
  } finally {
    await browser.close();
  }
}

async function checkServe(project, installed) {
  // Not through npm, which would stand between the server and the signal that ends it.
  const server = spawn(process.execPath, [join(installed, bin[name]), 'serve', '--port', '0'], {
    cwd: project,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const closed = once(server, 'close');
  try {
    const [line] = await Promise.race([once(createInterface(server.stdout), 'line'), closed]);
    assert.match(String(line), /http:/, 'The server did not start.');
    await checkVerdictAt(/http:\S+/.exec(line)[0]);
  } finally {
    server.kill();
    await closed;
  }
}

function checkCommands(project, installed) {
  const command = (line) => npm(['exec', '--no', '--', name, ...line.split(' ')], project);
  command('init --columns 24 --rows 12 --subarray 4 --groups 3 --out start.json');
  assert.equal(JSON.parse(command('optimize start.json --objective isl')).optimization.method, 'eda');
  const { points } = JSON.parse(command('sweep start.json --snr 0,10 --trials 50 --jobs 2 --json'));
  assert.deepEqual(
    points.map(({ trials, failedTrials }) => trials - failedTrials),
    [50, 50],
  );
  copyFileSync(join(installed, 'dist/page/example-site.csv'), join(project, 'site.csv'));
  const { optimization } = JSON.parse(command('optimize start.json --channel site.csv'));
  assert.ok(optimization.nmseAfterDb < optimization.nmseBeforeDb);
  command('init --preset 3.5-ghz-macro --out cell.json');
  const [own, fixed] = JSON.parse(command('sweep cell.json --beam group-wise,fixed --json')).points;
  assert.ok(own.lossCi95Db[1] < fixed.lossCi95Db[0], 'The preset does not beat the fixed tilt.');
  // Each needs a library that is loaded on demand.
  for (const file of ['titled.xlsx', 'cells-v73.mat']) {
    copyFileSync(join('test/fixtures/kinds', file), join(project, file));
    assert.equal(JSON.parse(command(`paths ${file} --json`)).links, 2);
  }
}

function checkPrograms(project, examples, compilerOptions) {
  writeProject(project, examples, { ...compilerOptions, skipLibCheck: false });
  node([TSC], project);
  for (const example of examples) assert.equal(node([`${example.name}.mjs`], project), example.output);
}

async function checkInstallation(project, title, source) {
  const installed = join(project, 'node_modules', name);
  await step(`install from ${title}`, () => install(project, source));
  await step('it holds only what users need', () => checkContents(installed));
  await step('serve, and a cell’s verdict on the page', () => checkServe(project, installed));
  await step('init, optimize, sweep, a cell’s verdict and paths', () => checkCommands(project, installed));
  await step('strict TypeScript for Node', () =>
    checkPrograms(project, EXAMPLES, { module: 'nodenext', lib: ['es2022'], types: ['node'] }),
  );
  await step('strict TypeScript for a bundler, without Node’s types', () =>
    checkPrograms(
      project,
      EXAMPLES.filter(({ code }) => !code.includes("'node:")),
      { module: 'esnext', moduleResolution: 'bundler', lib: ['es2022', 'dom'], types: [] },
    ),
  );
}

assert.ok(process.env.npm_execpath, 'Start this with `npm run test:package`.');
const folder = mkdtempSync(join(tmpdir(), 'beam-studio-'));
// Ctrl-C ends the running child, which throws here. Without a listener it would also skip the clean-up.
process.on('SIGINT', () => {});
try {
  await step('pack', () => npm(['pack', '--pack-destination', folder]));
  await checkInstallation(join(folder, 'tarball'), 'the tarball', join(folder, `${name}-${version}.tgz`));
  await step('the manual’s commands', () =>
    runManual(join(folder, 'tarball'), join(folder, 'tarball/node_modules', name)),
  );
  const commit = run('git', ['rev-parse', 'HEAD']).trim();
  await checkInstallation(join(folder, 'git'), 'git', `git+${pathToFileURL('.')}#${commit}`);
} finally {
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}
