// Runs one search from a random grouping. It has a process of its own, so the peak memory is its own.

import console from 'node:console';
import { performance } from 'node:perf_hooks';
import process from 'node:process';
import { analyzeDesign, createDesign, optimizeGrouping } from '../../dist/index.js';

const [size, options] = process.argv.slice(2).map((text) => JSON.parse(text));
const figure = options.objective === 'psl' ? 'maxPslDb' : 'maxIsl';
const random = createDesign({ ...size, pattern: 'random' });
const start = performance.now();
let best;
for ({ best } of optimizeGrouping(random, options));
console.log(
  JSON.stringify({
    seconds: (performance.now() - start) / 1000,
    found: best.meetsSrlLimits ? best[figure] : null,
    random: analyzeDesign(random)[figure],
    peakMb: process.resourceUsage().maxRSS / 1024,
  }),
);
