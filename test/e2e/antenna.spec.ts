import { expect } from '@playwright/test';
import { faultsOfPicture } from './pictures.ts';
import { test } from './studio.ts';

test('the pattern, the sizes and the ground follow their fields, and what cannot be is refused', async ({
  studio,
  page,
}) => {
  await studio.show('Antenna');
  await studio.field('Of').selectOption('chain');
  // A line of M = 12 at half a wavelength has a directivity of M.
  await expect(studio.panel('Radiation pattern')).toContainText(
    '10.8 dBi in the ringed direction, without an element',
  );
  const ofChain = await studio.curves('Polar cut in azimuth');
  await studio.field('Of').selectOption('group');
  await studio.setPanel({ Element: 'tr38901' });
  await expect(studio.panel('Radiation pattern')).toContainText(
    /3\d\.\d dBi in the ringed direction, with the TR 38.901/,
  );
  await expect.poll(() => studio.curves('Polar cut in azimuth')).not.toBe(ofChain);

  await expect(studio.panel('Radiation pattern')).not.toContainText('grating');
  await studio.setPanel({ 'V spacing (λ)': 1 });
  // sin φ = −0.4375 + 1.
  await expect(studio.panel('Radiation pattern')).toContainText('A grating lobe lies at +34° elevation.');
  await studio.setPanel({ 'V spacing (λ)': 0.5, 'H spacing (λ)': 1 });
  await studio.type('Azimuth (°)', 40);
  // sin θ = sin 40° − 1 / cos φ.
  await expect(studio.panel('Radiation pattern')).toContainText('A grating lobe lies at −28° azimuth.');
  await studio.setPanel({ 'H spacing (λ)': 0.5 });

  await studio.field('Carrier (GHz)').pressSequentially('3,5');
  await page.keyboard.press('Enter');
  await expect(studio.field('Carrier (GHz)')).toHaveValue('3.5');
  await studio.type('Carrier (GHz)', 28);
  await expect(studio.panel('Size')).toContainText('Horizontal spacing0.5 λ5.35 mm');
  // The mast stands 25 − 1.5 m above the users, and 23.5 / tan 10° = 133.275.
  await studio.type('Farthest user (m)', 133.275);
  await expect(studio.scenario()).toContainText('−30° to −10°');
  await expect(studio.plot('from the mast to the ground')).toContainText('133.3 m');

  const good = await studio.exported();
  for (const [label, value, message] of [
    ['Mast height (m)', -3, 'height in metres'],
    ['Downtilt (°)', 120, 'downtilt in degrees'],
    ['Carrier (GHz)', 0, 'carrier in GHz'],
    ['Nearest user (m)', 500, 'nearer than the farthest'],
  ]) {
    await studio.type(label, value);
    await expect(studio.field(label)).toHaveAccessibleDescription(new RegExp(message));
    await studio.field(label).press('Escape');
  }
  expect(await studio.exported()).toEqual(good);
  await studio.type('Downtilt (°)', -15);
  await page.reload();
  await expect(studio.panel('Mast and users').getByRole('row').last()).toContainText(
    'Does not reach the ground',
  );
});

test('the pattern’s choices survive a reload, and its saved cuts are whole', async ({ studio, page }) => {
  await studio.show('Antenna');
  await studio.field('Of').selectOption('chain');
  await studio.field('Beam').selectOption('3');
  await studio.type('Azimuth (°)', 20);
  await page.reload();
  for (const [label, value] of Object.entries({ Of: 'chain', Beam: '3', 'Azimuth (°)': '20' }))
    await expect(studio.field(label)).toHaveValue(value);

  await expect(studio.plot('Polar cut in azimuth')).toContainText('Outer ring');
  await studio.button('Plot menu: Radiation pattern').click();
  for (const name of ['Polar cut in azimuth', 'Polar cut in elevation']) {
    const svg = await studio.saved(page.getByRole('group', { name }).getByRole('button', { name: 'SVG' }));
    expect(await faultsOfPicture(page, svg)).toEqual([]);
  }
});
