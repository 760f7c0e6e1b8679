import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { exportDesign, parseChannels, parseDesign, runSweep } from '../../dist/index.js';
import { p2m } from '../support/path-files.js';
import { shown, test, WITH_TRIALS } from './studio.ts';

const fixture = (name) => readFileSync(`test/fixtures/${name}`);
const { design: TINY } = parseDesign(fixture('arrays/design.json'));

test.use({ opensWith: String(fixture('arrays/design.json')) });

test(
  'a path list is previewed, read otherwise, and used by every view',
  WITH_TRIALS,
  async ({ studio, page }) => {
    const file = p2m([[], [[75, -10, -80, 90]]]);
    await studio.drop('site.paths.p2m', file);
    const dialog = page.getByRole('dialog');
    await expect(studio.field('Link (receiver)')).toHaveValue('link all');
    await studio.field('Link (receiver)').selectOption({ label: '1' });
    await expect(dialog).toContainText('Link 1 has no paths');
    await expect(studio.button('Import channels')).toBeDisabled();
    await studio.field('Link (receiver)').selectOption({ label: '2' });
    await studio.field('Base station').selectOption('departure');
    await expect(dialog).toContainText(/azimuth 170\.000°.*behind the panel/);
    await studio.field('Base station').selectOption('arrival');
    await studio.type('Bearing of broadside (°)', 450);
    await expect(studio.button('Import channels')).toBeDisabled();
    await studio.field('Bearing of broadside (°)').fill('45');
    await expect(dialog).toContainText('azimuth 30.000°, elevation −10.000°');
    await studio.button('Import channels').click();

    const { channels: channel } = parseChannels(file, TINY, { link: '2', bearingDeg: 45 });
    const nmseOf = (trials) => shown(runSweep([TINY], { channel, trials })[0].nmseDb);
    await expect(studio.scenario()).toContainText('site.paths.p2m');
    const verdict = await studio.measured();
    const trials = Number(/([\d,]+) trials/.exec(await studio.verdict().innerText())[1].replace(',', ''));
    expect(verdict).toBe(nmseOf(trials));

    const [nmseDb] = await studio.estimate();
    expect(nmseDb).toBeLessThan(-10);
    await expect(studio.panel('True paths')).toContainText(/30\.00.*−10\.00/);

    await studio.show('Experiments');
    await studio.field('Values').fill('5');
    await studio.type('Trials at each point', 20);
    await studio.button('Run').click();
    await expect(studio.panel('Result')).toContainText(nmseOf(20));
    await expect(studio.panel('Result')).toContainText(
      '--channel site.paths.p2m --link 2 --side arrival --bearing 45',
    );

    const result = await studio.saved('JSON');
    await studio.showStored();
    await studio.button('Remove site.paths.p2m').click();
    await page.keyboard.press('Escape');
    await studio.button('Discard this run').click();
    await studio.open('result.json', result);
    await expect(studio.button('Extend')).toBeDisabled();
    await studio.open('site.paths.p2m', file);
    await studio.button('Import channels').click();
    await studio.button('Extend').click();
    await expect(studio.panel('Result')).toContainText(nmseOf(40));
  },
);

test('open headers are settled in the dialog, and a bad file changes nothing', async ({ studio, page }) => {
  await studio.open('ambiguous.csv', fixture('paths/ambiguous.csv'));
  await expect(page.getByRole('alert')).toContainText('The headers do not say');
  const answers = {
    'Azimuth column': 'theta',
    Angles: 'radians',
    'Vertical angle': 'horizon',
    Gain: 'power',
  };
  for (const [label, value] of Object.entries(answers)) await studio.field(label).selectOption(value);
  await expect(page.getByRole('dialog')).toContainText('azimuth 29.794°');
  await studio.field('Gain').press('Escape');
  await studio.open('cut.mat', fixture('arrays/octave-v7.mat').subarray(0, 900));
  await expect(page.getByRole('alert')).toContainText(/cut\.mat: .*cut short/);
  await expect(studio.scenario()).toContainText('Sparse, 10 paths');
});

test('a MAT file gives observations or channels, and the exports are the library’s', async ({
  studio,
  page,
}) => {
  await studio.open('octave.mat', fixture('arrays/octave-v7.mat'));
  await studio.field('Import as').selectOption('observations');
  await studio.button('Import observations').click();
  await studio.button('Estimate').click();
  await expect(studio.panel('Estimated paths')).toContainText(/30\.00\s*−10\.00\s*0\.0/);
  await studio.type('Number in the file', 2);
  await expect(studio.panel('Estimated paths')).toContainText(/30\.00\s*−10\.00\s*6\.0\s*90/);

  await studio.button('Read as…').click();
  await studio.field('Import as').selectOption('channels');
  await studio.button('Import channels').click();
  await expect(studio.scenario()).toContainText('octave.mat');
  expect((await studio.result('GW-SC-VBI'))[0]).toBeLessThan(-10);
  await studio.show('Design');
  await studio.setPanel({ Rows: 15 });
  await expect(studio.panel('Scorecard')).toContainText('for 8 columns × 12 rows, not 8 × 15');
  await studio.button('Undo').click();

  for (const format of ['mat', 'npz', 'csv']) {
    await studio.button('Other formats').click();
    expect(await studio.saved(`Combiner as ${format.toUpperCase()}`)).toEqual(
      Buffer.from(exportDesign(TINY, format)),
    );
    await expect(page.getByRole('menu')).toHaveCount(0);
  }
  await studio.button('Other formats').click();
  expect(JSON.parse(await studio.saved('JSON Schema')).required).toContain('grouping');
});
