import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { runSweep, serializeDesign } from '../../src/index.ts';
import { commandLine, cwd, read, run, write } from '../support/command.ts';
import { SMALL } from '../support/designs.ts';
import { untimed } from '../support/sweeps.ts';

write('small.json', serializeDesign(SMALL));
const SWEEP = 'sweep small.json --snr -5:10:5 --groups 2,3 --beam group-wise,wide --gain-error 0.5 --seed 3';
const SETTINGS = {
  snrDb: [-5, 5],
  groups: [2, 3],
  beams: ['group-wise', 'wide'],
  gainErrorDb: [0.5],
  seed: 3,
};
const pointsOf = (text) => untimed(JSON.parse(text).points);
const inLibrary = (settings) => untimed(runSweep([{ ...SMALL, name: 'small' }], settings));

test('one thread, two threads, three shards and a resumed run give the library’s figures to the last bit', () => {
  const expected = inLibrary({ ...SETTINGS, trials: 40 });
  for (const index of [1, 2, 3]) run(`${SWEEP} --trials 40 --shard ${index}/3 --out ${index}.json`);
  run(`${SWEEP} --trials 15 --out short.json`);
  for (const line of [
    `${SWEEP} --trials 40 --jobs 1`,
    `${SWEEP} --trials 40 --jobs 2`,
    `${SWEEP} --trials 40 --resume short.json`,
    'merge 2.json 3.json 1.json',
  ]) {
    expect(pointsOf(run(`${line} --json`).stdout)).toEqual(expected);
  }
  expect(run('merge 1.json 3.json')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('Shard 2/3 is missing'),
  });
  expect(run(`${SWEEP} --trials 9 --resume short.json`).stderr).toContain('already holds more');
  expect(run(`${SWEEP} --seed 4 --resume short.json`).stderr).toContain('its seed is 3, not 4');
}, 120_000);

test('a table, and CSV', () => {
  const { stdout } = run('sweep small.json --trials 5 --phase-bits 2,ideal --out table.csv');
  expect(stdout).toMatch(/Bits +Trials +NMSE \(dB\)[^]*small +group-wise +gw-sc-vbi +5 +ideal +5 +-\d/);
  expect(String(read('table.csv'))).toMatch(
    /^design,beam,estimator,snrDb,.*\nsmall,group-wise,gw-sc-vbi,5,.*\n.*\n$/,
  );
});

test('a model may be named in capitals', () => {
  const { settings } = JSON.parse(run('sweep small.json --channel CDL-C --trials 1 --json').stdout);
  expect(settings.channel).toBe('cdl-c');
});

test('Ctrl-C keeps what has finished, marked as partial, and leaves an existing file alone', async () => {
  write('kept.json', 'as it was');
  const child = spawn(
    process.execPath,
    commandLine('sweep small.json --trials 1000000 --jobs 1 --out kept.json'),
    { cwd },
  );
  onTestFinished(() => child.kill('SIGKILL'));
  let log = '';
  await new Promise((resolve) =>
    child.stderr.on('data', (line) => /, [1-9][\d,]* of/.test((log += line)) && resolve()),
  );
  // The first trials are too slow to tell the time that is left.
  expect(log).toMatch(/^\d+%, [\d,]+ of 1,000,000 estimates\n/);
  child.kill('SIGINT');
  expect(await once(child, 'close')).toEqual([130, null]);
  expect(String(read('kept.json'))).toBe('as it was');
  const { partial, points } = JSON.parse(read('kept.partial.json'));
  expect(partial).toBe(true);
  expect(untimed(points)).toEqual(inLibrary({ trials: points[0].trials }));
});

test.each([
  ['--snr 10:5:0', 'is empty'],
  ['--shard 0/3', 'I counts from 1'],
  ['--trials 2 --shard 1/3', 'cannot fill 3 shards'],
  ['--trials 1000000 --out nowhere/result.json', 'no such file or folder'],
  ['--out small.json', 'would overwrite an input'],
])('%s is refused before any work', (flags, message) => {
  const { status, stdout, stderr } = run(`sweep small.json ${flags}`);
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr).toMatch(new RegExp(`^error: .*${message}.*\n$`));
});

test.runIf(process.platform === 'linux')(
  'it runs under a cluster’s limit on virtual memory, and keeps its exit code',
  () => {
    const limited = (line) =>
      spawnSync('sh', ['-c', 'ulimit -v 8000000; exec "$@"', 'sh', process.execPath, ...commandLine(line)], {
        cwd,
        encoding: 'utf8',
      });
    const { stdout } = limited(`${SWEEP} --trials 5 --jobs 2 --json`);
    expect(pointsOf(stdout)).toEqual(inLibrary({ ...SETTINGS, trials: 5 }));
    expect(limited('sweep missing.json').status).toBe(1);
  },
);
