import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect } from '@playwright/test';
import axe from 'axe-core';
import { openFile, parseChannels, parseDesign, serializeDesign } from '../../dist/index.js';
import { formatNpy } from '../../src/encoding/arrays/npy.ts';
import { toShareFragment } from '../../src/documents/share-link.ts';
import { test, WITH_TRIALS } from './studio.ts';

const fixture = (name) => readFileSync(`test/fixtures/${name}`);
const { design: TINY } = parseDesign(fixture('arrays/design.json'));
const FIRST_OF_THREE = 'azimuth 30.000°, elevation −10.000°, with −80.000 dB';

/** As a user drags it in. The drop is on another element than the last, as after a quick move or a redrawn plot. */
async function dropFolder(page, name) {
  const client = await page.context().newCDPSession(page);
  const data = { items: [], files: [resolve(`test/fixtures/cases/${name}`)], dragOperationsMask: 1 };
  const send = (type, x) => client.send('Input.dispatchDragEvent', { type, x, y: 300, data });
  await send('dragEnter', 400);
  await expect
    .poll(() => send('dragOver', 400).then(() => page.getByText('Drop a design').isVisible()))
    .toBe(true);
  await send('drop', 100);
}

test.use({ opensWith: String(fixture('arrays/design.json')) });

/** The scenario's channels are those that the library reads from the same bytes. */
async function expectImported(studio, name, file, reading) {
  await studio.button('Import channels').click();
  await expect(studio.scenario()).toContainText(name);
  const { digest } = parseChannels(await openFile(file), TINY, reading).channels;
  expect(JSON.parse(await studio.saved('Export JSON')).scenario.channel.digest).toBe(digest);
}

test('a dropped folder is one file, is tilted, and outlasts a failed import and a reload', async ({
  studio,
  page,
}) => {
  await dropFolder(page, 'deepmimo-v4');
  await expect(page.getByRole('dialog')).toContainText(FIRST_OF_THREE);
  await studio.type('Bearing of broadside (°)', 30);
  await studio.type('Downtilt (°)', 10);
  await expect(page.getByRole('dialog')).toContainText('azimuth 0.000°, elevation 0.000°');
  await studio.button('Import channels').click();
  await expect(studio.scenario()).toContainText('deepmimo-v4, 10° downtilt');
  const { scenario } = await studio.exported();
  expect([scenario.tiltDeg, scenario.channel.reading.tiltDeg]).toEqual([10, undefined]);

  await studio.open('site.pkl', fixture('kinds/site.pkl'));
  await expect(page.getByRole('alert')).toContainText('never run');
  await page.reload();
  await studio.scenario().click();
  await studio.button('Read as…').click();
  await expect(studio.field('Downtilt (°)')).toHaveValue('10');
  await expect(page.getByRole('dialog', { name: /^Import/ })).toContainText(
    'azimuth 0.000°, elevation 0.000°',
  );
  await studio.type('Downtilt (°)', 4);
  await expect(page.getByRole('dialog', { name: /^Import/ })).toContainText('elevation −6.000°');
  await studio.button('Cancel').click();
  await expect(studio.scenario()).toContainText('10° downtilt');
});

test('a link of release 0.2.0 to a tilted file shows its tilt everywhere, and turns the paths once', async ({
  studio,
  page,
}) => {
  const file = 'azimuth,elevation,power_db,phase\n0,-16,-80,0';
  const { channels } = parseChannels(file, TINY, { name: 'site.csv', tiltDeg: 6 });
  await page.goto(
    toShareFragment({ ...TINY, scenario: { channel: { ...channels, reading: { tiltDeg: 6 } } } }),
  );
  await expect(studio.scenario()).toContainText('site.csv, 6° downtilt');
  await studio.open('site.csv', file);
  await expect(studio.field('Downtilt (°)')).toHaveValue('6');
  await expect(page.getByRole('dialog')).toContainText('elevation −10.000°');
  await studio.button('Import channels').click();
  await expect(page.getByRole('dialog')).toBeHidden();
  expect((await studio.exported()).scenario.channel.digest).toBe(channels.digest);
  await studio.show('Estimate');
  await expect(studio.panel('True paths')).toContainText('−10.00');
  await studio.show('Antenna');
  await expect(studio.field('Downtilt (°)')).toHaveValue('6');
  await studio.button('Report').click();
  await expect(page.getByRole('dialog')).toContainText('25 m high, with 6° of downtilt. The tilt turns');
  await studio.close();
  await studio.setPanel({ Polarizations: '2' });
  await expect(studio.warnings()).toContainText('the second port gets the same power');
});

