import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect } from '@playwright/test';
import { SMALL_ARRAY, test } from './studio.ts';

const NAME = '=1+1 <b>x</b> $y$';
const SET = ['design.json', '--snr', '0,10', '--trials', '20'];

const legendOf = ({ page }) => page.getByRole('group', { name: 'Legend' });

const inTerminal = (...words) =>
  String(
    execFileSync(process.execPath, [resolve('dist/cli.js'), ...words], {
      cwd: test.info().outputDir,
      stdio: 'pipe',
    }),
  );

/** OMP stands in for the user's estimator. */
function scored(...flags) {
  inTerminal('simulate', ...SET, ...flags, '--out', 'set.npz');
  inTerminal('estimate', 'design.json', 'set.npz', '--estimator', 'omp', '--out', 'estimates.npy');
  return inTerminal('score', 'set.npz', 'estimates.npy', '--name', NAME, '--json');
}

const gapsBetween = (...results) => {
  const [mine, ours] = results.map((result) => JSON.parse(result).points);
  return mine.map(({ nmseDb }, index) => new RegExp(`^\\+${(nmseDb - ours[index].nmseDb).toFixed(2)} ±`));
};

test.use({ cores: 2 });
test.use(SMALL_ARRAY);
test.beforeEach(() => {
  mkdirSync(test.info().outputDir, { recursive: true });
  writeFileSync(test.info().outputPath('design.json'), SMALL_ARRAY.opensWith);
});

test('a scored result is compared with ours in one press, and its name stays text', async ({
  studio,
  page,
}) => {
  const mine = scored();
  const gaps = gapsBetween(mine, inTerminal('sweep', ...SET, '--json'));
  const differences = page.getByRole('group', { name: 'Paired difference' });
  await studio.open('mine.json', mine);
  await expect(studio.panel('Result')).toContainText('scored from your own estimates');
  expect(String(await studio.saved('CSV'))).toContain(`"'${NAME}"`);

  await studio.button('Compare with GW-SC-VBI').click();
  await expect(differences.getByRole('cell')).toHaveText(gaps);
  await expect(differences.getByRole('rowheader')).toHaveText(`${NAME} minus GW-SC-VBI`);
  await expect(legendOf(studio).getByRole('listitem')).toContainText([NAME, 'GW-SC-VBI']);
  expect(String(await studio.saved('CSV')).split('\n')).toHaveLength(1 + 4 + 1);
  await studio.field('Show').selectOption('sgcs');
  await expect(differences).toContainText('in SGCS');
  await studio.button('Rename…').click();
  await studio.type('Name for mine.json', 'Learned');
  await studio.button('Done').click();
  await expect(differences.getByRole('rowheader')).toHaveText('Learned minus GW-SC-VBI');

  await page.getByRole('button', { name: 'Draw with' }).click();
  await page.getByRole('dialog').getByRole('checkbox').uncheck();
  await studio.button('Done').click();
  await expect(differences).toBeHidden();
  await expect(legendOf(studio)).not.toContainText('Learned');
});

test('the scored shards and a sweep open together, and are still drawn together after a reload', async ({
  studio,
  page,
}) => {
  const ours = inTerminal('sweep', ...SET, '--json');
  const files = { '1.json': scored('--shard', '1/2'), 'ours.json': ours, '2.json': scored('--shard', '2/2') };
  const gaps = gapsBetween(scored(), ours);
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), studio.button('Open').click()]);
  await chooser.setFiles(
    Object.entries(files).map(([name, text]) => ({
      name,
      mimeType: 'application/json',
      buffer: Buffer.from(text),
    })),
  );
  const cells = page.getByRole('group', { name: 'Paired difference' }).getByRole('cell');
  await expect(cells).toHaveText(gaps);
  await studio.showStored();
  await expect(page.getByRole('group', { name: 'Stored items' })).toContainText(
    /(?=.*ours\.json)(?=.*merged shards)/,
  );
  await page.reload();
  await expect(cells).toHaveText(gaps);
});

test('the page adds trials to a result with the user’s own weights', async ({ studio }) => {
  inTerminal('export', 'design.json', '--beam', 'random', '--out', 'mine.npz');
  const sweep = (trials) =>
    inTerminal('sweep', 'design.json', '--weights', 'mine.npz', '--trials', trials, '--json');
  await studio.open('weighted.json', sweep('10'));
  await studio.button('Extend').click();
  await expect(studio.panel('Result')).toContainText('20 trials at each point');
  await expect(studio.plot('The sweep’s curves')).toContainText('Your own beam');
  await expect(studio.panel('Result')).toContainText('Your own beam (mine.npz) minus Group-wise beam');
  await expect(studio.panel('Result')).toContainText('--weights mine.npz');
  const figuresOf = (file) => JSON.parse(file).points.map(({ nmseDb }) => nmseDb.toFixed(4));
  expect(figuresOf(await studio.saved('JSON'))).toEqual(figuresOf(sweep('20')));
});
