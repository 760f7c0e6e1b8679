import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createDesign, serializeDesign } from '../../src/index.ts';
import { cwd, read, run, write } from '../support/command.ts';
import { SMALL } from '../support/designs.ts';
import { npy } from '../support/npy.ts';

write('small.json', serializeDesign(SMALL));
write('paper.json', serializeDesign(createDesign()));
run('export small.json --beam random --out random.mat');
const pointsOf = (line) => JSON.parse(run(`${line} --json`).stdout).points;

test.each([
  ['set.npz', '--snr 0,10 --beam wide --margin-deg 4'],
  ['set.mat', '--channel cdl-c'],
  ['set.npz', '--pilots 4 --carrier-ghz 2 --weights random.mat --beam own --shard 2/3'],
])('estimate on %s needs no flag, and its score is that of sweep %s', (set, flags) => {
  run(`simulate small.json ${flags} --trials 6 --seed 5 --out ${set}`);
  expect(run(`estimate small.json ${set} --out estimates.npy`).stderr).not.toContain('warning');
  const figuresOf = (points) =>
    points.map(({ design, beam, snrDb, trials, nmseDb, sgcs }) => ({
      design,
      beam,
      snrDb,
      trials,
      nmseDb,
      sgcs,
    }));
  const scored = pointsOf(`score ${set} estimates.npy --name Mine`);
  expect(scored[0].estimator).toBe('Mine');
  expect(figuresOf(scored)).toEqual(figuresOf(pointsOf(`sweep small.json ${flags} --trials 6 --seed 5`)));
});

test('--weights adds the beam own, also on two threads, and a resumed run needs the same weights', () => {
  const line = 'sweep small.json --beam random --weights random.mat --trials 12';
  const [random, own] = pointsOf(`${line} --jobs 2 --out weighted.json`);
  expect(own).toMatchObject({ beam: 'own', nmseDb: expect.closeTo(random.nmseDb, 4) });
  run('export small.json --out other.csv');
  expect(run(`${line.replace('random.mat', 'other.csv')} --resume weighted.json`).stderr).toContain(
    'own beam has other weights',
  );
});

test('estimate says so if it is given another beam or design than the set was made with', () => {
  run('simulate small.json --trials 1 --out plain.npz');
  write('regrouped.json', serializeDesign({ ...SMALL, grouping: SMALL.grouping.toReversed() }));
  expect(run('estimate small.json plain.npz --beam wide').stderr).toContain('made with another beam');
  expect(run('estimate regrouped.json plain.npz').stderr).toContain('made with another design');
  expect(run('estimate paper.json plain.npz').stderr).toContain('Use the design that it was made with');
});

test('a set keeps its beam whatever flags say how to read it, and is itself a file of weights', () => {
  run('simulate small.json --weights random.mat --pilots 2 --trials 1 --out own.mat');
  const pathsWith = (flags) =>
    JSON.parse(run(`estimate small.json own.mat --json${flags}`).stdout).estimates[0].paths;
  const paths = pathsWith('');
  expect(paths.length).toBeGreaterThan(0);
  for (const flags of [' --axes pilot,chain', ' --beam own', ' --weights own.mat'])
    expect(pathsWith(flags)).toEqual(paths);
  expect(run('estimate small.json own.mat --carrier-ghz 1').stderr).toContain('another bandwidth or carrier');
});

test('bad input gets one message, and no file is lost or begun', () => {
  run('simulate small.json --trials 2 --out two.npz');
  write('one.npy', npy([new Float64Array(1536)]));
  const before = read('two.npz');
  for (const [line, message] of [
    ['simulate paper.json --trials 900000 --out huge.npz', /past the 2,000 MB.*--shard/],
    ['simulate small.json --out set.npy', /End the name in .npz or .mat/],
    ['simulate small.json --channel two.npz --out two.npz', /would overwrite an input/],
    ['sweep paper.json --channel two.npz', /only its h can serve as channels/],
    ['score two.npz one.npy --name Mine', /^error: one.npy: .*\(1 × 768, complex\).* 2 × 1 × 768/],
    ['score one.npy two.npz --name Mine', /^error: one.npy: This is not a set/],
    ['score two.npz one.npy', /required option '--name/],
  ]) {
    const { status, stderr } = run(line);
    expect([status, stderr.trim().split('\n').length], line).toEqual([1, 1]);
    expect(stderr).toMatch(message);
  }
  expect(existsSync(join(cwd, 'huge.npz'))).toBe(false);
  expect(read('two.npz')).toEqual(before);
});
