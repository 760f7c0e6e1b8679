// How soon the built page responds.

import console from 'node:console';
import { performance } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { chooseChannel, press, settled, setUnder, show, type, withStudio } from './browser.js';
import {
  framesWithChange,
  markPaintedCanvases,
  noteFirstPlot,
  recordTexts,
  takeLongTasks,
  timeUntilDrawn,
  watchLongTasks,
} from './probes.js';

const REPEATS = 15;
const FRAME_MS = 1000 / 60;
const DRAG_SECONDS = 5;
const CURVES = '[aria-label^=Horizontal] [data-sketch] path';
const PLOTS_AND_METRICS = '[data-sketch], table, [role=listbox], [aria-label=Warnings]';

function spread(times) {
  const sorted = times.map(Math.round).sort((a, b) => a - b);
  return `median ${sorted[sorted.length >> 1]} ms, longest ${sorted.at(-1)} ms`;
}

async function watching(page, probe, settings, act) {
  const seen = page.evaluate(probe, settings);
  await sleep(100);
  await act();
  return seen;
}

async function repeated(count, measure) {
  const results = [];
  while (results.length < count) results.push(await measure(results.length));
  return results;
}

/** Back and forth, with the 125 events a second of a common mouse. */
async function drag(page, from, selector, placeAt) {
  const input = await page.context().newCDPSession(page);
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(from.x + 30, from.y);
  const start = performance.now();
  let frames;
  void page
    .evaluate(framesWithChange, [
      [
        [selector, 'style'],
        [CURVES, 'd'],
      ],
      1000 * DRAG_SECONDS,
    ])
    .then((times) => (frames = times));
  while (!frames) {
    const [right, down] = placeAt((performance.now() - start) / 1000);
    const event = { type: 'mouseMoved', button: 'left', buttons: 1, x: from.x + right, y: from.y + down };
    void input.send('Input.dispatchMouseEvent', event);
    await sleep(8);
  }
  await page.keyboard.press('Escape');
  await page.mouse.up();
  const [moves, redraws] = frames;
  const gaps = moves.slice(1).map((time, index) => Math.round((time - moves[index]) / FRAME_MS));
  return `moves in ${Math.round((100 * gaps.length) / gaps.reduce((a, b) => a + b))}% of frames, longest wait ${Math.max(...gaps)}; ${Math.round(redraws.length / DRAG_SECONDS)} plots a second`;
}

/** From 0 to 1 and back, once a second. */
const zigzag = (seconds) => 1 - Math.abs(2 * (seconds % 1) - 1);

async function drags(page) {
  const column = await page.getByRole('option', { name: /^Column 20,/ }).boundingBox();
  const edge = await page.getByRole('slider').nth(0).boundingBox();
  const inner = await page.getByRole('slider').nth(2).boundingBox();
  const along = (width) => (seconds) => [width * (zigzag(seconds) - 0.5), 0];
  const grip = ({ x, y, width }) => ({ x: x + width / 2, y: y + 8 });
  const room = (await page.getByRole('slider').nth(3).boundingBox()).x - inner.x;
  return {
    // Along the strip, nearly every frame previews another swap.
    'A dragged column': await drag(page, grip(column), '[data-carried]', (seconds) => [
      30 + 300 * zigzag(seconds),
      0,
    ]),
    'A dragged inner edge': await drag(page, grip(inner), '[role=slider]:focus', along(1.8 * room)),
    'A dragged outer edge': await drag(
      page,
      grip(edge),
      '[role=slider]:focus',
      along(1.8 * Math.min(room, 65)),
    ),
  };
}

/** Moves the next column to another group. */
async function nextColumnKey(page) {
  await page.getByRole('listbox').press('ArrowRight');
  const name = await page.getByRole('option', { name: /^Column/, selected: true }).getAttribute('aria-label');
  return String((Number(/group (\d+)/.exec(name)[1]) % 4) + 1);
}

/** Each edit comes while the trials of the one before still run. */
async function edits(page) {
  const timed = async (keyFor) =>
    spread(
      await repeated(REPEATS, async (index) => {
        const key = await keyFor(index);
        return watching(page, timeUntilDrawn, [PLOTS_AND_METRICS, 1000], () => page.keyboard.press(key));
      }),
    );
  const toAndFro = (control, keys) => async (index) => (
    await control(index).focus(),
    keys[index % keys.length]
  );
  const edge = (index) => toAndFro(() => page.getByRole('slider').nth(index), ['ArrowRight', 'ArrowLeft']);
  const stepper = (index) => page.getByRole('button', { name: index % 2 ? 'Increase G' : 'Decrease G' });
  const rows = {
    'Drawn after moving a column': await timed(() => nextColumnKey(page)),
    'Drawn after moving an inner edge': await timed(edge(2)),
    'Drawn after moving an outer edge': await timed(edge(0)),
    'Drawn after changing G': await timed(toAndFro(stepper, ['Enter'])),
  };
  await stepper(1).click();
  return rows;
}

async function liveNmse(page, end = '±', count = REPEATS) {
  const edit = async () => {
    const key = await nextColumnKey(page);
    const all = await watching(page, recordTexts, ['[aria-label="Live NMSE"]', end], () =>
      page.keyboard.press(key),
    );
    await sleep(700);
    return all.slice(all.findIndex(({ text }) => text.includes('Measuring')));
  };
  return repeated(count, edit);
}

