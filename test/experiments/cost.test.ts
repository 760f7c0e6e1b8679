import { expect, test } from 'vitest';
import { trialCost } from '../../src/experiments/cost.ts';
import { createDesign } from '../../src/index.ts';
import { PAPER } from '../support/designs.ts';
import { DEFAULT_SCENARIO, STREET } from '../support/scenarios.ts';

const costOf = (changes, design = PAPER) => trialCost(design, { ...DEFAULT_SCENARIO, ...changes });

test('the unit is a trial of distinct paths on the paper’s array, wherever the paths come from', () => {
  expect([costOf({}), costOf({ channel: STREET })]).toEqual([1, 1]);
  expect(costOf({}, createDesign({ columns: 640 }))).toBe(10);
});

// The order is that of the times in docs/results.md.
test('costs rise in the order in which the measured times do', () => {
  const costs = [
    {},
    { channel: 'cdl-c', estimator: 'gw-sc-vbi' },
    { pilots: 32 },
    { pilots: 32, carrierGhz: 3.5 },
    { pilots: 32, channel: 'cdl-c' },
    { pilots: 816 },
    { estimator: 'turbo-vbi' },
    { pilots: 816, channel: 'cdl-c' },
  ].map((changes) => costOf(changes));
  expect(costs).toEqual([...new Set(costs)].sort((a, b) => a - b));
});
