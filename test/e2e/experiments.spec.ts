import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect } from '@playwright/test';
import { SMALL_ARRAY, test } from './studio.ts';

const CURVES = 'The sweep’s curves';
const AWKWARD = '=1+1 <b>x</b> $(id) "q"';

const legendOf = ({ page }) => page.getByRole('group', { name: 'Legend' });

const inTerminal = (line) =>
  String(
    execFileSync(process.execPath, [resolve('dist/cli.js'), ...line.split(' ').slice(1)], {
      cwd: test.info().outputDir,
      stdio: 'pipe',
    }),
  );

/** Runs the command that the page shows, on the files that it offers. */
async function repeated(studio, flags) {
  const box = studio.page.getByRole('group', { name: 'Command line' });
  for (const name of await box.getByRole('button', { name: '.json' }).allTextContents())
    await studio.saved(name);
  return inTerminal(`${await box.locator('code').textContent()} ${flags}`);
}

/** Engines differ in the last bits of a logarithm. */
const figuresOf = (file) =>
  JSON.parse(file).points.map(({ design, trials, nmseDb, ci95Db, crbDb, oracleDb, sgcs }) => [
    design,
    trials,
    [nmseDb, ...ci95Db, crbDb, oracleDb, sgcs].map((db) => db?.toFixed(5)),
  ]);

test.use({ cores: 2 });
test.use(SMALL_ARRAY);
test.beforeEach(({ studio }) => studio.show('Experiments'));

test('a sweep of G that is extended gives what its command line gives, and names stay text', async ({
  studio,
  page,
}) => {
  await studio.type('Design name', AWKWARD);
  await studio.show('Design');
  await studio.button('Pin').click();
  await studio.setPanel({ 'Subarray size': 4 });
  await studio.show('Experiments');
  await studio.field('Sweep over').selectOption('groups');
  await studio.field('Values').fill('4:2');
  await expect(page.getByRole('alert')).toContainText('The range 4:2 is empty');
  await expect(studio.button('Run')).toBeDisabled();
  await studio.field('Values').fill('2:4');
  for (const name of ['Pin 1', 'Random']) await studio.field(name).check();
  await studio.type('Trials at each point', 30);
  await expect(studio.panel('Sweep')).toContainText(/12 points of 30 trials: about \d+ s/);
  await studio.button('Run').click();
  await studio.button('Extend').click();
  await expect(studio.panel('Result')).toContainText('60 trials at each point');
  await expect(studio.panel('Result')).toContainText('found by annealing');
  await expect(legendOf(studio)).toContainText(`Group-wise beam, ${AWKWARD}`);
  expect(figuresOf(await studio.saved('JSON'))).toEqual(figuresOf(await repeated(studio, '--json')));

  expect(String(await studio.saved('CSV')).split('\n')).toHaveLength(1 + 12 + 1);
  expect(String(await studio.saved('SVG'))).toMatch(/^<svg[^]*Number of groups G/);
  expect(String((await studio.saved('PNG')).subarray(1, 4))).toBe('PNG');

  await studio.button('Undo').click();
  await studio.show('Experiments');
  await expect(studio.panel('Result')).toContainText('Your design has changed since this run');
});

test('Stop keeps the trials so far, and Continue goes on from them after a reload', async ({
  studio,
  page,
}) => {
  await studio.field('Values').fill('5');
  await studio.type('Trials at each point', 1_000_000);
  await studio.button('Run').click();
  const stopWhenPast = async (trials) => {
    const cell = studio.panel('Result').getByRole('cell').nth(1);
    await expect
      .poll(async () => Number((await cell.textContent()).replaceAll(',', '')))
      .toBeGreaterThan(trials);
    await studio.button('Stop').click();
    await expect(studio.panel('Result')).toContainText('Stopped at');
    return studio.saved('JSON');
  };
  const { partial, points } = JSON.parse(await stopWhenPast(1));
  expect(partial).toBe(true);
  expect(String(await studio.saved('SVG'))).toMatch(/Cramér–Rao bound.*Unfinished/s);
  await studio.field('Draw Cramér–Rao bound').uncheck();
  expect(String(await studio.saved('SVG'))).not.toContain('Cramér–Rao bound');
  await page.reload();
  await expect(studio.panel('Result')).toContainText('Stopped at');
  expect(JSON.parse(await studio.saved('JSON')).points).toEqual(points);
  await studio.button('Continue').click();
  const figures = figuresOf(await stopWhenPast(points[0].trials));
  expect(figures).toEqual(figuresOf(await repeated(studio, `--trials ${figures[0][1]} --json`)));
});

test('the paper’s results take one click each, for its array and for the user’s design', async ({
  studio,
}) => {
  const drawn = {
    'Vertical ambiguity of the three beams': /Group-wise beam.*Wide beam.*Random beam/,
    'Convergence of the EDA': /Mean of the population/,
    'The optimized pattern': /Column/,
    'Horizontal ambiguity by pattern': /Optimized.*Contiguous.*Random/,
    'NMSE against SNR, by beam':
      /Group-wise beam, Optimized.*Group-wise beam, Contiguous.*Random beam.*Wide beam/,
    'NMSE against paths, by beam': /Number of paths/,
    'NMSE against SNR, by estimator': /as published.*Turbo-VBI/,
    'NMSE against paths, by estimator': /Number of paths/,
    'Run times of the estimators': /Time for one estimate/,
  };
  for (const [title, labels] of Object.entries(drawn)) {
    await studio.panel('Runs').getByRole('button', { name: 'The paper’s results' }).click();
    await studio.button(title).click();
    await expect(
      studio.panel('Result').locator('[role=img]').or(legendOf(studio)).filter({ hasText: labels }),
    ).toBeVisible();
  }
  await studio.field('For').selectOption('own');
  await expect(studio.panel('Result')).toContainText('100 trials at each point');
  await expect(studio.panel('Result')).toContainText('sweep small-array.json');
  await expect(studio.panel('Runs').getByRole('listitem')).toHaveCount(6);
  await studio.button('Discard this run').first().dblclick();
  await expect(studio.panel('Runs').getByRole('listitem')).toHaveCount(5);
  await studio.button('Bring back').click();
  await expect(studio.panel('Result')).toContainText('100 trials at each point');
  await studio.panel('Runs').getByRole('button', { name: 'The paper’s results' }).click();
  await studio.page.reload();
  await expect(studio.field('For')).toHaveValue('own');
});

test('a result file opens from any view, and a damaged one loses nothing', async ({ studio, page }) => {
  const stored = readFileSync('test/fixtures/result-v1.json', 'utf8');
  await studio.show('Design');
  await studio.open('night.json', stored);
  await studio.curves(CURVES);
  const { points } = JSON.parse(stored);
  await expect(studio.panel('Result')).toContainText(points[0].nmseDb.toFixed(2).replace('-', '−'));
  await studio.open('cut.json', stored.slice(0, -200));
  await expect(page.getByRole('alert')).toContainText('cut.json: This is not valid JSON');
  expect(JSON.parse(await studio.saved('JSON')).samples).toMatchObject(JSON.parse(stored).samples);
});
