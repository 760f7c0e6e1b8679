import { expect } from '@playwright/test';
import axe from 'axe-core';
import { createDesign, parseDesign, runSweep, serializeDesign } from '../../dist/index.js';
import { shown, test, WITH_TRIALS } from './studio.ts';

test('a study is one step, its flyout fits and refuses what cannot be, and a reload keeps it', async ({
  studio,
  page,
}) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await studio.panelStep().click();
  await page.getByRole('button', { name: /^7 GHz macro/ }).click();
  await expect(page.getByRole('dialog')).toContainText('768 antennas, 128 RF chains');
  await studio.button('Done').click();
  await page.keyboard.press('Control+z');
  await expect(studio.scenario()).toContainText('Sparse');
  await expect(studio.panelStep()).toContainText('64 × 72');
  await page.keyboard.press('Control+Shift+z');

  await studio.scenario().click();
  await expect(studio.field('Target SNR (dB)')).toHaveValue('5');
  await expect(studio.field('Number of paths')).toHaveCount(0);
  await expect(studio.button('Done')).toBeInViewport({ ratio: 1 });
  await page.evaluate(axe.source);
  expect((await page.evaluate(() => window.axe.run('[role=dialog]'))).violations).toEqual([]);
  for (const [label, value, message] of [
    ['Carrier (GHz)', 200, /from 0.5 to 100/],
    ['Mast height (m)', 1.5, /above 1.5/],
    ['Indoor share', 80, /from 0 to 1/],
  ]) {
    await studio.type(label, value);
    await expect(page.getByRole('alert')).toHaveText([message]);
    await expect(studio.field(label)).toHaveAccessibleDescription(message);
    await studio.field(label).press('Escape');
  }
  await studio.type('User power (dBm)', '');
  await expect(studio.field('SNR per antenna (dB)')).toBeVisible();
  await expect(studio.field('Noise figure (dB)')).toHaveCount(0);
  await page.reload();
  await expect(studio.scenario()).toContainText('7 GHz · no link budget');

  await studio.setScenario({ Channel: 'sparse' });
  await studio.show('Antenna');
  await studio.type('Carrier (GHz)', 140);
  await studio.scenario().click();
  await expect(studio.field('User power (dBm)')).toHaveCount(0);
  await studio.set('Channel', 'umi');
  await expect(page.getByRole('alert')).toHaveText([/from 0.5 to 100, not 140/]);
  await expect(studio.field('Channel')).toHaveValue('sparse');
});

test.describe('on a small panel in a cell', () => {
  const panel = createDesign({ columns: 4, rows: 4, subarraySize: 2, groups: 2, polarizations: 2 });
  test.use({
    opensWith: serializeDesign({ ...panel, scenario: { channel: 'uma', pilots: 2, shifterLossDb: 2 } }),
  });

  test(
    'the scorecard, Estimate and a sweep lead with the loss, as the library measures it',
    WITH_TRIALS,
    async ({ studio, page }) => {
      const { design } = parseDesign(JSON.stringify(await studio.exported()));
      const [own, fixed] = runSweep([design], { beams: ['group-wise', 'fixed'], trials: 200 });
      expect(await studio.measured()).toBe(shown(own.lossDb));
      const scorecard = studio.panel('Scorecard');
      await expect(scorecard).toContainText(`Best fixed tilt${shown(fixed.lossDb)} dB`);
      await expect(scorecard).toContainText(`Median loss ${shown(own.lossMedianDb)} dB`);
      await expect(scorecard).toContainText(/\d+% of the power arrives outside/);
      await expect(scorecard).toContainText(
        `the fixed tilt wins. Mean rate: design ${shown(own.rate)}, fixed tilt ${shown(fixed.rate)}`,
      );
      await expect(scorecard).not.toContainText('Oracle');

      await studio.show('Estimate');
      await expect(studio.panel('One draw')).toContainText(/This user’s SNR−?\d+\.\d dB/);
      await expect(studio.panel('Result').getByRole('columnheader').nth(6)).toHaveText('Loss (dB)');

      await studio.show('Experiments');
      await studio.set('Sweep over', 'shifterLossDb');
      await page.getByRole('textbox', { name: 'Values' }).fill('0,2');
      await page.getByRole('checkbox', { name: 'Sweep', exact: true }).check();
      await studio.type('Symbols of the sweep', 2);
      await studio.type('Trials at each point', 5);
      await studio.button('Run').click();
      await page.getByText('5 trials at each point.').waitFor();
      await expect(studio.field('Show')).toHaveValue('lossDb');
      await expect(page.getByRole('group', { name: 'Command line' })).toContainText(
        /--shifter-loss-db 0,2.*--beam group-wise,swept --symbols 2.*--channel uma/,
      );
      const [swept] = runSweep([design], { beams: 'swept', symbols: 2, shifterLossDb: 2, trials: 5 });
      await expect(
        page.getByRole('group', { name: 'Points' }).getByRole('row').last().getByRole('cell').nth(2),
      ).toHaveText(shown(swept.lossDb));
      await studio.set('Show', 'edgeRate');
      await expect(page.getByRole('group', { name: 'Paired difference' })).toContainText(
        /in mean rate.*Sweep of 2 tilts minus Group-wise beam/,
      );

      await expect(studio.field('Goal')).toHaveValue('loss');
    },
  );
});
