import { expect, test } from 'vitest';
import { createDesign, optimizeDesign, parseDesign, serializeDesign, simulate } from '../../src/index.ts';
import { range } from '../../src/numerics/scalars.ts';
import { channelsIn, PANEL, siteFile } from '../optimization/sites.ts';
import { run, write } from '../support/command.ts';
import { npy } from '../support/npy.ts';

const SITE = siteFile(60, () => [-12, 5]);
write('panel.json', serializeDesign(PANEL));
write('site.csv', SITE);

const lowestError = (words) => run(`optimize panel.json --effort 0.03 ${words}`);

test('any number of jobs prints the library’s design for the whole file, with its record and scenario', () => {
  const expected = optimizeDesign(PANEL, { channel: channelsIn(SITE), snrDb: 10, effort: 0.03, seed: 4 });
  const [one, three] = [1, 3].map((jobs) =>
    lowestError(`--channel site.csv --snr 10 --seed 4 --jobs ${jobs}`),
  );
  expect(one).toMatchObject({ status: 0, stdout: serializeDesign(expected.design) });
  expect(three.stdout).toBe(one.stdout);
  expect(one.stderr).toContain(expected.summary);
  expect(one.stderr).not.toContain('warning');

  const { design, warnings } = parseDesign(one.stdout);
  expect(warnings).toEqual([]);
  expect(design.scenario).toMatchObject({ snrDb: 10, channel: { name: 'site.csv', count: 60 } });
  expect(design.optimization).toEqual({ ...expected.design.optimization, objective: 'nmse', seed: 4 });
  expect(design.optimization.nmseAfterDb).toBeLessThan(design.optimization.nmseBeforeDb);
});

test('--objective loss gives the library’s design with any number of jobs, and a link budget implies it', () => {
  const options = { channel: channelsIn(SITE), objective: 'loss', effort: 0.03 };
  const { stdout } = lowestError('--channel site.csv --objective loss --jobs 3');
  expect(stdout).toBe(serializeDesign(optimizeDesign(PANEL, options).design));

  write('weak.csv', 'azimuth_deg,elevation_deg,power_db\n10,20,-110');
  const implied = lowestError('--channel weak.csv --user-power-dbm 23 --vary edges --jobs 1');
  expect(JSON.parse(implied.stdout).optimization.objective).toBe('loss');
});

test('analyze names the faults of a design that measured best, and advises nothing', () => {
  const optimization = { method: 'predict-and-measure', objective: 'nmse', seed: 1, settings: {} };
  write('best.json', serializeDesign({ ...createDesign({ groups: 1 }), optimization }));
  expect(run('analyze best.json').stdout).toMatch(
    /ISL: \S+\nOptimize chose.*accepted elevation aliases\.\n$/,
  );
});

test('--link takes one user, with a warning, and --vary and --lock hold the rest', () => {
  const { stdout, stderr } = lowestError(
    '--channel site.csv --link 3 --vary grouping,edges --lock 0:5 --jobs 1',
  );
  expect(stderr).toMatch(/warning: There is only one user/);
  const { beams, grouping } = parseDesign(stdout).design;
  expect(beams.elevationEdgesDeg).toHaveLength(3);
  expect(grouping).not.toEqual(PANEL.grouping);
  expect(grouping.slice(0, 6)).toEqual(PANEL.grouping.slice(0, 6));
});

test('clusters get Cluster-VBI unless another is named, and so does a sweep of the result', () => {
  const [automatic, named, other] = ['', '--estimator cluster-vbi', '--estimator gw-sc-vbi'].map((flag) =>
    lowestError(`--channel cdl-c --vary grouping --jobs 1 ${flag}`.trim()),
  );
  const recordOf = ({ stdout }) => parseDesign(stdout).design.optimization;
  expect(recordOf(automatic)).toEqual(recordOf(named));
  expect(recordOf(automatic)).not.toEqual(recordOf(other));

  write('fitted.json', automatic.stdout);
  expect(run('sweep fitted.json --trials 2 --jobs 1').stdout).toContain('cluster-vbi');
});

test('a matrix has no links, and gets no warning about them', () => {
  const source = { model: 'sparse', pathCount: 1, elevationRangeDeg: [5, 12] };
  write('h.npy', npy(range(32).map((seed) => simulate(PANEL, { snrDb: 5, seed, source }).channel)));
  const { status, stderr } = lowestError('--channel h.npy --jobs 1');
  expect(status).toBe(0);
  expect(stderr).toMatch(/dB better/);
  expect(stderr).not.toMatch(/warning|link/);
});

test.each([
  ['--objective nmse --vary edges,sizes', /--vary.*“sizes”.*grouping, edges or groups/],
  ['--objective nmse --method eda', /--method belongs to the search for low side lobes/],
  ['--objective loss --method eda', /--method belongs to the search for low side lobes/],
  [
    '--objective psl --snr 10',
    /--snr belongs to the search for the lowest error or loss, and --objective psl to/,
  ],
  ['--method eda --snr 10', /--snr belongs to the search for the lowest error or loss, and --method to/],
])('%s is refused', (words, message) => {
  const { status, stdout, stderr } = run(`optimize panel.json ${words}`);
  expect({ status, stdout, stderr }).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test.each(['--objective isl', '--method eda', '--generations 9', '--srl-slack 1.2'])(
  'with %s, the EDA lowers the ISL and writes no scenario',
  (flag) => {
    const { optimization, scenario } = JSON.parse(run(`optimize panel.json --effort 0.03 ${flag}`).stdout);
    expect(optimization).toMatchObject({ method: 'eda', objective: 'isl' });
    expect(scenario).toBeUndefined();
  },
);
