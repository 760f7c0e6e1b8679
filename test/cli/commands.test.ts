import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, watch } from 'node:fs';
import { expect, test } from 'vitest';
import { version } from '../../package.json';
import {
  analyzeDesign,
  createDesign,
  nmse,
  optimizeGrouping,
  parseDesign,
  serializeDesign,
  simulate,
} from '../../src/index.ts';
import { commandLine, cwd, read, run, write } from '../support/command.ts';
import { PAPER } from '../support/designs.ts';
import { arraysIn, npy } from '../support/npy.ts';

const writeRows = (name, rows) => write(name, npy(rows));

const simulations = [1, 2].map((seed) => simulate(PAPER, { snrDb: 25, seed }));
write('paper.json', serializeDesign(PAPER));
write('large.json', serializeDesign(createDesign({ columns: 400 })));
write(
  'thin.json',
  serializeDesign({
    ...createDesign({ columns: 11, groups: 2 }),
    grouping: [2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2],
  }),
);
write('broken.json', '{"format":\n');
write(
  'strict.json',
  serializeDesign({ ...createDesign({ columns: 12 }), constraints: { srlSlack: 0.5, lockedColumns: [] } }),
);
writeRows(
  'y.npy',
  simulations.map(({ observation }) => observation),
);

test('--version and --help', () => {
  expect(run('--version').stdout.trim()).toBe(version);
  const { stdout } = run('--help');
  expect(stdout).toMatch(/serve[^]*init[^]*analyze[^]*optimize[^]*estimate/);
  expect(stdout).not.toMatch(/.{81}/);
});

test.each([
  ['optimise paper.json', 'optimize'],
  ['init --colums 8', '--columns'],
])('%s is answered with the name that was meant', (line, name) => {
  expect(run(line)).toMatchObject({ status: 1, stderr: expect.stringContaining(`Did you mean ${name}?`) });
});

test('init, then optimize in place', () => {
  const { stdout } = run('init --columns 24 --rows 12 --subarray 4 --groups 3');
  expect(parseDesign(stdout).design).toEqual(
    createDesign({ columns: 24, rows: 12, subarraySize: 4, groups: 3 }),
  );
  write('small.json', stdout);
  expect(run('optimize small.json --objective isl --seed 4 --out small.json')).toMatchObject({
    status: 0,
    stdout: '',
    stderr: expect.stringMatching(/^The worst ISL rose.*Every group now meets its limit/),
  });
  expect(JSON.parse(read('small.json'))).toMatchObject({
    optimization: { seed: 4 },
    metrics: { warnings: [] },
  });
  expect(run('init --columns 24 --rows 12 --subarray 4 --groups 3 --pattern optimized --seed 4').stdout).toBe(
    String(read('small.json')),
  );
});

test('optimize passes on its method, objective, settings and constraints', () => {
  const design = createDesign({ columns: 24, rows: 12, subarraySize: 4, groups: 3 });
  write('start.json', serializeDesign(design));
  const constraints = { srlSlack: 1.3, lockedColumns: [0, 1, 23] };
  for (const options of [
    { method: 'anneal', objective: 'psl', effort: 0.05, seed: 2 },
    { population: 60, selected: 9, generations: 4 },
  ]) {
    const flags = Object.entries(options).map(([name, value]) => `--${name} ${value}`);
    const { stdout } = run(`optimize start.json --srl-slack 1.3 --lock 0:1,23 ${flags.join(' ')}`);
    expect(parseDesign(stdout).design).toEqual(
      [...optimizeGrouping({ ...design, constraints }, options)].at(-1).design,
    );
  }
});

test('the EDA says how far the ISL fell, and that the SRL limits are met', () => {
  const design = createDesign({ columns: 24, groups: 3, pattern: 'random' });
  write('random-start.json', serializeDesign(design));
  const steps = [...optimizeGrouping(design, { effort: 0.1 })];
  const [first, last] = [steps[0], steps.at(-1)].map(({ population }) => population.meanIsl.toFixed(4));
  const { stderr } = run('optimize random-start.json --objective isl --effort 0.1');
  expect(stderr).toContain(`to ${steps.at(-1).best.maxIsl.toFixed(4)}. Every group meets its SRL limit.`);
  expect(stderr).toMatch(new RegExp(`mean ISL fell by \\d+%, from ${first} to ${last}`));
});

test('a long search logs its progress', () => {
  const { stdout, stderr } = run('optimize large.json --method anneal --effort 0.01');
  expect(stderr.trim().split('\n')).toHaveLength(11);
  expect(stderr).toMatch(/^100% of 100,000 steps: worst ISL 0\.\d+$/m);
  expect(JSON.parse(stdout).optimization.method).toBe('anneal');
});

test('init sets the hardware', () => {
  const arrayOf = (flags) => JSON.parse(run(`init ${flags}`).stdout).array;
  expect(arrayOf('--phase-bits 3 --element tr38901 --failed-elements 9,2:4')).toMatchObject({
    phaseBits: 3,
    element: 'tr38901',
    failedElements: [2, 3, 4, 9],
  });
  expect(arrayOf('--phase-bits ideal').phaseBits).toBeNull();
  expect(arrayOf('--failed-elements 5%').failedElements).toHaveLength(Math.round(0.05 * 64 * 72));
});

