// Accuracy, time and memory with several pilots, beside the NumPy baseline on the same observations.

import { execFileSync } from 'node:child_process';
import console from 'node:console';
import { performance } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { createDesign, optimizeDesign, optimizeGrouping, runSweep } from '../../dist/index.js';
import { chooseChannel, press, settled, show, type, withStudio } from './browser.js';
import { roughly, rounded, rowOf } from './rows.js';
import { withTrials } from './trials.js';

const RANDOM = createDesign({ pattern: 'random' });
const now = () => performance.now();

function table(title, cases, rowFor) {
  console.log(title);
  console.table(Object.fromEntries(cases.map((each) => [each.join(', '), rowFor(...each)])));
}

const measured = (model, band, count) =>
  withTrials(RANDOM, { snrDb: 5, source: { model }, ...band }, count, (baseline, measure) =>
    rowOf(measure(band), baseline),
  );

function swept(design, settings) {
  const [{ nmseDb, oracleDb, medianMs }] = runSweep([design], { pilots: [32], trials: 16, now, ...settings });
  return {
    'NMSE (dB)': rounded(nmseDb, 1),
    'oracle (dB)': rounded(oracleDb, 1),
    'median ms': roughly(medianMs),
  };
}

/** Of all the browser's processes. Their shared pages count in each, so this is an upper bound. */
async function browserMb(page) {
  const session = await page.context().browser().newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  await session.detach();
  const sizes = execFileSync('ps', ['-o', 'rss=', '-p', processInfo.map(({ id }) => id).join()], {
    encoding: 'utf8',
  });
  return sizes.match(/\d+/g).reduce((total, size) => total + size / 1024, 0);
}

async function onThePage(open) {
  const page = await open();
  let peakMb = await browserMb(page);
  const figures = { 'MB at one pilot': Math.round(peakMb) };
  let isDone = false;
  const watching = (async () => {
    for (; !isDone; await sleep(200)) peakMb = Math.max(peakMb, await browserMb(page));
  })();
  await chooseChannel(page, 'cdl-c');
  for (const pilots of [32, 816]) {
    await page.getByRole('button', { name: /^Scenario/ }).click();
    const start = now();
    await type(page, 'Pilot subcarriers', pilots);
    await press(page, 'Done');
    await page
      .getByRole('group', { name: 'Live NMSE' })
      .getByText(/\d trials/)
      .waitFor();
    figures[`s to the first NMSE at ${pilots}`] = roughly((now() - start) / 1000);
    await settled(page);
  }
  await show(page, 'Estimate');
  await page.getByRole('button', { name: 'Stop', exact: true }).waitFor();
  await page.getByRole('button', { name: 'Estimate', exact: true }).waitFor();
  // The last sample must end before the browser does.
  isDone = true;
  await watching;
  console.log('The page on CDL-C');
  console.table({ ...figures, 'peak MB': Math.round(peakMb) });
}

table(
  '32 pilots at 5 dB',
  [
    ['sparse', 200],
    ['cdl-b', 24],
    ['cdl-c', 24],
    ['cdl-d', 24],
  ],
  (model, count) => measured(model, { pilots: 32 }, count),
);
table(
  'Growth with the pilots',
  ['sparse', 'cdl-c'].flatMap((model) => [8, 82, 816].map((pilots) => [model, pilots])),
  (model, pilots) => measured(model, { pilots }, pilots > 100 ? 5 : 15),
);
table(
  'Beam squint at 3.5 GHz, which the baseline ignores',
  [
    ['sparse', 100],
    ['cdl-c', 8],
  ],
  (model, count) => measured(model, { pilots: 32, carrierGhz: 3.5 }, count),
);
const ONE_BEAM = createDesign({ groups: 1 });
table('One beam from −10° to −2° on the sparse channel, by carrier in GHz', [['none'], [3.5]], (carrier) =>
  swept(
    { ...ONE_BEAM, beams: { ...ONE_BEAM.beams, elevationEdgesDeg: [-10, -2] } },
    {
      carrierGhz: carrier === 'none' ? null : carrier,
    },
  ),
);
table('The floor on the sparse channel at 80 dB, by carrier in GHz', [['none'], [3.5]], (carrier) =>
  swept(RANDOM, { snrDb: [80], carrierGhz: carrier === 'none' ? null : carrier }),
);
table(
  'What the blocks by sub-interval save on CDL-B, by delay spread, as the two take turns',
  [[100], [5]],
  (delaySpreadNs) => {
    const settings = {
      channel: 'cdl-b',
      pilots: [32],
      delaySpreadNs,
      estimators: ['gw-sc-vbi', 'sc-vbi'],
      trials: 8,
      now,
    };
    const [grouped, plain] = runSweep([RANDOM], settings);
    return {
      'time over SC-VBI’s': rounded(grouped.medianMs / plain.medianMs, 2),
      'NMSE (dB)': rounded(grouped.nmseDb, 1),
    };
  },
);

const start = now();
const { design: optimized, summary } = optimizeDesign(RANDOM, { channel: 'cdl-c', pilots: 32 });
console.log(`Optimize on CDL-C, in ${roughly((now() - start) / 1000)} s on one thread: ${summary}`);
const DESIGNS = {
  'a random grouping': [RANDOM, 'group-wise'],
  'the EDA’s': [[...optimizeGrouping(createDesign())].at(-1).design, 'group-wise'],
  'random phases': [RANDOM, 'random'],
  'one wide beam': [RANDOM, 'wide'],
  'the lowest error': [optimized, 'group-wise'],
};
table(
  'Designs on CDL-C',
  Object.keys(DESIGNS).map((name) => [name]),
  (name) => swept(DESIGNS[name][0], { channel: 'cdl-c', beams: [DESIGNS[name][1]] }),
);
await withStudio(onThePage);
