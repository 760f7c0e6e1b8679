import { expect, test } from 'vitest';
import { parseChannels, runSweep, serializeDesign } from '../../src/index.ts';
import { recordOf } from '../../src/numerics/collections.ts';
import { withoutContent } from '../../src/scenario/channel.ts';
import { SETTING_KEYS, SETTINGS } from '../../src/scenario/settings.ts';
import { siteFile } from '../optimization/sites.ts';
import { read, run, write } from '../support/command.ts';
import { fixture, SMALL } from '../support/designs.ts';
import { npy } from '../support/npy.ts';
import { table } from '../support/path-files.js';
import { planted } from '../support/planted.ts';
import { MISREAD_NIST, otherValueOf, STREET } from '../support/scenarios.ts';
import { untimed } from '../support/sweeps.ts';

const DESIGN = { ...SMALL, name: 'Small' };
write('plain.json', serializeDesign(DESIGN));
for (const [file, scenario] of Object.entries({
  'hill.json': { snrDb: 12, estimator: 'nomp', elevationRangeDeg: [-20, -5] },
  'valley.json': { snrDb: 12, elevationRangeDeg: [-30, -10] },
  'street.json': { snrDb: 12, channel: STREET },
})) {
  write(file, serializeDesign({ ...DESIGN, scenario }));
}

const sweep = (words) => run(`sweep ${words} --trials 4 --jobs 1 --json`);
const pointsOf = ({ stdout }) => untimed(JSON.parse(stdout).points);
const inLibrary = (settings) => untimed(runSweep([DESIGN], { ...settings, trials: 4 }));

function refusalOf(words) {
  const { status, stdout, stderr } = sweep(words);
  expect({ status, stdout, stderr }).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^error: .*\n$/),
  });
  return stderr;
}

test.each([
  ['sparse', ['siteDistanceM', 'userPowerDbm']],
  ['umi', ['paths']],
])('every setting of %s has a flag, which gives the library’s figures', (channel, refused) => {
  const keys = SETTING_KEYS.filter((key) => !refused.includes(key));
  const flags = keys.map((key) => `${SETTINGS[key].flag} ${otherValueOf(key)}`).join(' ');
  const settings = { channel, ...recordOf(keys, otherValueOf) };
  expect(pointsOf(sweep(`plain.json --channel ${channel} ${flags}`))).toEqual(inLibrary(settings));
});

test.each([
  ['--elevation-range', '0,-30', 'from low to high'],
  ['--elevation-range', '', 'two numbers'],
  ['--elevation-range', 'low,high', 'two numbers'],
  ['--azimuth-range', '10,10', 'from low to high'],
  ['--azimuth-range', '-60,', 'two numbers'],
  ['--azimuth-range', '-60,100', 'not 100'],
])('%s “%s” gets one message, which names the flag', (flag, range, cause) => {
  expect(refusalOf(`plain.json ${flag} ${range}`)).toMatch(new RegExp(`${flag}.*${cause}`));
});

test('a range is said to change nothing in a channel that has its own paths', () => {
  const { status, stderr } = sweep('plain.json --channel cdl-d --azimuth-range -10,10');
  expect(status).toBe(0);
  expect(stderr).toContain('--azimuth-range shapes only the sparse channel');
});

test('a design file’s scenario replaces the defaults, and a flag replaces it', () => {
  const saved = { snrDb: [12], estimators: ['nomp'], elevationRangeDeg: [-20, -5] };
  expect(pointsOf(sweep('hill.json'))).toEqual(inLibrary(saved));
  // The default's own value too.
  expect(pointsOf(sweep('hill.json --snr 5'))).toEqual(inLibrary({ ...saved, snrDb: [5] }));
});

test('designs whose scenarios disagree need the flag', () => {
  expect(refusalOf('hill.json valley.json')).toMatch(/disagree on the users’ elevation.*--elevation-range/);
  const { settings } = JSON.parse(sweep('hill.json valley.json --elevation-range -25,-5').stdout);
  expect(settings).toMatchObject({ snrDb: [12], elevationRangeDeg: [-25, -5] });
});

