import { expect, test } from 'vitest';
import { narrowBeam } from '../../src/design/beams.ts';
import { combine, createCombiner } from '../../src/design/combiner.ts';
import { beamCentre } from '../../src/design/design.ts';
import { withArray } from '../../src/design/edits.ts';
import { superpose } from '../../src/design/steering.ts';
import { chainGain, columnGain, groupCombiners } from '../../src/metrics/beam-gain.ts';
import { range, toDb } from '../../src/numerics/scalars.ts';
import {
  anyDesign,
  between,
  combined,
  forAll,
  largestGap,
  pairs,
  steering,
  times,
  total,
} from '../support/dense.ts';
import { PAPER } from '../support/designs.ts';

test('h and F_a h match the dense formulas', () => {
  forAll([anyDesign, between(-1, 1), between(-1, 1)], (design, u, v) => {
    const dense = steering(design.array, u, v).map((entry) => times(entry, [0.3, -2]));
    const channel = superpose(design.array, [{ u, v, gain: { re: 0.3, im: -2 } }]);
    expect(largestGap(channel, dense)).toBeLessThan(1e-11);
    expect(
      largestGap(combine(createCombiner(design, 'group-wise'), channel), combined(design, dense)),
    ).toBeLessThan(1e-11);
  });
});

test('many waves add up as the dense formula has it', () => {
  forAll([anyDesign], ({ array }) => {
    const waves = range(70).map((k) => ({ u: Math.sin(k), v: Math.cos(3 * k), gain: { re: 1, im: k / 70 } }));
    const each = waves.map(({ u, v, gain }) =>
      steering(array, u, v).map((entry) => times(entry, [gain.re, gain.im])),
    );
    const dense = each[0].map((_, i) => total(each.map((wave) => wave[i])));
    expect(largestGap(superpose(array, waves), dense)).toBeLessThan(1e-10);
  });
});

test('a narrow beam adds its elements in phase at its centre, below the horizon', () => {
  const beam = narrowBeam(PAPER, 1);
  expect(beamCentre(PAPER, 1)).toBeCloseTo(-7 / 16, 12);
  expect(columnGain(PAPER.array, beam, -7 / 16)).toBeCloseTo(6 * 12 ** 2, 9);
  // At its edge, 1/16 off centre: the Dirichlet kernel sin(Mx) / sin(x), with x = π d_z / 16.
  const edge = (Math.sin((12 * Math.PI) / 32) / Math.sin(Math.PI / 32)) ** 2 / 12;
  expect(chainGain(groupCombiners(PAPER)[0], -30)).toBeCloseTo(edge, 9);
});

test('the wide beam covers the whole interval, with less gain than a narrow one', () => {
  const gainsDb = [-30, -22, -15, -7, 0].map((elevation) =>
    toDb(chainGain(createCombiner(PAPER, 'wide'), elevation)),
  );
  expect(Math.min(...gainsDb)).toBeGreaterThan(0);
  expect(Math.max(...gainsDb)).toBeLessThan(toDb(12) - 2);
});

test.each(['group-wise', 'wide', 'random'])('two phase bits leave the %s beam only ±1 and ±j', (kind) => {
  const { banks } = createCombiner(withArray(PAPER, { phaseBits: 2 }), kind);
  for (const [re, im] of banks.flatMap(({ weights }) => pairs(weights))) {
    expect(Math.abs(re) + Math.abs(im)).toBeCloseTo(1, 12);
  }
});
