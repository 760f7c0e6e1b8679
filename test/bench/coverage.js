// How soon the Coverage view answers, on the 7 GHz study.

/* global document, performance, addEventListener, MutationObserver */

import console from 'node:console';
import { press, show, withStudio } from './browser.js';
import { takeLongTasks, watchLongTasks } from './probes.js';

const REPEATS = 3;

/** The seconds from the next key or click until each stage is first seen. */
function stagesAfterInput() {
  const isCurrent = (name) =>
    !document.querySelector(`[aria-label=${name}]`).textContent.includes('Old figures');
  const dots = () => document.querySelectorAll('[aria-label=Map] .scatterlayer .point').length;
  const stages = {
    // The mast and the ring are points too, and the old map has all 200 users.
    'First dots': () => dots() > 2 && dots() < 200 && isCurrent('Map'),
    'First words': () => isCurrent('Verdict') && document.querySelector('[aria-label=Verdict] table'),
    '200 users': () => document.querySelector('[aria-label=Verdict][aria-busy=false] table'),
  };
  return new Promise((resolve) => {
    const begin = ({ timeStamp }) => {
      const seen = {};
      let hasBegun = false;
      const observer = new MutationObserver(() => {
        hasBegun ||= document.querySelector('[aria-label=Verdict][aria-busy=true]') !== null;
        for (const [name, isReached] of Object.entries(stages))
          if (hasBegun && isReached()) seen[name] ??= (performance.now() - timeStamp) / 1000;
        if (!seen['200 users']) return;
        observer.disconnect();
        resolve(seen);
      });
      observer.observe(document.body, { subtree: true, childList: true, attributes: true });
    };
    for (const type of ['keydown', 'pointerup']) addEventListener(type, begin, { once: true, capture: true });
  });
}

async function timed(page, act) {
  await page.evaluate(takeLongTasks);
  const stages = page.evaluate(stagesAfterInput);
  await page.waitForTimeout(100);
  await act();
  return { ...(await stages), 'Longest task': Math.max(0, ...(await page.evaluate(takeLongTasks))) / 1000 };
}

async function oneVisit(open) {
  const page = await open((fresh) => fresh.addInitScript(watchLongTasks));
  await show(page, 'Coverage');
  const rows = {};
  rows['Choosing the study'] = await timed(page, () =>
    page.getByRole('button', { name: /^7 GHz macro/ }).click(),
  );

  await page.getByRole('button', { name: /^Scenario/ }).click();
  await page.getByLabel('User power (dBm)').fill('20');
  rows['Another user power'] = await timed(page, () => page.keyboard.press('Enter'));
  await press(page, 'Done');

  // The edit is made in the Design view, so the time counts from the click on the tab, before any trial has begun.
  await show(page, 'Design');
  await page.getByLabel('Edge 1 (°)').fill('-7');
  rows['A moved edge'] = await timed(page, () => show(page, 'Coverage'));
  await page.close();
  return rows;
}

await withStudio(async (open) => {
  const visits = [];
  while (visits.length < REPEATS) visits.push(await oneVisit(open));
  const median = (row, stage) => visits.map((visit) => visit[row][stage]).sort((a, b) => a - b)[REPEATS >> 1];
  const mapValues = (record, change) =>
    Object.fromEntries(Object.keys(record).map((key) => [key, change(key)]));
  console.log(`Seconds, as the median of ${REPEATS} visits`);
  console.table(
    mapValues(visits[0], (row) =>
      mapValues(visits[0][row], (stage) => Number(median(row, stage).toFixed(2))),
    ),
  );
});
