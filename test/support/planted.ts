import { fromDb } from '../../src/numerics/scalars.ts';
import { combined, expj, sine, steering, times, total } from './dense.ts';

/** h and a noiseless y from the dense formulas, for paths of [azimuth, elevation, power in dB, phase]. */
export function planted(design, paths) {
  const waves = paths.map(([azimuth, elevation, powerDb, phaseDeg]) => {
    const gain = times([fromDb(powerDb / 2), 0], expj((phaseDeg * Math.PI) / 180));
    return steering(design.array, sine(azimuth) * sine(90 - elevation), sine(elevation)).map((entry) =>
      times(entry, gain),
    );
  });
  const channel = waves[0].map((_, i) => total(waves.map((wave) => wave[i])));
  return {
    channel: Float64Array.from(channel.flat()),
    y: Float64Array.from(combined(design, channel).flat()),
  };
}

export const figures = (paths) =>
  paths.map((path) => [path.azimuthDeg, path.elevationDeg, path.powerDb, path.phaseDeg]);

export const listed = (rows) => ({
  model: 'paths',
  paths: rows.map(([azimuthDeg, elevationDeg, powerDb, phaseDeg]) => ({
    azimuthDeg,
    elevationDeg,
    powerDb,
    phaseDeg,
  })),
});
