// How `simulate` and `score` scale with the trials, on the paper's array.

import assert from 'node:assert/strict';
import console from 'node:console';
import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { command, cwd, rounded } from './command.js';

command('init --pattern random --out design.json');
console.table(
  ['npz', 'mat'].flatMap((format) =>
    [300, 3000].map((trials) => {
      const set = `set.${format}`;
      const simulated = command(`simulate design.json --trials ${trials} --out ${set}`);
      command(`estimate design.json ${set} --out estimates.npy`);
      const scored = command(`score ${set} estimates.npy --name Ours --json`);
      assert.equal(JSON.parse(scored.stdout).points[0].trials, trials);
      return {
        format,
        trials,
        'file MB': Math.round(statSync(join(cwd, set)).size / 2 ** 20),
        'simulate s': rounded(simulated.seconds, 1),
        'simulate MB': Math.round(simulated.peakMb),
        'score s': rounded(scored.seconds, 1),
        'score MB': Math.round(scored.peakMb),
      };
    }),
  ),
);
rmSync(cwd, { recursive: true });
