// The oracle LMMSE, the bound and the SGCS over the band, against their dense definitions.

import { inverse, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { sgcs } from '../../src/index.ts';
import { toWave } from '../../src/channels/paths.ts';
import { channelBound } from '../../src/metrics/channel-bound.ts';
import { rayOracle } from '../../src/metrics/ray-oracle.ts';
import { fromDb, range, sum, toDb } from '../../src/numerics/scalars.ts';
import { bandWave, delayed } from '../support/band.ts';
import { combined, dot, squared, times, total } from '../support/dense.ts';
import { SMALL } from '../support/designs.ts';
import { inverted } from '../support/matrices.ts';
import { soundingOf } from '../support/scenarios.ts';

/** The first three overlap in direction and in delay. */
const ROWS = [
  [40, -10, 0, 40, 20],
  [42, -12, -3, -100, 24],
  [40, -10, -8, 10, 27],
  [-25, -26, -6, 170, 140],
];
const WAVES = delayed(ROWS).map(toWave);
const NOISE = 30;
/** With the error that the parts of the band may leave, in dB. The last has a part for each pilot. */
const BANDS = [
  [{ pilots: 12, bandwidthMhz: 100, carrierGhz: null }, 1e-3],
  [{ pilots: 7, bandwidthMhz: 100, carrierGhz: null }, 1e-3],
  [{ pilots: 12, bandwidthMhz: 100, carrierGhz: 1 }, 0.1],
  [{ pilots: 6, bandwidthMhz: 100, carrierGhz: 0.25 }, 0.05],
];

const sent = (band, row) => bandWave(SMALL.array, band, row).flat();
const seen = (band, row) => bandWave(SMALL.array, band, row).flatMap((h) => combined(SMALL, h));
const gramOf = (columns) => columns.map((a) => columns.map((b) => dot(a, b)));

test.each(BANDS)('the oracle LMMSE is tr(Σ AᴴA) / tr(AᴴA P) on %o', (band, gapDb) => {
  // The columns hold the gains' sizes, so their prior is the identity.
  const [inChannel, inY] = [sent, seen].map((vectorOf) => gramOf(ROWS.map((row) => vectorOf(band, row))));
  const posterior = inverted(
    inY.map((row, k) => row.map(([re, im], l) => [re / NOISE + Number(k === l), im / NOISE])),
  );
  const [error] = total(
    range(4).flatMap((k) => range(4).map((l) => times(posterior[k][l], inChannel[l][k]))),
  );
  const expected = error / (band.pilots * 24 * 32 * sum(ROWS.map((row) => fromDb(row[2]))));
  expect(Math.abs(toDb(rayOracle(soundingOf(SMALL, band), WAVES)(NOISE) / expected))).toBeLessThan(gapDb);
});

test.each(BANDS)(
  'the bound has five unknowns for each path, by central differences, on %o',
  (band, gapDb) => {
    const derivatives = (vectorOf) =>
      new Matrix(
        ROWS.flatMap((row) =>
          range(5).map((unknown) => {
            const [above, below] = [1e-4, -1e-4].map((step) =>
              vectorOf(band, row.with(unknown, row[unknown] + step)).flat(),
            );
            return above.map((part, i) => (part - below[i]) / 2e-4);
          }),
        ),
      );
    const [inChannel, fisher] = [sent, seen].map(derivatives).map((rows) => rows.mmul(rows.transpose()));
    const waves = ROWS.map((row) => sent(band, row));
    const energy = sum(waves[0].map((_, i) => squared(total(waves.map((wave) => wave[i])))));
    const expected = ((NOISE / 2) * inverse(fisher).mmul(inChannel).trace()) / energy;
    expect(Math.abs(toDb(channelBound(soundingOf(SMALL, band), WAVES, NOISE) / expected))).toBeLessThan(
      gapDb,
    );
  },
);

test('the SGCS is each pilot’s own, as each has its own beam', () => {
  const actual = Float64Array.of(1, 0, 0, 1, 3, 0, 0, 0);
  // The first pilot is right but for a factor of 2j, and the second is 45° off.
  const estimated = Float64Array.of(0, 2, -2, 0, 1, 0, 1, 0);
  expect(sgcs(estimated, actual, 2)).toBeCloseTo((1 + 0.5) / 2, 12);
  expect(() => sgcs(estimated, actual, 3)).toThrow('cannot be split among 3 pilots');
});