test('columns of any name get their roles, and the names stay text', async ({ studio, page }) => {
  const markup = '<img src=x onerror=alert(1)>';
  const file = `who;${markup};tilt;level\n7;30;-10;-80\n7;-12;-21;-86\n9;5;-5;-90`;
  await studio.open('odd.csv', file);
  const dialog = page.getByRole('dialog');
  await expect(studio.button('Import channels')).toBeDisabled();
  await studio.field('Column for azimuth').selectOption({ label: markup });
  await studio.field('Column for vertical angle').selectOption({ label: 'tilt' });
  await expect(dialog).toContainText(/“who” repeat.*No column gives the gain/);
  await studio.field('Column for gain').selectOption({ label: 'level' });
  await studio.field('Gain').selectOption('db');
  await studio.field('Column for link').selectOption({ label: 'who' });
  await expect(dialog).toContainText(`3 paths in 2 channels. The strongest is at ${FIRST_OF_THREE}`);
  await expect(dialog).toContainText(`azimuth “${markup}”`);
  await expect(dialog.locator('img')).toHaveCount(0);
  await page.getByText('Columns and units').click();
  await page.evaluate(axe.source);
  expect((await page.evaluate(() => window.axe.run('[role=dialog]'))).violations).toEqual([]);
  const columns = { azimuth: '2', elevation: '3', gain: '4', link: '1' };
  await expectImported(studio, 'odd.csv', file, { columns, gainScale: 'db', link: 'all' });
});

test('every refusal has a way on, and a new version of a file is taken whole', async ({ studio, page }) => {
  const [name, markup] = ['<img src=x>.csv', '<img src=y>'];
  const site = (link, users) =>
    [
      `${link},azimuth_deg,elevation_deg,power_db,phase_deg`,
      ...users.map((user) => `${user},30,-10,-80,90`),
    ].join('\n');
  const dialog = page.getByRole('dialog');
  await studio.open(name, site('who', ['a', markup]));
  await page.getByText('Columns and units').click();
  await studio.field('Column for vertical angle').selectOption({ label: 'azimuth_deg' });
  await expect(studio.button('Import channels')).toBeDisabled();
  await studio.button('Reset the settings').click();
  await expect(dialog).toContainText(FIRST_OF_THREE);

  await studio.type('Bearing of broadside (°)', 10);
  await studio.field('Bearing of broadside (°)').fill('25');
  await expect(dialog).toContainText('Bearing: 25°');
  await page.keyboard.press('Escape');
  await expect(dialog).toContainText('Bearing: 10°');

  await studio.field('Column for link').selectOption({ label: 'who' });
  await studio.field('Link (receiver)').selectOption({ label: markup });
  await studio.button('Import channels').click();
  await expect(studio.warnings()).toContainText(`${name}: Only link “${markup}” is taken`);

  await studio.open(name, site('user', [1, 2, 3]));
  await expect(dialog).toContainText(`“Link: ${markup}” and “Column for link: who” were not taken over`);
  await expect(dialog).toContainText('in 3 channels. The strongest is at azimuth 20.000°');
  await studio.button('Import channels').click();
  await expect(studio.scenario()).toContainText('3 channels');
  await studio.scenario().click();
  await expect(studio.field('Channel')).toContainText(`${name} (Link: ${markup}, Column for link: who)`);
  await expect(page.locator('img[src=x], img[src=y]')).toHaveCount(0);
});

