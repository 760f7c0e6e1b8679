import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { test } from './studio.ts';

/** Some two thousand estimates, on a busy machine. */
const PATIENT = { timeout: 90_000 };
test.describe.configure({ timeout: 150_000 });
test.use({ cores: 2 });

const tick = (studio, name) => studio.page.getByRole('checkbox', { name, exact: true });

/** Clicks some tick boxes, and returns the names of those that are then ticked. */
async function toggle(studio, ...names) {
  await studio.button('Settings').click();
  for (const name of names) await tick(studio, name).click();
  const ticked = await studio.page.locator('label:has(input:checked)').allInnerTexts();
  await studio.button('Done').click();
  return ticked.map((name) => name.trim());
}

test('one press lowers the error as the command line does, in one undo step', async ({ studio }) => {
  await expect(studio.field('Goal')).toHaveValue('nmse');
  await expect(studio.field('Seed')).toBeHidden();
  const before = await studio.exported();
  await studio.button('Optimize').click();
  // Three beams of twelve elements just tile sin(−30°) to 0.
  await expect(studio.panel('Optimizer')).toContainText(
    /0\.\d dB better: 3 groups, from −30° to 0°/,
    PATIENT,
  );
  await expect(studio.panel('Scorecard').getByRole('list', { name: 'Warnings' })).toBeEmpty();
  // The middle one is a hair wider than its alias period, which the trials have weighed.
  await expect(studio.panel('Scorecard')).toContainText('so it accepted elevation aliases.');

  const { beams, grouping, optimization, scenario } = await studio.exported();
  expect(optimization.nmseAfterDb).toBeLessThan(optimization.nmseBeforeDb);
  expect(scenario).toEqual(before.scenario);
  await studio.button('Undo').click();
  expect(await studio.exported()).toEqual(before);
  await expect(studio.button('Undo')).toBeDisabled();

  const file = test.info().outputPath('start.json');
  writeFileSync(file, JSON.stringify(before));
  const printed = execFileSync(process.execPath, ['dist/cli.js', 'optimize', file, '--objective', 'nmse']);
  expect(JSON.parse(String(printed))).toMatchObject({ beams, grouping, optimization });
});

test('the ticks say what may change, a few users get a warning, and each goal’s figure is the scorecard’s', async ({
  studio,
}) => {
  await studio.useSmallArray();
  await studio.import('hill.csv', 'azimuth,elevation,power_db,phase\n10,20,0,0\n-25,31,-3,70');
  const before = await studio.exported();
  expect(await toggle(studio, 'Edges')).toEqual(['Grouping']);
  await toggle(studio, 'Grouping');
  await studio.button('Optimize').click();
  await expect(studio.panel('Optimizer')).toContainText('Nothing is free to vary');
  expect(await studio.exported()).toEqual(before);

  await toggle(studio, 'Edges');
  await studio.button('Optimize').click();
  await expect(studio.panel('Optimizer')).toContainText(/dB better.*only one user/, PATIENT);
  await expect(studio.panel('Optimizer').getByRole('cell').last()).toHaveText(await studio.measured());
  await expect(studio.panel('Optimizer')).toContainText(/95% interval is \d+\.\d to \d+\.\d dB/);
  const { grouping, beams } = await studio.exported();
  expect(grouping).toEqual(before.grouping);
  expect([beams.elevationEdgesDeg[0] <= 20, beams.elevationEdgesDeg.at(-1) >= 31]).toEqual([true, true]);
  expect(await toggle(studio, 'G')).toEqual(['Grouping', 'Edges', 'G']);
  await studio.button('Close this result').click();
  await expect(studio.panel('Optimizer')).toBeHidden();

  await studio.button('Undo').click();
  await studio.set('Goal', 'loss');
  await studio.button('Optimize').click();
  await expect(studio.panel('Optimizer')).toContainText('dB less loss', PATIENT);
  await expect(studio.panel('Scorecard')).toContainText('Mean beamforming loss');
  await expect(studio.panel('Optimizer').getByRole('cell').last()).toHaveText(await studio.measured());
});
