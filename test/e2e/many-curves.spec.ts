import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { serializeDesign } from '../../src/documents/design-file.ts';
import { PRESETS } from '../../src/scenario/presets.ts';
import { faultsOfPicture, faultsOfTexts } from './pictures.ts';
import { SMALL_ARRAY, test } from './studio.ts';

const CURVES = 'The sweep’s curves';
const AWKWARD = '=1+1 <b>x</b> $y$';

function resultFile(designs, snrDb) {
  mkdirSync(test.info().outputDir, { recursive: true });
  const files = designs.map((design, index) => {
    const path = test.info().outputPath(`${index}.json`);
    writeFileSync(path, serializeDesign(design));
    return path;
  });
  const flags = ['--snr', snrDb.join(), '--estimator', 'omp', '--trials', '2', '--json'];
  return execFileSync(process.execPath, ['dist/cli.js', 'sweep', ...files, ...flags], { stdio: 'pipe' });
}

test.use({ ...SMALL_ARRAY, viewport: { width: 1280, height: 720 } });

test.describe(() => {
  test.use({ cores: 2 });

  test('twenty curves keep the room, and their names reach the saved picture', async ({ studio, page }) => {
    await studio.show('Experiments');
    await studio.field('Values').fill('0:10:20');
    await studio.field('Also vary, with a curve for each value').selectOption('paths');
    for (const name of ['Random', 'OMP']) await studio.field(name).check();
    await studio.type('Trials at each point', 2);
    await studio.button('Run').click();
    await expect(studio.button('Extend')).toBeVisible();
    const lines = studio.plot(CURVES).locator('path.js-line');
    await expect(lines).toHaveCount(20);
    expect((await studio.plot(CURVES).locator('.nsewdrag').boundingBox()).height).toBeGreaterThan(360);
    const table = page.getByRole('group', { name: 'Points' });
    const isCut = (cells) => cells.some((cell) => cell.scrollWidth > cell.clientWidth);
    expect(await table.getByRole('rowheader').or(studio.panel('Result')).evaluateAll(isCut)).toBe(false);

    await studio.field('Draw OMP').uncheck();
    await expect(lines).toHaveCount(10);
    await studio.button('Rename…').click();
    await page.getByRole('dialog').getByRole('textbox').first().fill('Night run');
    await studio.type('Name for Random beam', AWKWARD);
    await studio.field('Name for OMP').fill('Given up');
    await page.keyboard.press('Escape');
    await studio.close();
    await studio.set('Show', 'lossMedianDb');
    await studio.set('Against', 'paths');
    await expect(studio.panel('Result').getByRole('heading', { level: 2 })).toHaveText(
      'Median loss against number of paths',
    );
    await expect(studio.panel('Runs')).toContainText('Night run');
    await expect(studio.field('Draw OMP')).not.toBeChecked();
    await expect(table.getByRole('rowheader').last()).toHaveText(`${AWKWARD}, OMP, 20 dB SNR`);
    const download = page.waitForEvent('download');
    const svg = String(await studio.saved('SVG'));
    expect((await download).suggestedFilename()).toBe('median-loss-against-number-of-paths-night-run.svg');
    expect(svg).toContain('=1+1 &#60;b&#62;x&#60;/b&#62; $y$');
    expect(svg).not.toContain('OMP');
  });
});

test('24 curves with long names are saved whole, as lines and as rows', async ({ studio, page }) => {
  const { grouping } = PRESETS.small;
  const designs = Array.from({ length: 24 }, (_, index) => ({
    ...PRESETS.small,
    name: `${'W'.repeat(48)} on the roof, after the second survey, no${index}`,
    grouping: grouping.with(index % 8, 0).with(8 + Math.floor(index / 8), 0),
  }));
  for (const snrDb of [[0, 10], [10]]) {
    await studio.open(`${snrDb.length}.json`, resultFile(designs, snrDb));
    await expect(studio.plot(CURVES)).toContainText(snrDb.length > 1 ? 'SNR per antenna' : 'no23');
    expect(await studio.plot(CURVES).evaluate(faultsOfTexts)).toEqual([]);
    const svg = String(await studio.saved('SVG'));
    expect(new Set(svg.match(/no\d+</g)).size).toBe(24);
    expect(await faultsOfPicture(page, svg)).toEqual([]);
  }
});