test(
  'a site’s users stand where its file puts them, with the SNRs of its powers',
  WITH_TRIALS,
  async ({ studio, page }) => {
    await dropFolder(page, 'deepmimo-mast-transmits');
    await expect(studio.field('Base station')).toHaveValue('departure');
    await studio.type('Bearing of broadside (°)', 180);
    await expect(page.getByRole('dialog')).toContainText('until you type a user power under Scenario');
    await studio.button('Import channels').click();
    await expect(page.getByRole('dialog')).toBeHidden();
    await studio.setScenario({ 'User power (dBm)': -42 });
    await studio.show('Coverage');
    await studio.field('Colour').selectOption('snr');
    const users = () =>
      page.evaluate(() =>
        [...document.querySelectorAll('.js-plotly-plot')]
          .flatMap(({ data = [] }) =>
            data.filter(({ name, meta }) => name === 'Users' && meta.value.startsWith('SNR')),
          )
          .flatMap(({ x, y, customdata }) => x.map((_, dot) => [x[dot], y[dot], customdata[dot]]))
          .sort(([a], [b]) => a - b),
      );
    // The noise of a 30 kHz subcarrier is −124.23 dBm with a noise figure of 5 dB. The paths' powers add up to these gains.
    const at = (xM, yM, gainDb) => [
      expect.closeTo(xM, 1),
      expect.closeTo(yM, 1),
      expect.closeTo(-42 + gainDb + 124.23, 0),
    ];
    await expect.poll(users).toEqual([at(94.2, -24.5, -80.58), at(102.7, 14.7, -81.84)]);
  },
);

test('the dialog asks for axes, a polarization or a carrier only where a file needs them', async ({
  studio,
  page,
}) => {
  const settle = async (name, answers, reading) => {
    await studio.open(name, fixture(`kinds/${name}`));
    const asked = page
      .getByRole('dialog')
      .getByLabel(/^(Axis 3|Polarization$|Carrier)/)
      .filter({ visible: true });
    await expect(asked).toHaveCount(1);
    for (const [label, value] of Object.entries(answers)) await studio.set(label, value);
    await expect(page.getByRole('dialog').locator('[aria-invalid=true]')).toHaveCount(0);
    await expectImported(studio, name, fixture(`kinds/${name}`), reading);
  };
  await settle('h-bare-paths.npy', { 'Axis 3, of 3': 'path' }, { axes: 'count,antenna,path' });
  await settle(
    'h-alternating.npy',
    { Polarization: '2', 'Polarizations are': 'alternating' },
    { polarisation: 2, polarisationLayout: 'alternating' },
  );
  await settle('sionna-pair.npz', { 'Carrier for phases (GHz)': 3.5 }, { carrierPhaseGhz: 3.5, link: 'all' });
});

test('a matrix and a y are for the polarizations that they were read for', async ({ studio, page }) => {
  const designWith = (polarizations, scenario?) =>
    serializeDesign({ ...TINY, array: { ...TINY.array, polarizations }, scenario });
  const ones = (length) => Buffer.from(formatNpy(new Float64Array(6 * length).fill(1), [3, length], 'c16'));
  await studio.open('two.json', designWith(2));
  await studio.open('h.npy', ones(192));
  await expect(page.getByRole('dialog')).toContainText('Both polarizations are taken');
  await expect(page.getByLabel('Polarization', { exact: true })).toHaveCount(0);
  await page.getByLabel('Polarizations are').selectOption('alternating');
  await expect(page.getByRole('dialog')).toContainText('the two alternate');
  await studio.button('Import channels').click();
  await expect(studio.scenario()).toContainText('h.npy');
  const { scenario } = await studio.exported();
  expect(scenario.channel.panel.polarizations).toBe(2);

  await studio.open('y.npy', ones(64));
  await expect(page.getByRole('dialog')).toContainText('3 observations of 64 RF chains');
  await studio.button('Import observations').click();
  await expect(studio.field('Number in the file')).toBeVisible();
  await studio.open('one.json', designWith(1, scenario));
  await expect(page.getByText(/read for 2 polarizations/).first()).toBeVisible();
});
