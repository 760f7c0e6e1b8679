import { expect, test } from 'vitest';
import { defaultTitle, runNames } from '../../src/studio/experiments-view/run-names.ts';
import { sweepOf } from '../support/sweeps.ts';
import { openTab, reload, runsOf, startRun } from '../support/tabs.ts';

const BY_SNR = 'GW-SC-VBI over SNR';

function namesOf(...changes) {
  const runs = changes.map((change, index) => {
    const sweep = sweepOf({ snrDb: [0, 10], ...change });
    return { id: `run ${index}`, startedAt: index, sweep, title: defaultTitle(sweep, 'snrDb') };
  });
  const names = runNames(runs);
  return runs.map(({ id }) => names[id]);
}

test.each([
  [{ estimators: ['omp', 'nomp'], beams: 'wide' }, [BY_SNR, 'OMP and NOMP over SNR, Wide']],
  [{ snrDb: 10 }, [BY_SNR, 'GW-SC-VBI at 10 dB SNR']],
  [{ snrDb: [5, 15] }, [`${BY_SNR}, SNR 0,10`, `${BY_SNR}, SNR 5,15`]],
  [{ paths: 4 }, [`${BY_SNR}, 10 paths`, `${BY_SNR}, 4 paths`]],
  [{ marginDeg: 3 }, [expect.stringContaining('search margin'), `${BY_SNR}, 3° search margin`]],
  [{ seed: 2 }, [`${BY_SNR}, seed 1`, `${BY_SNR}, seed 2`]],
  [{}, [`${BY_SNR} (1)`, `${BY_SNR} (2)`]],
])('beside a run with %j, the default names are %j', (change, names) => {
  expect(namesOf({}, change)).toEqual(names);
});

test('a name says only as much as tells its run apart', () => {
  expect(namesOf({}, { seed: 2 }, { paths: 4 })).toEqual([
    `${BY_SNR}, 10 paths, seed 1`,
    `${BY_SNR}, 10 paths, seed 2`,
    `${BY_SNR}, 4 paths`,
  ]);
});

test('names survive a reload and a tab that does not know them, and an empty one is the default', async () => {
  const tab = await openTab();
  await startRun(tab, 'By SNR', { trials: 2 });
  const other = await openTab(tab.browser);
  const [run] = runsOf(tab);
  const chosen = { name: 'Night', legend: { 'curve: GW-SC-VBI': { name: 'Ours', isShown: false } } };
  tab.runs.plot(run, chosen);
  other.runs.plot(run, { quantity: 'perfectRate' });
  const again = await reload(tab);
  expect(runsOf(again)).toMatchObject([{ ...chosen, quantity: 'perfectRate' }]);
  again.runs.plot(run, { name: '' });
  expect(runNames(runsOf(await reload(again)))).toEqual({ [run.id]: 'By SNR' });
});