const firstFigure = (runs) => spread(runs.map((states) => states.find(({ text }) => text.includes('±')).ms));

async function longestTask(page) {
  const longest = Math.round(Math.max(0, ...(await page.evaluate(takeLongTasks))));
  return longest ? `${longest} ms` : 'under 50 ms';
}

/** Starts each kind of run, lets it work, and stops it. */
async function stops(page) {
  const rows = {};
  const measure = async (kind, start, workMs = 1500) => {
    await sleep(1000);
    await page.evaluate(takeLongTasks);
    const times = await repeated(5, async (index) => {
      await press(page, start(index));
      await sleep(workMs);
      const stop = page.getByRole('button', { name: 'Stop', exact: true });
      await stop.focus();
      return watching(page, timeUntilDrawn, ['button:focus', 700, true], () => page.keyboard.press('Enter'));
    });
    rows[`Stop takes effect: ${kind}`] = spread(times);
    rows[`Longest task: ${kind}`] = await longestTask(page);
  };
  await setUnder(page, 'Settings', { 'Effort (×)': 100 });
  await measure('lowest error', () => 'Optimize');
  await page.getByLabel('Goal').selectOption('isl');
  await measure('lowest ISL', () => 'Optimize');
  await show(page, 'Estimate');
  await chooseChannel(page, 'cdl-c');
  for (const name of ['Turbo-VBI', 'Cluster-VBI']) await page.getByRole('checkbox', { name }).check();
  await measure('estimators', () => 'Estimate', 600);
  await chooseChannel(page, 'sparse');
  await show(page, 'Experiments');
  await type(page, 'Trials at each point', 100_000);
  await page.getByRole('checkbox', { name: 'Random' }).check();
  await measure('sweep', (index) => (index ? 'Continue' : 'Run'));
  return rows;
}

/** Every script that the page or a worker has asked for by the time that a plot first has a curve. */
async function scriptsBeforeFirstPlot(open) {
  const scripts = [];
  const page = await open(async (fresh) => {
    await fresh.addInitScript(noteFirstPlot);
    fresh.context().on('response', (response) => response.url().endsWith('.js') && scripts.push(response));
  });
  const plottedAt = await page.evaluate('firstPlotAt');
  let bytes = 0;
  for (const script of scripts)
    if (script.request().timing().startTime <= plottedAt) bytes += gzipSync(await script.body()).length;
  await page.close();
  return `${Math.round(bytes / 1000)} kB gzipped`;
}

/** Readable: all 32 points have 30 trials, which is about ±0.7 dB. */
async function paperPlot(open) {
  const page = await open();
  await show(page, 'Experiments');
  const readable = '^(?:(?:[^\\t]+\\t){2}(?:[3-9]\\d|\\d{3})\\t.*(?:\\n|$)){32}\\s*$';
  const states = await watching(page, recordTexts, ['[aria-label="Points"] tbody', readable], () =>
    press(page, 'NMSE against SNR, by beam'),
  );
  await page.close();
  return states.at(-1).ms;
}

async function responseTimes(open, columns, groups) {
  const page = await open((fresh) =>
    Promise.all([watchLongTasks, markPaintedCanvases].map((probe) => fresh.addInitScript(probe))),
  );
  await setUnder(page, /^Panel/, { Columns: columns });
  await type(page, 'Groups', groups);
  await settled(page);
  const rows = { ...(await drags(page)), ...(await edits(page)) };
  await page.evaluate(takeLongTasks);
  rows['First live NMSE'] = firstFigure(await liveNmse(page));
  rows['Longest task: live NMSE'] = await longestTask(page);
  await chooseChannel(page, 'cdl-c');
  rows['First live NMSE on CDL-C, with Cluster-VBI'] = firstFigure(await liveNmse(page));
  await chooseChannel(page, 'sparse');
  Object.assign(rows, await stops(page));
  await page.getByRole('checkbox', { name: 'Turbo-VBI' }).check();
  await press(page, 'Run');
  await show(page, 'Design');
  await sleep(3000);
  rows['First live NMSE, beside a Turbo-VBI sweep'] = firstFigure(await liveNmse(page));
  await page.close();
  return rows;
}

async function convergence(open) {
  const page = await open();
  const marginOf = ({ text }) => Number(/± ([\d.]+)/.exec(text)?.[1] ?? Infinity);
  const runs = await liveNmse(page, '2,000 trials', 5);
  await page.close();
  return spread(runs.map((states) => states[states.findLastIndex((state) => marginOf(state) > 0.3) + 1].ms));
}

await withStudio(async (open) => {
  console.log('The paper’s array');
  console.table({
    ...(await responseTimes(open, 64, 4)),
    'JavaScript before the first plot': await scriptsBeforeFirstPlot(open),
    'Live NMSE within ±0.3 dB for good': await convergence(open),
    'NMSE against SNR by beam, 30 trials at every point': spread(await repeated(3, () => paperPlot(open))),
  });
  console.log('256 columns, G = 16');
  console.table(await responseTimes(open, 256, 16));
});
