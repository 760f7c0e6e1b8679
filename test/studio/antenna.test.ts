import { expect, test } from 'vitest';
import { panelLengths } from '../../src/studio/antenna-view/lengths.ts';
import { mastOf } from '../../src/studio/antenna-view/mounting.ts';
import { PRESETS } from '../../src/scenario/presets.ts';
import { PAPER } from '../support/designs.ts';
import { openTab, scenarioOf } from '../support/tabs.ts';

test('at 28 GHz, where λ = c / f = 10.707 mm, the paper’s array is 32 λ × 36 λ', () => {
  expect(
    Object.fromEntries(
      Object.values(panelLengths(PAPER.array, 28)).map(({ name, metric }) => [name, metric]),
    ),
  ).toMatchObject({
    'Horizontal spacing': '5.35 mm',
    Width: '343 mm',
    Height: '385 mm',
    // 2 (32² + 36²) λ
    'Far field from 2D²/λ': '49.7 m',
  });
});

test('the presets of real panels have the sizes that their names give', () => {
  const sizes = Object.values(PRESETS)
    .slice(-4)
    .map(({ name, array: { columns, rows, subarraySize, spacing } }) => {
      expect(name).toBe(`${columns} × ${rows} panel`);
      return [columns, rows, subarraySize, spacing.horizontal, spacing.vertical].join(' ');
    });
  expect(sizes).toEqual(['8 8 4 0.5 0.8', '8 12 3 0.5 0.8', '16 24 6 0.5 0.8', '16 64 4 0.5 0.5']);
});

test('a refused mast changes nothing, and the last good one comes back in the next tab', async () => {
  const tab = await openTab();
  expect(tab.workspace.changeScenario({ mastHeightM: 40, tiltDeg: 6 })).toBeNull();
  expect(tab.workspace.changeScenario({ mastHeightM: 10, tiltDeg: 100 })).toContain('downtilt');
  expect(mastOf(scenarioOf(await openTab(tab.browser)))).toEqual({ heightM: 38.5, tiltDeg: 6 });
});
