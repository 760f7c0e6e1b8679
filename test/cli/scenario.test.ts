import { expect, test } from 'vitest';
import { sweepSettingsOf } from '../../src/experiments/saved-scenarios.ts';
import { runSweep, serializeDesign } from '../../src/index.ts';
import { recordOf } from '../../src/numerics/collections.ts';
import { SETTING_KEYS, SETTINGS } from '../../src/scenario/settings.ts';
import { run, write } from '../support/command.ts';
import { fixture, SMALL } from '../support/designs.ts';
import { table } from '../support/path-files.js';
import { otherValueOf, STREET } from '../support/scenarios.ts';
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

test('every setting of the table has a flag, which gives the library’s figures', () => {
  const flags = SETTING_KEYS.map((key) => `${SETTINGS[key].flag} ${otherValueOf(key)}`).join(' ');
  const settings = sweepSettingsOf(recordOf(SETTING_KEYS, otherValueOf));
  expect(pointsOf(sweep(`plain.json ${flags}`))).toEqual(inLibrary(settings));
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
