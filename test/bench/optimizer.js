// Result and time of the EDA, on the paper's array.

import console from 'node:console';
import { performance } from 'node:perf_hooks';
import { createDesign, optimizeGrouping } from '../../dist/index.js';

function rowOf(seed) {
  const start = performance.now();
  const { best } = [...optimizeGrouping(createDesign(), { seed })].at(-1);
  const ms = Math.round(performance.now() - start);
  return { seed, 'worst ISL': Number(best.maxIsl.toFixed(4)), 'within SRL limits': best.meetsSrlLimits, ms };
}

console.log('The EDA, from the contiguous grouping');
console.table(Array.from({ length: 10 }, (_, index) => rowOf(index + 1)));
