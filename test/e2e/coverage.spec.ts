import { expect } from '@playwright/test';
import axe from 'axe-core';
import { createDesign, runSweep, serializeDesign } from '../../dist/index.js';
import { expectAccessible } from './axe.ts';
import { shown, test, WITH_TRIALS } from './studio.ts';

const PANEL = createDesign({ columns: 4, rows: 6, subarraySize: 3, groups: 2 });
const IN_CELL = { ...PANEL, scenario: { channel: 'uma', pilots: 2 } };

const finished = (studio) => expect(studio.panel('Verdict')).toHaveAttribute('aria-busy', 'false');
const dotsOf = (studio) =>
  studio.plot('Map of the users').locator('.scatterlayer .trace').nth(-2).locator('.point');

test('on other channels it says what it needs, and a study is one click', async ({ studio, page }) => {
  await studio.show('Coverage');
  await expect(studio.panel('Verdict')).toContainText('needs the users of a cell or of an imported site');
  await page.evaluate(axe.source);
  await expectAccessible(page);
  await page.getByRole('button', { name: /^7 GHz macro/ }).click();
  await expect(studio.panel('Verdict')).toContainText('Measuring');
  await expect(studio.field('Goal')).toHaveValue('loss');
  await page.keyboard.press('Control+z');
  await studio.show('Coverage');
  await studio.button('Use an urban macro cell').click();
  await expect(studio.scenario()).toContainText('UMa');
  await expect(studio.panelStep()).toContainText('64 × 72');
});

test.describe('on a small panel in a cell', () => {
  test.use({ opensWith: serializeDesign(IN_CELL) });

  test(
    'the verdict is that of a sweep, follows an edit, and leads to one user',
    WITH_TRIALS,
    async ({ studio, page }) => {
      await studio.button('See the verdict, and who gains').click();
      const [own, fixed] = runSweep([IN_CELL], { beams: ['group-wise', 'fixed'], trials: 200 });
      const verdict = studio.panel('Verdict');
      await finished(studio);
      await expect(verdict.getByRole('row', { name: /^This design/ })).toContainText(`1${shown(own.lossDb)}`);
      await expect(verdict.getByRole('row', { name: /^Best fixed/ })).toContainText(
        `1${shown(fixed.lossDb)}`,
      );
      await page.evaluate(axe.source);
      await expectAccessible(page);

      const before = await verdict.getByRole('table').textContent();
      await verdict.evaluate((region) => {
        window.firstChange = new Promise((resolve) =>
          new MutationObserver(() => resolve(region.textContent)).observe(region, {
            subtree: true,
            childList: true,
          }),
        );
      });
      await studio.setScenario({ 'Shifter loss (dB)': 2 });
      const marked = await page.evaluate(() => window.firstChange);
      expect(marked).toContain('Old figures');
      expect(marked).toContain(before);
      await finished(studio);
      await expect(verdict).toContainText(/loses to the best fixed tilt.*The rate falls/);
      await expect(page.getByText('Old figures')).toHaveCount(0);

      await studio.set('Colour', 'loss');
      await page.getByRole('slider', { name: /^User/ }).press('ArrowRight');
      const [, user, lossDb] = /User (\d+):.*loss ([\d.]+) dB/.exec(
        await page.getByRole('group', { name: 'One user' }).textContent(),
      );
      await studio.button('Open in Estimate').press('Enter');
      await expect(
        studio.resultRow('GW-SC-VBI').getByRole('cell', { name: lossDb, exact: true }),
      ).toBeVisible();

      await expect(studio.panel('One draw')).toContainText(`user ${user} of the Coverage view`);
      await expect(page.getByRole('tabpanel')).toBeFocused();

      await studio.show('Coverage');
      await expect(studio.field('Colour')).toHaveValue('loss');
      await expect(async () => {
        const { x, y } = await studio.centreOf(dotsOf(studio).last());
        await page.mouse.move(x + 1, y);
        await page.mouse.move(x, y);
        await expect(page.locator('.hovertext')).toContainText('loss', { timeout: 1000 });
      }).toPass();
      const [, hoveredDb] = /loss ([\d.]+) dB/.exec(await page.locator('.hovertext').textContent());
      await page.mouse.down();
      await page.mouse.up();
      await expect(
        studio.resultRow('GW-SC-VBI').getByRole('cell', { name: hoveredDb, exact: true }),
      ).toBeVisible();
    },
  );

  test(
    'a print that is asked for at once waits for the whole report',
    WITH_TRIALS,
    async ({ studio, page }) => {
      await page.evaluate(() => {
        window.printed = new Promise((resolve) => {
          window.print = () => resolve(document.querySelector('[data-printed]').cloneNode(true));
        });
      });
      await studio.button('Report').click();
      await studio.button('Print or save as PDF').click();
      const { text, pictures } = await page.evaluate(async () => {
        const report = await window.printed;
        return { text: report.textContent, pictures: report.querySelectorAll('img').length };
      });
      const [own] = runSweep([IN_CELL], { trials: 200 });
      expect(text).toMatch(
        /Against the best fixed tilt.*on 200 users.*dense comb.*23.dBm.*beam table.*ms for one user/,
      );
      expect(text).toContain(`This design1${shown(own.lossDb)}`);
      expect(text).not.toMatch(/…|so far|Provisional/i);
      expect(pictures).toBe(6);

      const [, first] = String(await studio.saved('Beam table')).split(/\r?\n/);
      const tiltDeg = shown(Number(first.split(',')[1]));
      await expect(page.getByRole('table', { name: 'Beam table' }).getByRole('cell').first()).toHaveText(
        tiltDeg,
      );
      expect(
        String(await studio.saved('Serving tilts'))
          .trim()
          .split('\n'),
      ).toHaveLength(1 + 16 * 3);
    },
  );

  test('a site without positions has its dots by direction', WITH_TRIALS, async ({ studio }) => {
    await studio.show('Coverage');
    await studio.import(
      'site.csv',
      'user,azimuth,elevation,power_db,delay_ns\n1,10,-20,-80,0\n2,-25,-5,-83,0',
    );
    await expect(studio.plot('Map of the users')).toContainText('Azimuth of the strongest path');
    await expect(dotsOf(studio)).toHaveCount(2);
    await expect(studio.panel('Verdict')).toContainText('the site’s 2 users');
  });
});

test('the keyboard has each of the scorecard’s terms explained', async ({ studio, page }) => {
  await studio.button('Details, and what the figures mean').focus();
  await page.keyboard.press('Tab');
  await expect(page.getByRole('tooltip')).toContainText('Normalized mean square error');
  await page.keyboard.press('ArrowDown');
  await expect(page.getByRole('tooltip').last()).toContainText(
    'The best other way to sound all users in one symbol',
  );
});
