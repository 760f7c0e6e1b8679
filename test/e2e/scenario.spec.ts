import { expect } from '@playwright/test';
import { createDesign, parseDesign, runSweep, serializeDesign } from '../../dist/index.js';
import { parsed, shown, test, WITH_TRIALS } from './studio.ts';

const HEADER = 'azimuth,elevation,power_db,phase';

test('narrowing the edges leaves the users outside, and they count', WITH_TRIALS, async ({ studio }) => {
  const [low, high] = [await studio.centreOf(studio.edge(0)), await studio.centreOf(studio.edge(4))];
  const at = (degrees) => ({ x: high.x + (degrees * (high.x - low.x)) / 30, y: low.y });
  await studio.drag(high, at(-14));
  await expect(async () => {
    const from = await studio.centreOf(studio.edge(0));
    await studio.drag(from, at(-16));
    expect(Number(await studio.edge(0).getAttribute('aria-valuenow'))).toBeGreaterThan(-17);
  }).toPass();
  await expect(studio.scenario()).toContainText('−30° to 0°');
  await expect(studio.panel('Scorecard')).toContainText(/9\d% of the power arrives outside/);
  await expect(studio.verdict()).toContainText('±');
  // After any number of trials, `sweep` gives −3 to −8 dB here, and below −20 dB for users between the edges.
  expect(parsed(await studio.verdict().getByRole('definition').textContent())).toBeGreaterThan(-12);

  await studio.button('Stretch them to the users').click();
  const edges = (await studio.exported()).beams.elevationEdgesDeg;
  expect([edges[0], edges[4]]).toEqual([-30, 0]);
});

test('a typed sector stretches the edges, and a bad one is refused at its field', async ({
  studio,
  page,
}) => {
  await studio.setScenario({ 'Elevation from (°)': -20, 'Elevation to (°)': 5 });
  const good = await studio.exported();
  expect(good.scenario.elevationRangeDeg).toEqual([-20, 5]);
  expect([good.beams.elevationEdgesDeg[0], good.beams.elevationEdgesDeg[4]]).toEqual([-20, 5]);

  await studio.scenario().click();
  for (const typed of [10, 5, '']) {
    await studio.type('Elevation from (°)', typed);
    await expect(page.getByRole('alert')).toHaveText([
      typed ? /users’ elevation/ : /^Elevation from \(°\) is empty/,
    ]);
    await expect(studio.field('Elevation from (°)')).toHaveAttribute('aria-invalid', 'true');
    await studio.field('Elevation from (°)').press('Escape');
    await expect(page.getByRole('alert')).toHaveCount(0);
  }
  await studio.button('Done').click();
  expect(await studio.exported()).toEqual(good);
});

test('paths too weak to detect have no bound, and the page says why', async ({ studio }) => {
  // One strong path, and five that are lost in the noise.
  const paths = [0, 1, 2, 3, 4, 5].map((index) => `${10 * index},-10,${index && -55},0`);
  await studio.import('street.csv', [HEADER, ...paths].join('\n'));
  await studio.estimate();
  await expect(studio.resultRow('Bound and truth')).toContainText(/No bound: .*too weak to detect/);
  await expect(studio.resultRow('Oracle LMMSE')).toContainText(/−\d\d\.\d\d/);
});

test.describe('on a small panel', () => {
  // The cells' rows have 200 users each, so the panel is as small as it can usefully be.
  test.describe.configure({ timeout: 240_000 });
  // With fewer RF chains, one pilot could not tell CDL-C from noise.
  test.use({
    opensWith: serializeDesign(
      createDesign({ columns: 8, rows: 8, subarraySize: 2, groups: 2, polarizations: 2 }),
    ),
  });

  test(
    'one click measures the design on every channel, and can be stopped',
    WITH_TRIALS,
    async ({ studio, page }) => {
      const { design } = parseDesign(JSON.stringify(await studio.exported()));
      await studio.import('site.csv', `${HEADER}\n10,-20,0,0`);
      // One pilot that was typed in a cell stays for the cells' rows, which would otherwise get 32.
      await studio.setScenario({ Channel: 'uma', 'Pilot subcarriers': 1 });
      await studio.button('All channels').click();
      const table = page.getByRole('group', { name: 'Channels' });
      await expect(table.getByRole('rowheader')).toHaveText(
        [/Sparse/, ...'ABCDE'].map((name) => new RegExp(name)).concat(/UMa/, /UMi/, /site\.csv/),
      );
      await studio.button('Stop').click();
      await expect(page.getByRole('dialog')).toContainText('Stopped');
      await studio.button('Continue').click();
      await expect(page.getByRole('dialog')).toContainText('All measured', { timeout: 200_000 });

      const cells = await table
        .getByRole('row', { name: /^CDL-C/ })
        .getByRole('cell')
        .allTextContents();
      const trials = Number(cells.at(-1).replace(',', ''));
      const [{ nmseDb, oracleDb, sgcs }] = runSweep([design], {
        channel: 'cdl-c',
        estimators: ['cluster-vbi'],
        trials,
      });
      expect([cells[0].split(' ')[0], cells[2], cells[3], cells[7]]).toEqual([
        shown(nmseDb),
        shown(oracleDb),
        sgcs.toFixed(4),
        'Cluster-VBI',
      ]);
      expect(
        String(await studio.saved('CSV'))
          .trim()
          .split('\n'),
      ).toHaveLength(1 + 9);
    },
  );
});
