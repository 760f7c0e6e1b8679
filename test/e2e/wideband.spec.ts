import { expect } from '@playwright/test';
import { createEstimator, nmse, simulate } from '../../src/index.ts';
import { formatNpy } from '../../src/encoding/arrays/npy.ts';
import { toDb } from '../../src/numerics/scalars.ts';
import { PAPER } from '../support/designs.ts';
import { arraysIn } from '../support/npy.ts';
import { test } from './studio.ts';
import { stallAtFirstReport } from './worker-faults.ts';

const strongestEstimated = (studio) => studio.panel('Estimated paths').getByRole('row').nth(1);

test('several pilots show delays and the error over the band, with the library’s numbers', async ({
  studio,
  page,
}) => {
  await studio.setScenario({ 'Pilot subcarriers': 12, 'Carrier (GHz)': 28, 'SNR per antenna (dB)': 30 });
  await expect(studio.scenario()).toContainText('12 pilot subcarriers · 100 MHz · 28 GHz');
  await expect(studio.warnings()).toContainText('Delays beyond 120 ns alias');
  const band = { pilots: 12, carrierGhz: 28 };
  const { observation, channel } = simulate(PAPER, { snrDb: 30, ...band });
  expect((await studio.estimate())[0]).toBeCloseTo(
    toDb(nmse(createEstimator(PAPER, band)(observation).channel, channel)),
    0,
  );
  await expect(studio.panel('Result')).toContainText(
    /one pilot subcarrier only, so use GW-SC-VBI.*more energy/,
  );
  await expect(studio.plot('The error at each pilot subcarrier').locator('.point')).toHaveCount(12);
  await expect(studio.plot('in delay and power').locator('.point')).toHaveCount(20);

  await studio.type('Delay of path 1 (ns)', 101.3);
  await expect(strongestEstimated(studio)).toContainText('101.30');

  await studio.button('Other formats').click();
  expect(arraysIn(await studio.saved('Combiner as NPZ')).map(({ path }) => path[0])).toContain(
    'pilotOffsetsHz',
  );
  await studio.scenario().click();
  await studio.type('Carrier (GHz)', '');
  await studio.button('Done').click();
  await page.reload();
  await expect(studio.scenario()).toContainText('12 pilot subcarriers · 100 MHz · GW-SC-VBI');
  await expect(studio.field('Delay of path 1 (ns)')).toHaveValue('101.30');
});

test('a long estimate starts with its view, shows its progress, and stops', async ({ studio, page }) => {
  await stallAtFirstReport(page);
  await studio.setScenario({ 'Pilot subcarriers': 100 });
  await studio.show('Estimate');
  await expect(page.getByRole('progressbar', { name: 'Progress of GW-SC-VBI' })).toHaveAttribute(
    'value',
    /^0\.[1-9]/,
  );
  await studio.button('Stop').click();
  await expect(studio.resultRow('GW-SC-VBI')).toContainText('Press Estimate to run it.');
});

test('a measured y is read with the scenario’s pilots, and a sweep over pilots says what they carry', async ({
  studio,
}) => {
  const paths = [{ azimuthDeg: 30, elevationDeg: -48, powerDb: 0, phaseDeg: 0, delayNs: 42 }];
  const { observation } = simulate(PAPER, { snrDb: 60, pilots: 6, source: { model: 'paths', paths } });
  await studio.setScenario({ 'Pilot subcarriers': 6 });
  await studio.open('y.npy', formatNpy(observation, [1, 6, 384], 'c16'));
  await expect(studio.field('Axis 1, of 6')).toHaveValue('pilot');
  await studio.button('Import observations').click();
  await studio.button('Estimate').click();
  await expect(strongestEstimated(studio)).toContainText(/30\.00−48\.00.*42\.00/);

  await studio.setScenario({ Channel: 'CDL-C (NLOS)', 'Pilot subcarriers': 1 });
  await studio.show('Experiments');
  await studio.field('Sweep over').selectOption('Pilot subcarriers');
  await expect(studio.panel('Sweep')).toContainText('more of them also carry more energy');
  await expect(studio.panel('Sweep').getByRole('checkbox', { name: 'GW-SC-VBI', exact: true })).toBeChecked();
  await expect(studio.button('Run')).toBeEnabled();
});
