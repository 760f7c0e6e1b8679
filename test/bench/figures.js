// Draws the plots of docs/results.md by pressing the page's own buttons, and prints the numbers behind them.

import console from 'node:console';
import { readFileSync } from 'node:fs';
import { press, show, withStudio } from './browser.js';

const FIGURES = {
  'Vertical ambiguity of the three beams': 'vertical-ambiguity',
  'Convergence of the EDA': 'eda-convergence',
  'The optimized pattern': 'optimized-pattern',
  'Horizontal ambiguity by pattern': 'horizontal-ambiguity',
  'NMSE against SNR, by beam': 'snr-by-beam',
  'NMSE against paths, by beam': 'paths-by-beam',
  'NMSE against SNR, by estimator': 'snr-by-estimator',
  'NMSE against paths, by estimator': 'paths-by-estimator',
  'Run times of the estimators': 'run-times',
};

await withStudio(async (open) => {
  const page = await open();
  const saved = async (format) =>
    (await Promise.all([page.waitForEvent('download'), press(page, format)]))[0];
  await show(page, 'Experiments');
  for (const [title, name] of Object.entries(FIGURES)) {
    await page
      .getByRole('region', { name: 'Runs' })
      .getByRole('button', { name: 'The paper’s results' })
      .click();
    await press(page, title);
    await page.getByRole('heading', { name: title }).waitFor();
    if (/NMSE|Run times/.test(title)) {
      await page.getByRole('button', { name: 'Extend' }).waitFor();
      console.log(`${title}\n${readFileSync(await (await saved('CSV')).path())}`);
    }
    await (await saved('SVG')).saveAs(`docs/results/${name}.svg`);
  }
});
