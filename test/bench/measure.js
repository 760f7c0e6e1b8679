// Measures one estimator on a folder of trials. It has a process of its own, so the peak memory is its own.

import console from 'node:console';
import { openSync, readFileSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { performance } from 'node:perf_hooks';
import process from 'node:process';
import { createEstimator, nmse, parseDesign } from '../../dist/index.js';

const [folder, count, options] = process.argv.slice(2);
const { design } = parseDesign(readFileSync(join(folder, 'design.json')));
const { columns, rows, subarraySize, polarizations = 1 } = design.array;
const { pilots = 1 } = JSON.parse(options);
const estimate = createEstimator(design, JSON.parse(options));
const trials = openSync(join(folder, 'trials.bin'));
const [y, h] = [subarraySize, 1].map(
  (summed) => new Float64Array((2 * pilots * polarizations * columns * rows) / summed),
);
const [errors, times] = [[], []];
while (errors.length < Number(count)) {
  for (const vector of [y, h]) readSync(trials, vector);
  const start = performance.now();
  const { channel } = estimate(y);
  times.push(performance.now() - start);
  errors.push(nmse(channel, h));
}
console.log(JSON.stringify({ errors, times, peakMb: process.resourceUsage().maxRSS / 1024 }));
