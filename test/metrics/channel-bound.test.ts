import { Matrix, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import { direction } from '../../src/design/steering.ts';
import { createDesign } from '../../src/index.ts';
import { channelBound } from '../../src/metrics/channel-bound.ts';
import { anyDesign, combined, dot, forAll, steering, times, total } from '../support/dense.ts';
import { PAPER, ROOFTOP } from '../support/designs.ts';
import { soundingOf } from '../support/scenarios.ts';

const WAVES = [
  { ...direction(20, -10), gain: { re: 1, im: 0 } },
  { ...direction(-35, -21), gain: { re: 0, im: 0.1 } },
];

test('with a chain for each antenna, each of the 4K real unknowns costs σ²/2', () => {
  const digital = soundingOf(createDesign({ columns: 16, rows: 8, subarraySize: 1 }));
  expect(channelBound(digital, WAVES.slice(0, 1), 3)).toBeCloseTo((4 * 3) / 2 / (16 * 8), 10);
});

// From a separate NumPy implementation, which inverts the dense Fisher matrix.
test.each([
  [PAPER, 4.7732913e-4],
  [ROOFTOP, 5.4307814e-3],
])('agrees with NumPy in case %#', (design, bound) => {
  expect(channelBound(soundingOf(design), WAVES, 2) / bound).toBeCloseTo(1, 6);
});

test('one beam and one chain for each column cannot measure elevation, so there is no bound', () => {
  expect(channelBound(soundingOf(createDesign({ subarraySize: 72, groups: 1 })), WAVES, 1)).toBeNull();
});

test('equals the dense formula', () => {
  forAll([anyDesign.filter(({ array }) => array.rows >= 3 * array.subarraySize)], (design) => {
    const { rows } = design.array;
    const paths = WAVES.map(({ u, v, gain }) =>
      steering(design.array, u, v).map((entry) => times(entry, [gain.re, gain.im])),
    );
    const factors = [() => [1, 0], () => [0, 1], (i) => [0, Math.floor(i / rows)], (i) => [0, i % rows]];
    const derivatives = paths.flatMap((path) =>
      factors.map((factor) => path.map((entry, i) => times(entry, factor(i)))),
    );
    const gram = (vectors) => new Matrix(vectors.map((a) => vectors.map((b) => dot(a, b)[0])));
    const channel = paths[0].map((entry, i) => total([entry, paths[1][i]]));
    const trace = solve(gram(derivatives.map((each) => combined(design, each))), gram(derivatives)).trace();
    expect(channelBound(soundingOf(design), WAVES, 2) / (trace / dot(channel, channel)[0])).toBeCloseTo(1, 4);
  });
});

test('with two ports, which share each path’s direction, it equals the dense formula', () => {
  const waves = WAVES.map((wave, k) => ({
    ...wave,
    ports: [
      { re: 0.2, im: 0 },
      { re: 1.4 * k, im: 1.4 * (1 - k) },
    ],
  }));
  forAll([anyDesign.filter(({ array }) => array.rows >= 3 * array.subarraySize)], (design) => {
    const { rows } = design.array;
    const atPorts = ({ u, v, gain, ports }, factor) =>
      ports.map(({ re, im }, port) =>
        steering(design.array, u, v).map((entry, i) =>
          [[gain.re, gain.im], [re, im], factor(i, port)].reduce(times, entry),
        ),
      );
    const factors = [
      ...[0, 1].flatMap((own) => [
        (_, port) => [Number(port === own), 0],
        (_, port) => [0, Number(port === own)],
      ]),
      (i) => [0, Math.floor(i / rows)],
      (i) => [0, i % rows],
    ];
    const derivatives = waves.flatMap((wave) => factors.map((factor) => atPorts(wave, factor)));
    const gram = (vectors) => new Matrix(vectors.map((a) => vectors.map((b) => dot(a, b)[0])));
    const seen = derivatives.map((ports) => ports.flatMap((each) => combined(design, each)));
    const trace = solve(gram(seen), gram(derivatives.map((ports) => ports.flat()))).trace();
    const [first, second] = waves.map((wave) => atPorts(wave, () => [1, 0]).flat());
    const channel = first.map((entry, i) => total([entry, second[i]]));
    const sounding = soundingOf({ ...design, array: { ...design.array, polarizations: 2 } });
    expect(channelBound(sounding, waves, 2) / (trace / dot(channel, channel)[0])).toBeCloseTo(1, 4);
  });
});
