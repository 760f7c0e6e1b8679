// The scorecard and the report against the best fixed tilt. Expected figures are those of sweeps of the same users.

import { expect, test } from 'vitest';
import { createDesign } from '../../src/design/create-design.ts';
import { measurementOf } from '../../src/studio/measuring/live-sweep.ts';
import { onSameUsers, winnerOf } from '../../src/studio/measuring/same-users.ts';
import { servingNotesOf } from '../../src/studio/report/serving.ts';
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

test('a large shifter loss lets the fixed tilt win, and the report notes what the figures rest on', () => {
  const [design, fixed] = ['group-wise', 'fixed'].map((beam) => measure(beam, 40, { shifterLossDb: 10 }));
  const shown = onSameUsers({ design, fixed });
  expect(winnerOf(shown)).toBe('fixed');
  expect(winnerOf({ design: fixed, fixed: design })).toBe('design');
  expect(winnerOf({ design, fixed: design })).toBeNull();
  const notes = servingNotesOf(shown).join(' ');
  expect(notes).toMatch(
    /best fixed tilt is .*°.*one user at a time.*lowers the gain.*dense comb.*insertion loss/,
  );
  expect(notes).not.toContain('The scenario has');
});
