import { expect } from '@playwright/test';
import { parseDesign, runSweep } from '../../dist/index.js';
import { signed } from '../../src/design/wording.ts';
import { shown, SMALL_ARRAY, test } from './studio.ts';

async function sweptInNode(studio, settings) {
  const { design } = parseDesign(JSON.stringify(await studio.exported()));
  return runSweep([design], { trials: 2000, ...settings });
}

const measuredInNode = async (studio, settings) => (await sweptInNode(studio, settings))[0].nmseDb;

test.use({ cores: 2 });
test.use(SMALL_ARRAY);

test('the live NMSE is the library’s, follows the scenario, and is compared with pins that survive a reload', async ({
  studio,
  page,
}) => {
  await studio.scenario().click();
  await studio.type('Phase error (° rms)', 200);
  await expect(page.getByRole('alert')).toContainText('from 0 to 180');
  await studio.type('Phase error (° rms)', 20);
  await page.mouse.click(600, 20);
  const [{ nmseDb: before, oracleDb, sgcs }] = await sweptInNode(studio, { phaseErrorDeg: [20] });
  expect(await studio.measured()).toBe(shown(before));

  for (const [name, beam] of [
    ['One wide beam', 'wide'],
    ['Random phases', 'random'],
    ['Best fixed tilt', 'fixed'],
    ['Sweep, 4 symbols', 'swept'],
  ]) {
    const nmseDb = await measuredInNode(studio, { phaseErrorDeg: [20], beams: [beam], trials: 200 });
    await expect(studio.panel('Scorecard')).toContainText(`${name}${signed(nmseDb, 1)} dB`);
  }

  await expect(studio.panel('Scorecard')).toContainText(`Oracle LMMSE${signed(oracleDb, 1)} dB`);
  await expect(studio.panel('Scorecard')).toContainText(`SGCS ${sgcs.toFixed(4)}`);

  await studio.button('Pin').click();
  await studio.type('Pin’s name', '<b>start</b>');
  const pin = page.getByRole('listitem', { name: '<b>start</b>' });
  await expect(pin).toContainText('0.00 ± 0.00');
  const pinned = await studio.grouping();
  await studio.pattern('Interleaved');
  const after = await measuredInNode(studio, { phaseErrorDeg: [20] });
  expect(await studio.measured()).toBe(shown(after));
  await expect(pin).toContainText(`+${shown(after - before)} ±`);

  await page.reload();
  await studio.measured();
  await studio.button('Unpin').click();
  await studio.button('Pin again').click();
  await pin.getByRole('button', { name: 'Go back to this design' }).click();
  expect(await studio.grouping()).toEqual(pinned);
});

test('it goes before a sweep that would fill every worker for hours', async ({ studio, page }) => {
  await studio.show('Experiments');
  await page.getByRole('checkbox', { name: 'Turbo-VBI' }).check();
  await studio.type('Trials at each point', 500_000);
  await studio.button('Run').click();
  await expect(studio.panel('Result')).toContainText('left');
  await studio.show('Design');
  await studio.pattern('Random');
  expect(await studio.measured()).toBe(shown(await measuredInNode(studio, {})));
});
