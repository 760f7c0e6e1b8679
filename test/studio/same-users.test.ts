// The scorecard against its rivals. Expected figures are those of sweeps of the same users.

import { expect, test } from 'vitest';
import { createDesign } from '../../src/design/create-design.ts';
import { measurementOf } from '../../src/studio/measuring/live-sweep.ts';
import { bestRivalOf, onSameUsers, winnerOf } from '../../src/studio/measuring/same-users.ts';
import { findingsOf } from '../../src/studio/design-view/scorecard/findings.ts';
import { settleScenario } from '../../src/scenario/settle.ts';
import { ran, sweepOf } from '../support/sweeps.ts';

const PANEL = createDesign({ columns: 4, rows: 6, subarraySize: 3, groups: 2 });

function measure(beam, trials, settings = {}) {
  const sweep = sweepOf({ channel: 'uma', pilots: 2, beams: [beam], trials, ...settings }, {}, [PANEL]);
  return measurementOf({ ok: true, value: ran(sweep) }, 'lossDb');
}

test('whichever is ahead waits for the other, and neither counts as finished', () => {
  const [design, fixed] = ['group-wise', 'fixed'].map((beam) => [6, 12].map((users) => measure(beam, users)));
  for (const measured of [
    { design: design[1], fixed: { ...fixed[0], isRunning: true } },
    { design: { ...design[0], isRunning: true }, fixed: fixed[1] },
  ]) {
    const shown = onSameUsers(measured);
    expect(shown.design.figures.lossDb).toBe(design[0].figures.lossDb);
    expect(shown.fixed.figures.lossDb).toBe(fixed[0].figures.lossDb);
    expect(shown.fixed.figures.rate).toBe(fixed[0].figures.rate);
    expect([shown.design.isRunning, shown.fixed.isRunning]).toEqual([true, true]);
  }
  const waiting = { ...design[0], figures: null, values: new Float32Array(), isRunning: true };
  expect(onSameUsers({ design: waiting, fixed: fixed[1] }).fixed.figures).toBeNull();
});

test('a large shifter loss lets the fixed tilt win', () => {
  const [design, fixed] = ['group-wise', 'fixed'].map((beam) => measure(beam, 40, { shifterLossDb: 10 }));
  const shown = onSameUsers({ design, fixed });
  expect(winnerOf(shown)).toBe('fixed');
  expect(winnerOf({ design: fixed, fixed: design })).toBe('design');
  expect(winnerOf({ design, fixed: design })).toBeNull();
});

/** Each probe's losses on the same four users lie so far above those of the design. */
function scoresWith(excessDb) {
  const measured = (probe) => ({
    headline: 'lossDb',
    figures: null,
    values: Float32Array.from([1, 2, 6, 3], (loss, user) => loss + (excessDb[probe] ?? 0) * (1 + user / 100)),
  });
  const probes = ['design', 'wide', 'random', 'fixed', 'swept', 'random grouping'];
  return Object.fromEntries(probes.map((probe) => [probe, measured(probe)]));
}
const messagesOn = (scores) =>
  findingsOf(PANEL, settleScenario([PANEL]), 0, scores).map(({ message }) => message);

test('the design is held against the best rival of one symbol, on the users that the two share', () => {
  expect(bestRivalOf(scoresWith({ wide: 9, random: 0.4, fixed: 1, swept: 0.1 }))).toBe('random');
  expect(bestRivalOf(scoresWith({ wide: 0.2, random: 0.4, fixed: 1 }))).toBe('wide');
  // The wide beam has met only the two easiest users so far, so its own mean is the lowest.
  const early = scoresWith({ wide: 1.5, random: 2, fixed: 1 });
  early.wide.values = early.wide.values.subarray(0, 2);
  expect(bestRivalOf(early)).toBe('fixed');
  expect(bestRivalOf({ ...early, fixed: { ...early.fixed, values: [], isRunning: true } })).toBeNull();
});

test('a baseline that wins is named in plain words', () => {
  expect(messagesOn(scoresWith({ wide: 9, random: 0.4, fixed: 1 }))).toEqual([]);
  expect(
    messagesOn(scoresWith({ wide: 9, random: -0.4, fixed: 1, swept: -0.6, 'random grouping': -0.05 })),
  ).toEqual([
    'This design loses to random phases, by 0.4\u00a0dB.',
    'A random grouping measures 0.05\u00a0dB better.',
    'The sweep measures 0.6\u00a0dB better, but takes four symbols.',
  ]);
});
