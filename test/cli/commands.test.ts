// These run the built command.

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, watch, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { version } from '../../package.json';
import { npyHeader, parseNpy } from '../../src/formats/npy.ts';
import {
  analyzeDesign,
  createDesign,
  nmse,
  parseDesign,
  serializeDesign,
  simulate,
} from '../../src/index.ts';
import { PAPER } from '../support/designs.ts';

const cwd = mkdtempSync(join(tmpdir(), 'beam-studio-'));
afterAll(() => rmSync(cwd, { recursive: true }));

const commandLine = (line) => [resolve('dist/cli.js'), ...line.split(' ')];
const run = (line) => spawnSync(process.execPath, commandLine(line), { cwd, encoding: 'utf8' });
const write = (name, content) => writeFileSync(join(cwd, name), content);
const read = (name) => readFileSync(join(cwd, name));
const writeRows = (name, rows) =>
  write(
    name,
    Buffer.concat([
      npyHeader(rows.length, rows[0].length / 2),
      ...rows.map((row) => Buffer.from(row.buffer)),
    ]),
  );

const simulations = [1, 2].map((seed) => simulate(PAPER, { snrDb: 25, seed }));
write('paper.json', serializeDesign(PAPER));
write('large.json', serializeDesign(createDesign({ columns: 400 })));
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
  expect(run('--help').stdout).toMatch(/serve[^]*init[^]*analyze[^]*optimize[^]*estimate/);
});

test('init, then optimize in place', () => {
  const { stdout } = run('init --columns 24 --rows 12 --subarray 4 --groups 3');
  expect(parseDesign(stdout).design).toEqual(
    createDesign({ columns: 24, rows: 12, subarraySize: 4, groups: 3 }),
  );
  write('small.json', stdout);
  expect(run('optimize small.json --seed 4 --out small.json')).toMatchObject({
    status: 0,
    stdout: '',
    stderr: '',
  });
  expect(JSON.parse(read('small.json'))).toMatchObject({
    optimization: { seed: 4 },
    metrics: { warnings: [] },
  });
  expect(run('init --columns 24 --rows 12 --subarray 4 --groups 3 --pattern optimized --seed 4').stdout).toBe(
    String(read('small.json')),
  );
});

test('analyze prints the library’s figures, as JSON or as a table', () => {
  expect(JSON.parse(run('analyze paper.json --json').stdout)).toEqual(analyzeDesign(PAPER));
  expect(run('analyze paper.json').stdout).toMatch(/1 +17 +0\.0348657 +-5\.16 +9\.623898e-4 +1\.037685e-3/);
});

test('estimate reports each row’s paths, and writes its channel', () => {
  const { estimates } = JSON.parse(run('estimate paper.json y.npy --out h.npy --json').stdout);
  const { shape, values } = parseNpy(read('h.npy'));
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
  ['optimize strict.json --out paper.json', /strict\.json: No grouping found meets every SRL limit/],
  ['estimate strict.json y.npy', /y\.npy: .*shape \(2, 384\).*72 RF chains/],
  ['estimate paper.json y.npy --out y.npy', /overwrite the observations/],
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

test('serve gives the page on loopback, and says when its port is taken', async () => {
  const server = spawn(process.execPath, commandLine('serve --port 0'));
  onTestFinished(() => void server.kill());
  const [url, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(await once(server.stdout, 'data'));
  expect(await (await fetch(url)).text()).toContain('<title>Beam Studio</title>');
  expect(run(`serve --port ${port}`).stderr).toMatch(/is in use.*--port/);
});
