import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { parseChannels, parseDesign, runSweep, serializeDesign } from '../../dist/index.js';
import { newTab, shown, SMALL_ARRAY, test, WITH_TRIALS } from './studio.ts';
import { prefixWorker } from './worker-faults.ts';

test.use(SMALL_ARRAY);

const { design: DESIGN } = parseDesign(SMALL_ARRAY.opensWith);

/** Two users, each at two steps. The first user's paths lie close in angle, so only their delays can part them. */
const site = (delayNs) =>
  [
    'user,step,azimuth_deg,elevation_deg,power_db,phase_deg,delay_ns',
    ...[0, 1].flatMap((step) => [
      `1,${step},${30 + step},-10,0,0,0`,
      `1,${step},${33 + step},-12,-3,90,${delayNs}`,
      `2,${step},${5 + 9 * step},-3,0,45,0`,
    ]),
  ].join('\n');

const trialsOf = async (studio) =>
  Number(/([\d,]+) trials/.exec(await studio.verdict().textContent())[1].replace(',', ''));

test(
  'with no flags, the page, the command and the library give one figure',
  WITH_TRIALS,
  async ({ studio }, info) => {
    const [designFile, siteFile] = ['design.json', 'site.csv'].map((name) => info.outputPath(name));
    writeFileSync(designFile, SMALL_ARRAY.opensWith);
    writeFileSync(siteFile, site(40));
    async function expectOneFigure(flag, channel) {
      const onPage = await studio.measured();
      const trials = await trialsOf(studio);
      const words = [
        'dist/cli.js',
        'sweep',
        designFile,
        '--channel',
        flag,
        '--trials',
        `${trials}`,
        '--json',
      ];
      const { points } = JSON.parse(execFileSync(process.execPath, words, { stdio: 'pipe' }));
      expect([points, runSweep([DESIGN], { channel, trials })].map(([{ nmseDb }]) => shown(nmseDb))).toEqual([
        onPage,
        onPage,
      ]);
    }
    await studio.setScenario({ Channel: 'cdl-c' });
    await expectOneFigure('cdl-c', 'cdl-c');
    await studio.import('site.csv', site(40));
    await expect(studio.scenario()).toContainText('4 channels');
    await expectOneFigure(siteFile, parseChannels(site(40), DESIGN).channels);
  },
);

test(
  'two tables that differ only in their delays are both kept, each with its own figure',
  WITH_TRIALS,
  async ({ studio, page }) => {
    await page.evaluate(() => (navigator.storage.persist = async () => (sessionStorage.askedToKeep = true)));
    const delaysNs = [2, 150];
    for (const delayNs of delaysNs) {
      await studio.import('site.csv', site(delayNs));
      await expect(page.getByRole('dialog')).toBeHidden();
    }
    await studio.setScenario({ 'Pilot subcarriers': 32 });
    await page.reload();
    expect(await page.evaluate(() => sessionStorage.askedToKeep)).toBe('true');

    const figures = [];
    for (const [index, delayNs] of delaysNs.entries()) {
      await studio.setScenario({ Channel: `site.csv (${index + 1} of 2)` });
      figures.push(await studio.measured());
      const channel = parseChannels(site(delayNs), DESIGN).channels;
      expect(figures[index]).toBe(
        shown(runSweep([DESIGN], { channel, pilots: 32, trials: await trialsOf(studio) })[0].nmseDb),
      );
    }
    expect(figures[0]).not.toBe(figures[1]);
  },
);

test('a file that one tab imports is found when another chooses its design', async ({
  studio,
  page,
  context,
}) => {
  const other = await newTab(context);
  // As a tab that is asleep, it hears nothing of the first.
  await other.page.addInitScript(() => {
    for (const kind of ['storage', 'focus'])
      addEventListener(kind, (event) => event.stopImmediatePropagation());
  });
  await other.page.reload();
  await other.curves('Horizontal ambiguity of each group');
  const awake = await newTab(context);
  await awake.curves('Horizontal ambiguity of each group');
  await page.bringToFront();
  await studio.type('Design name', 'On my site');
  await studio.import('site.csv', site(40));

  await other.choose('Recent designs', 'On my site');
  await other.scenario().click();
  await expect(other.page.getByRole('list', { name: 'How it is read' })).toContainText('Link: all of 2');
  await awake.scenario().click();
  await expect(awake.field('Channel')).toContainText('site.csv');
});

test('a stored file outlasts the death of the worker that reads it', async ({ studio, page }) => {
  await studio.import('site.csv', site(40));
  await prefixWorker(
    page,
    'reader',
    `addEventListener('message', ({ data }) => data.path?.[0] === 'readAgain' && close());`,
  );
  await page.reload();
  await studio.scenario().click();
  await expect(page.getByRole('list', { name: 'How it is read' })).toContainText('Link: all of 2');
  await expect(page.getByText('could not be read')).toBeHidden();
});

test('a design whose file is stored under another reading is offered that file', async ({ studio, page }) => {
  await studio.import('site.csv', site(40));
  const { channels } = parseChannels(site(40), DESIGN, { name: 'site.csv', bearingDeg: 10 });
  await studio.open('turned.json', serializeDesign({ ...DESIGN, scenario: { channel: channels } }));
  await expect(studio.warnings()).toContainText('The stored file of that name does not give these channels');
  await studio.button('Use the stored file…').click();
  await studio.button('Import channels').click();
  await expect(page.getByRole('dialog')).toBeHidden();
  expect((await studio.exported()).scenario.channel.digest).toBe(channels.digest);
});