test('analyze prints the library’s figures, as JSON or as a table', () => {
  expect(JSON.parse(run('analyze paper.json --json').stdout)).toEqual(analyzeDesign(PAPER));
  expect(run('analyze paper.json').stdout).toMatch(/1 +17 +0\.0348657 +-5\.16 +9\.623898e-4 +1\.037685e-3/);
});

test('estimate reports each row’s paths, and writes its channel', () => {
  const { estimates } = JSON.parse(run('estimate paper.json y.npy --out h.npy --json').stdout);
  const [{ shape, load }] = arraysIn(read('h.npy'));
  const values = load().real;
  expect(shape).toEqual([2, 4608]);
  simulations.forEach(({ paths, channel }, row) => {
    expect(estimates[row].paths[0].azimuthDeg).toBeCloseTo(paths[0].azimuthDeg, 1);
    // The bound at 25 dB is near −43 dB.
    expect(nmse(values.subarray(2 * 4608 * row, 2 * 4608 * (row + 1)), channel)).toBeLessThan(1e-3);
  });
});

test('estimate says when it ran another estimator, and when another would suit', () => {
  writeRows('wide.npy', [simulate(PAPER, { snrDb: 5, beam: 'wide' }).observation]);
  const wide = run('estimate paper.json wide.npy --beam wide --json');
  expect(JSON.parse(wide.stdout).estimates[0].ranAs).toBe('sc-vbi');
  expect(wide.stderr).toMatch(/no groups.*ran as sc-vbi[^]*0\.167 apart.*alias/);

  writeRows(
    'cdl.npy',
    [1, 2, 3].map((seed) => simulate(PAPER, { snrDb: 15, seed, source: { model: 'cdl-c' } }).observation),
  );
  expect(run('estimate paper.json cdl.npy --estimator nomp').stderr).toMatch(/--estimator cluster-vbi suits/);
  expect(run('estimate paper.json cdl.npy --estimator cluster-vbi')).toMatchObject({
    stdout: expect.stringMatching(/clusters with \d+% of the power/),
    stderr: '',
  });
});

test.each([
  ['analyze missing.json', /missing\.json: There is no such file/],
  ['analyze broken.json', /broken\.json: .*line 2/],
  ['analyze .', /This is a folder/],
  ['init --subarray 10', /72 rows cannot be split/],
  ['init --columns many', /--columns.*whole number/],
  ['init --out nowhere/design.json', /nowhere\/design\.json: There is no such file or folder/],
  ['optimize large.json --effort 1000 --out nowhere/design.json', /nowhere\/design\.json: There is no such/],
  ['init --out .', /This is a folder/],
  ['init --out ', /name is empty/],
  [
    'optimize strict.json --objective isl --out paper.json',
    /strict\.json: constraints\.srlSlack: No grouping found meets every SRL limit/,
  ],
  ['init --failed-elements 4608', /array\.failedElements: .*from 0 to 4607, not 4608/],
  ['init --failed-elements 3-5', /--failed-elements.*“3-5” is not an index/],
  ['optimize paper.json --srl-slack 0.5 --method anneal --effort 0.1', /SRL limit: the nearest was 2\.0/],
  ['optimize paper.json --lock 64', /constraints\.lockedColumns: .*from 0 to 63, not 64/],
  ['optimize thin.json --objective isl --lock 0:9', /thin\.json: Group 2 needs 2 more/],
  ['optimize paper.json --population 20 --selected 30', /selected must be .* to 20, not 30/],
  ['optimize paper.json --method anneal --generations 9', /Only the EDA/],
  ['estimate strict.json y.npy', /y\.npy: .*2 × 384.*72 RF chains/],
  ['estimate paper.json y.npy --out y.npy', /y\.npy: This would overwrite an input/],
  ['estimate paper.json y.npy --estimator magic', /gw-sc-vbi/],
  ['estimate large.json y.npy --estimator turbo-vbi', /large\.json: .*2,048 RF chains.*gw-sc-vbi/],
  ['estimate paper.json y.npy --margin-deg wide', /--margin-deg.*Give a number/],
])('%s fails with one line, and changes no file', (line, message) => {
  const before = [read('paper.json'), read('y.npy')];
  const { status, stdout, stderr } = run(line);
  expect([status, stdout, stderr.trim().split('\n')]).toEqual([1, '', [expect.stringMatching(message)]]);
  expect([read('paper.json'), read('y.npy')]).toEqual(before);
});

test('an interrupted estimate leaves its output as it was', async () => {
  writeRows('many.npy', new Array(5000).fill(simulations[0].observation));
  write('kept.npy', 'earlier');
  const files = readdirSync(cwd);
  const watcher = watch(cwd);
  const child = spawn(process.execPath, commandLine('estimate paper.json many.npy --out kept.npy'), { cwd });
  await once(watcher, 'change');
  watcher.close();
  child.kill('SIGINT');
  await once(child, 'exit');
  expect([String(read('kept.npy')), readdirSync(cwd)]).toEqual(['earlier', files]);
});
