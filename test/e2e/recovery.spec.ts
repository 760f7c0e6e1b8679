import { expect } from '@playwright/test';
import { parseDesign, runSweep } from '../../dist/index.js';
import { shown, SMALL_ARRAY, test, WITH_TRIALS } from './studio.ts';
import { killAtSecondJob, stallOptimizer, whileHeld } from './worker-faults.ts';

const FAULT = 'A fault in Beam Studio';

/** Makes one of the browser's own methods throw on an argument, until the returned function is called. */
async function sabotage(page, ...call) {
  const mend = await page.evaluateHandle(([owner, method, argument]) => {
    const { prototype } = window[owner];
    const sound = prototype[method];
    prototype[method] = function (...given) {
      if (given[0] === argument) throw new Error('Planted fault');
      return sound.apply(this, given);
    };
    return () => (prototype[method] = sound);
  }, call);
  return () => mend.evaluate((call) => void call());
}

/** Twelve edits with no pause, which end on the design that they began with. */
async function editRapidly(page) {
  for (let round = 0; round < 3; round++)
    for (const key of ['Control+z', 'Control+z', 'Control+y', 'Control+y']) await page.keyboard.press(key);
}

const measured = async (studio, settings) =>
  shown(runSweep([parseDesign(JSON.stringify(await studio.exported())).design], settings)[0].nmseDb);

test.use(SMALL_ARRAY);

test.describe('a crash', () => {
  test.use({ expectedError: /Planted fault/ });

  test('in a panel or a plot leaves the others and the design intact', async ({ studio, page }) => {
    // Of the panels on screen, only the scorecard calls this.
    let mend = await sabotage(page, 'Number', 'toPrecision', 3);
    await studio.pattern('Interleaved');
    await expect(page.getByRole('alert')).toHaveText([/A fault in Beam Studio.*Planted fault/]);
    await expect(studio.panel('Scorecard')).toBeHidden();
    await studio.type('Groups', 4);
    await expect(page.getByRole('slider')).toHaveCount(5);
    await mend();
    await studio.button('Try again').click();
    await expect(studio.panel('Scorecard').getByRole('table').first().getByRole('rowheader')).toHaveCount(4);

    const design = await studio.exported();
    mend = await sabotage(page, 'HTMLCanvasElement', 'getContext', '2d');
    await studio.button('Plot menu: Vertical ambiguity').click();
    await studio.type('Azimuth θ₀ (°)', 30);
    await studio.close();
    await expect(studio.panel('Vertical ambiguity').getByText(FAULT)).toHaveCount(2);
    await studio.curves('Cut through');
    expect(await studio.exported()).toEqual(design);
    await mend();
    await studio.button('Undo').click();
    await expect(studio.plot('map of the group-wise beam').locator('canvas')).toBeAttached();
    await expect(page.getByText(FAULT)).toHaveCount(0);
  });
});

test(
  'a killed worker is replaced: a lost run is reported, and no trial is lost',
  WITH_TRIALS,
  async ({ studio, page }) => {
    await page.goto('about:blank');
    await killAtSecondJob(page, 'trials');
    await killAtSecondJob(page, 'estimator');
    await page.goto('/');
    await expect(studio.verdict()).toContainText(
      new RegExp(`${await measured(studio, { trials: 2000 })}.*2,000 trials`),
    );
    await studio.show('Estimate');
    await expect(studio.panel('Result')).toContainText('this run is lost');
    await studio.result('OMP');
    await studio.estimate();
  },
);

test(
  'rapid edits during every kind of run leave only current results',
  WITH_TRIALS,
  async ({ studio, page }) => {
    await studio.setPanel({ 'Subarray size': 4 });
    await studio.pattern('Contiguous');
    const design = await studio.exported();

    await test.step('the optimizer and the live NMSE', async () => {
      await stallOptimizer(page);
      await studio.setGoal('isl');
      await studio.button('Optimize').click();
      await expect(studio.panel('Optimizer')).toContainText('Generation 5 of');
      await editRapidly(page);
      await studio.button('Undo').click();
      await studio.button('Stop').click();
      await expect(studio.button('Apply result')).toBeVisible();
      await studio.button('Redo').click();
      await expect(studio.verdict()).toContainText(
        new RegExp(`${await measured(studio, { trials: 2000 })}.*2,000 trials`),
      );
    });

    await test.step('the estimators', async () => {
      const [before] = await studio.estimate();
      await page.getByRole('checkbox', { name: 'Turbo-VBI' }).check();
      await studio.button('Estimate').click();
      await editRapidly(page);
      await studio.show('Estimate');
      await expect.poll(async () => (await studio.result('GW-SC-VBI'))[0]).toBe(before);
    });

    await test.step('a sweep', async () => {
      await studio.show('Experiments');
      await studio.field('Values').fill('5');
      await studio.type('Trials at each point', 1500);
      await studio.button('Run').click();
      await editRapidly(page);
      await studio.show('Experiments');
      await expect(studio.button('Extend')).toBeVisible();
      await expect(page.getByRole('group', { name: 'Points' })).toContainText(
        await measured(studio, { trials: 1500 }),
      );
    });

    await test.step('an import and a search for the lowest error', async () => {
      await studio.show('Design');
      await whileHeld(page, 'reader', async () => {
        await studio.open('hill.csv', 'azimuth,elevation,power_db,phase\n10,20,0,0\n-25,31,-3,70');
        await editRapidly(page);
      });
      await studio.button('Import channels').click();
      await expect(page.getByRole('dialog')).toBeHidden();
      await studio.pattern('Random');
      await studio.pattern('Contiguous');
      await whileHeld(page, 'trials', async () => {
        const workers = page.workers().filter((worker) => worker.url().includes('/trials-'));
        await Promise.all(workers.map((worker) => worker.evaluate(() => close()).catch(() => {})));
        await studio.setGoal('nmse');
        await studio.button('Optimize').click();
        await expect(page.getByRole('progressbar', { name: 'Search done' })).toBeVisible();
        await editRapidly(page);
      });
      await expect(studio.panel('Optimizer')).toContainText('dB better');
      await studio.button('Undo').click();
    });
    expect({ ...(await studio.exported()), scenario: design.scenario }).toEqual(design);
  },
);
