// How the sweep command scales, and how often its interval holds the truth.

import console from 'node:console';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { parseDesign, runSweep } from '../../dist/index.js';
import { command, cwd, rounded } from './command.js';

command('init --pattern optimized --out design.json');
console.table(
  [1000, 20_000].map((trials) => {
    const [one, two] = [1, 2].map((jobs) =>
      command(`sweep design.json --trials ${trials} --jobs ${jobs} --json`),
    );
    return {
      trials,
      'one thread s': rounded(one.seconds, 1),
      'two threads s': rounded(two.seconds, 1),
      ratio: rounded(one.seconds / two.seconds, 2),
      'one thread MB': Math.round(one.peakMb),
      'two threads MB': Math.round(two.peakMb),
    };
  }),
);

const RUNS = 200;
const { design } = parseDesign(readFileSync(join(cwd, 'design.json')));
console.log(`${RUNS} runs of 200 trials, against 50,000 trials of another seed`);
console.table(
  [
    ['gw-sc-vbi', 5],
    ['nomp', 25],
  ].map(([estimator, snrDb]) => {
    const long = command(
      `sweep design.json --estimator ${estimator} --snr ${snrDb} --trials 50000 --seed 1000 --json`,
    );
    const [{ nmseDb, medianDb }] = JSON.parse(long.stdout).points;
    const runs = Array.from(
      { length: RUNS },
      (_, seed) => runSweep([design], { estimators: [estimator], snrDb: [snrDb], seed })[0],
    );
    const percent = (holds) => (100 * runs.filter(holds).length) / RUNS;
    return {
      estimator,
      snrDb,
      'mean dB': rounded(nmseDb, 2),
      'median dB': rounded(medianDb, 2),
      'covered %': percent(({ ci95Db: [low, high] }) => low <= nmseDb && nmseDb <= high),
      'marked as dominated %': percent(({ dominated }) => dominated),
    };
  }),
);
rmSync(cwd, { recursive: true });
