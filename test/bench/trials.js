// Writes simulated trials to a folder, from which each contender reads the same observations.

import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import process from 'node:process';
import { serializeDesign, simulate } from '../../dist/index.js';

/** Undefined on a machine without one that has NumPy. */
export const PYTHON = ['python3', 'python'].find(
  (name) => spawnSync(name, ['-c', 'import numpy']).status === 0,
);

/** One thread, like ours, and without the settings that hold OpenBLAS to an older processor. */
const env = {
  ...process.env,
  OPENBLAS_NUM_THREADS: '1',
  OPENBLAS_CORETYPE: undefined,
  OPENBLAS_L2_SIZE: undefined,
};

const run = (program, script, ...rest) =>
  JSON.parse(execFileSync(program, [join(import.meta.dirname, script), ...rest], { env }));

/** Calls `use` with the baseline's errors and times, if there is one, and a function that measures ours. */
export function withTrials(design, scenario, count, use) {
  const folder = mkdtempSync(join(tmpdir(), 'beam-studio-bench-'));
  try {
    const variances = Array.from({ length: count }, (_, index) => {
      const { observation, channel, noiseVariance } = simulate(design, { ...scenario, seed: index + 1 });
      for (const vector of [observation, channel]) appendFileSync(join(folder, 'trials.bin'), vector);
      return noiseVariance;
    });
    writeFileSync(join(folder, 'design.json'), serializeDesign(design));
    writeFileSync(join(folder, 'noise.json'), JSON.stringify(variances));
    return use(
      PYTHON && run(PYTHON, 'measure_baseline.py', folder, scenario.pilots ?? 1),
      (options, most = count) =>
        run(process.execPath, 'measure.js', folder, Math.min(count, most), JSON.stringify(options)),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
