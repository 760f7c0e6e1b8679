// The studio's main job in Chromium, Firefox and WebKit, which must all give the same designs and the same verdict.
// `npm run test:browsers` runs this.

import assert from 'node:assert/strict';
import console from 'node:console';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import process from 'node:process';
import { ENGINES, missingPrograms, startBrowser } from './engines.js';
import { Studio } from './studio.js';
import { recordedErrors, serveWatchedPage } from './watched-page.js';

const OPTIMIZER = '//section[@aria-label="Optimizer"]';
const SCENARIO = '//button[starts-with(normalize-space(), "Scenario")]';
const VERDICT = '//section[@aria-label="Verdict"]';

/** In order. A step may keep what it finds in `found`, which the engines must agree on. */
const STEPS = {
  async 'choose the small array'(studio) {
    await studio.click(studio.find('//button[starts-with(normalize-space(), "Panel")]'));
    await studio.choose('Preset', 'small');
    await studio.press('Done');
    await studio.until('16 columns', async () => (await studio.grouping()).length === 16);
  },

  async 'tune G'(studio) {
    await studio.type('Groups', '3');
    await studio.until('three groups', async () => new Set(await studio.grouping()).size === 3);
  },

  async 'drag a column'(studio) {
    const before = await studio.grouping();
    const group = before[4] === 3 ? 1 : 3;
    await studio.dragColumn(4, group);
    await studio.until('the column in its new group', async () => (await studio.grouping())[4] === group);
    assert.deepEqual(await studio.grouping(), before.with(4, group));
  },

  async 'optimize for the lowest ISL'(studio, found) {
    const before = await studio.exported();
    await studio.choose('Goal', 'isl');
    await studio.press('Optimize');
    await studio.text(OPTIMIZER, /Every group meets its SRL limit/);
    found.lowestIsl = await studio.exported();
    assert.equal(found.lowestIsl.optimization.method, 'eda');
    assert.ok(found.lowestIsl.metrics.maxIsl < before.metrics.maxIsl);
  },

  async 'optimize for the lowest error'(studio, found) {
    await studio.choose('Goal', 'nmse');
    await studio.press('Optimize');
    await studio.text(OPTIMIZER, /dB better/);
    found.lowestError = await studio.exported();
    const { nmseBeforeDb, nmseAfterDb } = found.lowestError.optimization;
    assert.ok(nmseAfterDb < nmseBeforeDb);
  },

  async 'import a site'(studio) {
    await studio.open(resolve('public/example-site.csv'));
    await studio.press('Import channels');
    await studio.text(SCENARIO, /example-site\.csv/);
  },

  async 'read the verdict'(studio, found) {
    await studio.show('Coverage');
    found.verdict = await studio.text(
      `${VERDICT}[@aria-busy="false"]`,
      /best fixed tilt.*the site’s 200 users/,
    );
    assert.doesNotMatch(found.verdict, /NaN|Infinity|undefined|fail/);
  },

  async 'reload, and find the work kept'(studio) {
    await studio.browser.navigate().refresh();
    await studio.text(SCENARIO, /example-site\.csv/);
    // Only the stored file can give these users.
    await studio.text(VERDICT, /the site’s 200 users/);
  },

  async 'export the design'(studio, found) {
    await studio.show('Design');
    found.exported = await studio.exported();
    assert.deepEqual(found.exported.grouping, found.lowestError.grouping);
    assert.deepEqual(found.exported.beams, found.lowestError.beams);
    assert.match(JSON.stringify(found.exported.scenario), /example-site\.csv/);
  },
};

/**
 * Engines differ in the last bit of a sine, and so in the last digits of a design's `metrics`. A metric within
 * 1e-9 of the expected one is replaced by it. All else must be exact.
 */
function withinRounding(found, expected, isMetric = false) {
  if (typeof found === 'number') return isMetric && Math.abs(found - expected) < 1e-9 ? expected : found;
  if (typeof found !== 'object' || found === null) return found;
  const entries = Object.entries(found).map(([key, value]) => [
    key,
    withinRounding(value, expected?.[key], isMetric || key === 'metrics'),
  ]);
  return Array.isArray(found) ? entries.map(([, value]) => value) : Object.fromEntries(entries);
}

async function runJob(engine, address) {
  const folder = mkdtempSync(join(tmpdir(), 'beam-studio-'));
  const stops = [() => rmSync(folder, { recursive: true, maxRetries: 10 })];
  try {
    const started = await startBrowser(engine, folder, { defer: (stop) => stops.unshift(stop) });
    console.log(`${engine} ${started.version}`);
    const studio = new Studio(started);
    await studio.browser.get(address);
    const found = {};
    for (const [name, step] of Object.entries(STEPS)) {
      await step(studio, found);
      assert.equal(await recordedErrors(studio.browser), '');
      console.log(`  ✓ ${name}`);
    }
    return found;
  } finally {
    for (const stop of stops) await stop();
  }
}

const missing = missingPrograms();
if (missing.length > 0) {
  console.error(missing.join('\n'));
  process.exit(1);
}
const address = await serveWatchedPage();
const [first, ...others] = Object.keys(ENGINES);
const expected = await runJob(first, address);
for (const engine of others) {
  assert.deepEqual(withinRounding(await runJob(engine, address), expected), expected);
  console.log(`  ✓ the same designs and verdict as in ${first}`);
}
