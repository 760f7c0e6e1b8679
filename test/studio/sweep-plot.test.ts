import { expect, test } from 'vitest';
import { range } from '../../src/numerics/scalars.ts';
import { summariseAll } from '../../src/experiments/summary.ts';
import { wrappedLines, plainLabel } from '../../src/studio/experiments-view/chart.ts';
import { curvesOfAll } from '../../src/studio/experiments-view/result/drawn-curves.ts';
import { quantityAxis } from '../../src/studio/experiments-view/result/sweep-marks.ts';
import { sweepPlotOf } from '../../src/studio/experiments-view/result/sweep-plot.ts';
import { sweepOf } from '../support/sweeps.ts';

const runOf = (settings, name?) => ({
  title: name ?? 'A run',
  isNamed: Boolean(name),
  sweep: sweepOf({ snrDb: [0, 10], ...settings }),
});

const plotOf = (runs, legend = {}) =>
  sweepPlotOf(
    { axis: 'snrDb', quantity: 'nmseDb', legend },
    runs.flatMap(({ sweep }) => summariseAll(sweep)),
    curvesOfAll(runs, 'snrDb'),
  );

const upTo = (count) => range(count).map((index) => index + 1);
const legendOf = ({ groups }) => groups.map(({ title, entries }) => `${title} ${entries.length}`.trim());
const BEAMS = { beams: ['group-wise', 'random'] };
const ESTIMATORS = { estimators: ['nomp', 'omp'] };

test.each([
  [[{ ...BEAMS, paths: upTo(3) }], ['6']],
  [[{ ...BEAMS, paths: upTo(5) }], ['Number of paths 5', 'Beam 2']],
  [[{ ...BEAMS, ...ESTIMATORS, paths: upTo(5) }], ['Number of paths 5', 'Beam 2', 'Estimator 2']],
  [[{ ...BEAMS, ...ESTIMATORS, paths: upTo(9) }], ['Number of paths and estimator 18', 'Beam 2']],
  [[{ paths: upTo(24) }], ['24']],
  [[{ paths: upTo(6), phaseErrorDeg: upTo(6) }], ['36']],
  [
    [{ paths: upTo(4) }, { paths: upTo(4), estimator: 'omp' }],
    ['Number of paths 4', 'Estimator 2'],
  ],
  [[{ paths: upTo(7) }, { channel: 'cdl-c' }], ['8']],
])('with %j, the legend has the entries %j, and no two curves look alike', (settings, legend) => {
  const plot = plotOf(settings.map((each) => runOf(each)));
  expect(legendOf(plot)).toEqual(legend);
  for (const part of ['look', 'label'])
    expect(new Set(plot.curves.map((curve) => JSON.stringify(curve[part]))).size).toBe(plot.curves.length);
});

test('a run’s own name stands for all that sets it apart', () => {
  const few = plotOf([runOf({}, 'Ours'), runOf({ estimator: 'omp', ...BEAMS }, 'Theirs')]);
  expect(few.curves.map(({ label }) => label)).toEqual([
    'Ours',
    'Theirs, Group-wise beam',
    'Theirs, Random beam',
  ]);
  const many = plotOf([runOf({ paths: upTo(4) }, 'Ours'), runOf({ paths: upTo(4), estimator: 'omp' })]);
  expect(many.groups[1].entries.map(({ name }) => name)).toEqual(['Ours', 'A run, OMP']);
});

test('an entry’s name and tick reach all its curves', () => {
  const { curves } = plotOf([runOf({ ...BEAMS, paths: upTo(4) })], {
    'beam: Random beam': { name: 'Dice' },
    'paths: 2 paths': { isShown: false },
  });
  expect(curves.filter(({ isShown }) => !isShown).map(({ label }) => label)).toEqual([
    'Group-wise beam, 2 paths',
    'Dice, 2 paths',
  ]);
});

test('a long label is wrapped whole, and stays text', () => {
  expect(wrappedLines(`Random beam, OMP, 22 paths ${'x'.repeat(25)}`, 20)).toEqual([
    'Random beam, OMP,',
    '22 paths',
    'x'.repeat(20),
    'x'.repeat(5),
  ]);
  expect(plainLabel('<br> $a$', 4)).toBe('&#60;br&#62;<br>&#36;a&#36;');
});

test('times over several decades get ticks only at the powers of ten', () => {
  const tickOf = (...times) =>
    quantityAxis(
      {},
      'medianMs',
      times.map((medianMs) => ({ medianMs })),
    ).dtick;
  expect([tickOf(0, 2, 30), tickOf(0.5, 400)]).toEqual(['D2', 1]);
});