test('a scenario’s file is asked for, is read as it was then, and is known by its digest', () => {
  write('street.csv', fixture('paths/clean.csv'));
  expect(refusalOf('street.json')).toMatch(/street\.csv.*--channel/);

  const same = sweep('street.json --channel street.csv');
  expect(pointsOf(same)).toEqual(inLibrary({ channel: STREET, snrDb: [12] }));
  expect(same.stderr).not.toContain('not the channels');

  write('street.csv', table([[30, -10, -80, 90]]));
  expect(sweep('street.json --channel street.csv').stderr).toContain(
    'not the channels that the design was saved with',
  );
});

test('a file is measured whole, unless a saved label of release 0.2.0 meant its first link', () => {
  const site = siteFile(6, () => [-20, -5]);
  write('site.csv', site);
  const channelOf = ({ stdout }) => JSON.parse(stdout).settings.channel;
  expect(channelOf(sweep('plain.json --channel site.csv')).count).toBe(6);

  const first = parseChannels(site, SMALL, { name: 'site.csv', link: '0', bearingDeg: 10 }).channels;
  const label = { ...withoutContent(first), reading: { bearingDeg: 10 } };
  write('earlier.json', JSON.stringify({ ...JSON.parse(read('plain.json')), scenario: { channel: label } }));
  const same = sweep('earlier.json --channel site.csv');
  expect(pointsOf(same)).toEqual(inLibrary({ channel: first }));
  expect(same.stderr).not.toContain('not the channels');
  expect(same.stderr).toMatch(/Only link “0” is taken, of the file’s 6.*--link all/);

  // A flag replaces its own setting, and leaves the rest of the reading.
  expect(channelOf(sweep('earlier.json --channel site.csv --link all'))).toMatchObject({
    count: 6,
    reading: { bearingDeg: 10 },
  });

  write(
    'site.csv',
    siteFile(7, () => [-25, -9]),
  );
  const other = sweep('earlier.json --channel site.csv');
  expect(channelOf(other)).toMatchObject({ count: 7, reading: { bearingDeg: 10 } });
  expect(other.stderr).toContain('was read with --link first. That was dropped');
});

test('a label of a file that is now read otherwise gets a word on what was corrected', () => {
  write('qd.json', fixture('cases/nist-phases-are-lags.json'));
  write('nist.json', serializeDesign({ ...DESIGN, scenario: { channel: MISREAD_NIST } }));
  expect(sweep('nist.json --channel qd.json').stderr).toMatch(/not the channels.*phases as lags/);
});

test.each([
  [{ estimator: 'nomp', marginDeg: 9 }, '', '--estimator nomp --margin-deg 9'],
  [{ estimator: 'nomp', marginDeg: 9 }, ' --estimator omp --margin-deg 0', '--estimator omp'],
  [{ estimator: 'gw-sc-vbi-published' }, '', '--joint-stage published'],
  [{ channel: 'cdl-c' }, '', '--estimator cluster-vbi'],
  [{ channel: 'cdl-c' }, ' --joint-stage published', '--joint-stage published'],
])('estimate with the scenario %j and the flags “%s” is as with %s alone', (scenario, flags, alone) => {
  // One path lies above the edges, where only a margin finds it.
  write(
    'y.npy',
    npy([
      planted(SMALL, [
        [30, 5, 0, 0],
        [-20, -12, -3, 40],
        [10, -22, -6, 0],
      ]).y,
    ]),
  );
  write('saved.json', serializeDesign({ ...DESIGN, scenario }));
  const [followed, expected] = [`saved.json y.npy${flags}`, `plain.json y.npy ${alone}`].map((words) => {
    const { estimator, estimates } = JSON.parse(run(`estimate ${words} --json`).stdout);
    return [estimator, estimates[0].paths];
  });
  expect(followed).toEqual(expected);
});
