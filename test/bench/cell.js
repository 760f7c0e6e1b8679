// The cells against 3GPP's calibration, the presets against today's practice, and how that comparison scales.

import console from 'node:console';
import { rmSync } from 'node:fs';
import { performance } from 'node:perf_hooks';
import * as library from '../../dist/index.js';
import { CALIBRATED_CELL, CALIBRATION, calibrationOf } from './calibration.js';
import { command, cwd, rounded } from './command.js';
import { mean, roughly } from './rows.js';
import { withTrials } from './trials.js';

const inRows = (figures) =>
  Object.fromEntries(
    Object.entries(figures).map(([key, values]) => [
      key,
      values.map((value) => value.toPrecision(4)).join(', '),
    ]),
  );
const element = library.createDesign({ columns: 1, rows: 1, subarraySize: 1, groups: 1, polarizations: 2 });
for (const channel of ['uma', 'umi']) {
  const pathsOf = (seed) => library.simulate(element, { ...CALIBRATED_CELL, channel, snrDb: 0, seed }).paths;
  console.log(channel);
  console.table({
    ours: inRows(calibrationOf(pathsOf)),
    '3GPP': inRows(CALIBRATION[channel]['3GPP']),
  });
}

/** The weakest users set a cell's mean error, so this takes the mean of the users' decibels. */
const usersDb = ({ errors }) => mean(errors.map((error) => 10 * Math.log10(error)));
const timed = (trials) => ({
  'error (dB)': rounded(usersDb(trials), 2),
  'mean ms': roughly(mean(trials.times)),
});

for (const preset of ['3.5-ghz-macro', '7-ghz-macro']) {
  const { scenario, ...design } = library.createDesign({ preset });
  withTrials(design, { ...scenario, pilots: 32, snrDb: 5 }, 200, (baseline, measure) => {
    console.log(`${preset}: both ports at once, with the time that our code takes to compile`);
    console.table({
      ...(baseline && { 'the baseline, which ignores the squint': timed(baseline) }),
      'ours, ignoring it too': timed(measure({ pilots: 32 })),
      ours: timed(measure({ pilots: 32, carrierGhz: scenario.carrierGhz })),
    });
  });
}

const ALL = '--beam group-wise,fixed,swept,tracked';

function verdict(preset, flags) {
  command(`init --preset ${preset} --out design.json`);
  const { stdout, seconds, peakMb } = command(`sweep design.json ${flags} --jobs 2 --json`);
  console.log(`${preset} ${flags}: ${rounded(seconds, 1)} s, ${Math.round(peakMb)} MB`);
  console.table(
    JSON.parse(stdout).points.map((point) => ({
      beam: point.beam,
      lossDb: rounded(point.lossDb, 2),
      '±': rounded(point.lossCi95Db[1] - point.lossDb, 2),
      ...Object.fromEntries(
        ['lossMedianDb', 'loss90Db', 'rate', 'edgeRate', 'perfectRate', 'nmseDb', 'medianDb', 'medianMs'].map(
          (key) => [key, rounded(point[key], 2)],
        ),
      ),
      tiltsDeg: point.tiltsDeg?.length <= 4 ? point.tiltsDeg.join(' ') : point.tiltsDeg?.length,
    })),
  );
}

verdict('7-ghz-macro', `${ALL} --trials 200`);
verdict('7-ghz-macro', `${ALL} --trials 2000`);
verdict('7-ghz-macro', `${ALL} --trials 200 --pilots 272`);
verdict('7-ghz-macro', '--beam group-wise --trials 2000 --shifter-loss-db 1.5');
verdict('3.5-ghz-macro', `${ALL} --trials 1000`);
verdict('street', `${ALL} --trials 200`);

const design = library.createDesign({ preset: '7-ghz-macro' });
const estimate = library.createEstimator(design);
const USERS = 200;
const ms = { 'a user, its h and its y': 0, 'its estimate': 0 };
for (let seed = 0; seed < USERS; seed++) {
  const start = performance.now();
  const { observation } = library.simulate(design, { snrDb: 5, seed });
  const drawn = performance.now();
  estimate(observation);
  ms['a user, its h and its y'] += (drawn - start) / USERS;
  ms['its estimate'] += (performance.now() - drawn) / USERS;
}
console.table(ms);
rmSync(cwd, { recursive: true });
