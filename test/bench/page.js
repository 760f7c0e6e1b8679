// How soon the page shows what its trials find, on the paper's array.

/* global document, MutationObserver, performance, addEventListener */

import console from 'node:console';
import { press, show, withStudio } from './browser.js';

const EDITS = 10;

/** Runs in the page. Records an element's text, with the ms since the next key or click, until it matches `end`. */
function record([selector, end]) {
  const element = () => document.querySelector(selector);
  return new Promise((resolve) => {
    const begin = ({ timeStamp }) => {
      const states = [];
      const observer = new MutationObserver(() => {
        const text = element()?.innerText ?? '';
        if (text !== states.at(-1)?.text) states.push({ ms: performance.now() - timeStamp, text });
        if (states.length < 2 || !new RegExp(end).test(text)) return;
        observer.disconnect();
        resolve(states);
      });
      observer.observe(document.body, { subtree: true, childList: true, characterData: true });
    };
    for (const type of ['keydown', 'pointerup']) addEventListener(type, begin, { once: true, capture: true });
  });
}

async function statesAfter(page, selector, end, act) {
  const states = page.evaluate(record, [selector, end]);
  await page.waitForTimeout(200);
  await act();
  return states;
}

const spread = (times) => {
  const sorted = times.map(Math.round).sort((a, b) => a - b);
  return { 'median ms': sorted[sorted.length >> 1], 'longest ms': sorted.at(-1) };
};

/** Each edit moves another column to the next group. */
async function liveTimes(page) {
  const [first, known] = [[], []];
  const board = page.getByRole('listbox');
  for (let edit = 0; edit < EDITS; edit++) {
    await board.press('ArrowRight');
    const column = await page.evaluate(
      () => document.getElementById(document.activeElement.getAttribute('aria-activedescendant')).ariaLabel,
    );
    const digit = String((Number(/group (\d)/.exec(column)[1]) % 4) + 1);
    const all = await statesAfter(
      page,
      '[aria-label="Live NMSE"]',
      '^(?![^]*Measuring)[^]*2,000 trials',
      () => board.press(digit),
    );
    const states = all.slice(all.findIndex(({ text }) => text.includes('Measuring')));
    const marginOf = ({ text }) => Number(/± ([\d.]+)/.exec(text)?.[1] ?? Infinity);
    first.push(states.find((state) => marginOf(state) < Infinity).ms);
    known.push(states[states.findLastIndex((state) => marginOf(state) > 0.3) + 1].ms);
  }
  return [spread(first), spread(known)];
}

/** Readable: all 32 points have 30 trials, which is about ±0.7 dB. */
async function paperPlotTime(page) {
  await show(page, 'Experiments');
  const states = await statesAfter(
    page,
    '[aria-label="Points"] tbody',
    '^(?:(?:[^\\t\\n]+\\t){2}(?:[3-9]\\d|\\d{3})\\t.*(?:\\n|$)){32}$',
    () => press(page, 'NMSE against SNR, by beam'),
  );
  return states.at(-1).ms;
}

await withStudio(async (open) => {
  const rows = {};
  let page = await open();
  [rows['First live NMSE after an edit'], rows['Within ±0.3 dB from then on']] = await liveTimes(page);
  await show(page, 'Experiments');
  await page.getByRole('checkbox', { name: 'Cluster-VBI' }).check();
  await page.getByRole('checkbox', { name: 'GW-SC-VBI', exact: true }).uncheck();
  await press(page, 'Run');
  await show(page, 'Design');
  await press(page, 'Random');
  await page.getByText('2,000 trials').waitFor();
  [rows['First live NMSE, beside a Cluster-VBI sweep'], rows['Within ±0.3 dB, beside that sweep']] =
    await liveTimes(page);
  const times = [];
  while (times.length < 3) {
    await page.close();
    page = await open();
    times.push(await paperPlotTime(page));
  }
  rows['NMSE against SNR by beam, 30 trials at every point'] = spread(times);
  console.table(rows);
});
