// The wideband model written out plainly. Complex numbers here are [re, im] pairs.

import fc from 'fast-check';
import { fromDb, range } from '../../src/numerics/scalars.ts';
import { between, combined, expj, sine, steering, times, total } from './dense.ts';

/** For each pilot: exp(−j2π f τ) · a(s u, s v), with the squint about the panel's centre and a phase of 0 at element 0. */
export function bandSteering(array, { pilots, bandwidthMhz, carrierGhz }, u, v, delayNs) {
  const { columns, rows, spacing } = array;
  const centre = Math.PI * (spacing.horizontal * u * (columns - 1) + spacing.vertical * v * (rows - 1));
  return range(pilots).map((pilot) => {
    const offsetHz = ((pilot - (pilots - 1) / 2) * bandwidthMhz * 1e6) / pilots;
    const scale = carrierGhz ? 1 + offsetHz / (carrierGhz * 1e9) : 1;
    const turn = expj(-2 * Math.PI * offsetHz * delayNs * 1e-9 + (1 - scale) * centre);
    return steering(array, scale * u, scale * v).map((entry) => times(entry, turn));
  });
}

/** Of a path of [azimuth, elevation, power in dB, phase, delay in ns], pilot by pilot. */
export function bandWave(array, band, [azimuth, elevation, powerDb, phaseDeg, delayNs]) {
  const gain = times([fromDb(powerDb / 2), 0], expj((phaseDeg * Math.PI) / 180));
  return bandSteering(array, band, sine(azimuth) * sine(90 - elevation), sine(elevation), delayNs).map((h) =>
    h.map((entry) => times(entry, gain)),
  );
}

/** h and a noiseless y. */
export function plantedOverBand(design, band, rows) {
  const waves = rows.map((row) => bandWave(design.array, band, row));
  const channel = waves[0].map((h, pilot) => h.map((_, i) => total(waves.map((wave) => wave[pilot][i]))));
  return {
    channel: Float64Array.from(channel.flat(2)),
    y: Float64Array.from(channel.map((h) => combined(design, h)).flat(2)),
  };
}

export const delayed = (rows) =>
  rows.map(([azimuthDeg, elevationDeg, powerDb, phaseDeg, delayNs]) => ({
    azimuthDeg,
    elevationDeg,
    powerDb,
    phaseDeg,
    delayNs,
  }));

/** Even, odd and prime counts, without squint and with up to 5% of it. */
export const anyBand = fc.record({
  pilots: fc.constantFrom(2, 3, 7, 12, 13, 22),
  bandwidthMhz: between(20, 200),
  carrierGhz: fc.constantFrom(null, 2, 28),
});
