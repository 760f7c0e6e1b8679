import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sweepCommand } from '../../src/flags/sweep-command.ts';
import { exportDesign, parseChannels, parsePaths, runSweep } from '../../src/index.ts';
import { commandLine, cwd, read, run, write } from '../support/command.ts';
import { fixture, TINY } from '../support/designs.ts';
import { sweepOf, untimed } from '../support/sweeps.ts';

for (const name of ['design.json', 'octave-v7.mat', 'orders.npz', 'deepmimo.npz'])
  write(name, fixture(`arrays/${name}`));
for (const name of ['site.paths.p2m', 'ambiguous.csv']) write(name, fixture(`paths/${name}`));

test('paths shows the convention and the paths, and warns apart from them', () => {
  expect(run('paths site.paths.p2m').stdout).toMatch(
    /^Wireless InSite: .*zenith[^]*30\.000 +-10\.000 +-80\.000 +90\.000/,
  );
  const { stdout, stderr } = run('paths site.paths.p2m --side departure --bearing -20 --json');
  expect(JSON.parse(stdout)).toEqual(
    parsePaths(read('site.paths.p2m'), { side: 'departure', bearingDeg: -20 }),
  );
  expect(stderr).toMatch(/^warning: site\.paths\.p2m: 3 of 3 paths.*behind the panel/);
});

test('paths reads a folder, with its delays and its count of links', () => {
  cpSync('test/fixtures/cases/deepmimo-v4', join(cwd, 'scene'), { recursive: true });
  expect(run('paths scene --link 1').stdout).toMatch(
    /Delay \(ns\)\n +30\.000 +-10\.000 +-80\.000 +20\.000 +101\.300/,
  );
  expect(JSON.parse(run('paths scene --link 1 --bearing 30 --tilt 10 --json').stdout)).toMatchObject({
    links: 2,
    steps: 1,
    paths: [
      { azimuthDeg: expect.closeTo(0), elevationDeg: expect.closeTo(0), delayNs: expect.closeTo(101.3) },
      {},
      {},
    ],
  });
});

test.each([
  [
    'paths',
    'who.csv',
    'who,az,el,power_db,phase\n7,30,-9,0,50\n7,9,-9,0,50\n8,9,-9,0,50',
    '--column link=who',
  ],
  [
    'sweep design.json --trials 2 --channel',
    'h.npy',
    fixture('kinds/h-bare-paths.npy'),
    '--axes count,antenna,path',
  ],
  ['sweep design.json --trials 2 --channel', 'h.h5', fixture('kinds/h-group.h5'), '--variable', ' run.h'],
  [
    'sweep design.json --trials 2 --channel',
    'two.npy',
    fixture('kinds/h-alternating.npy'),
    '--polarisation',
    ' 1 --polarisation-layout alternating',
  ],
  ['paths', 'qd.json', fixture('cases/nist-zero-phases.json'), '--carrier-phase', ' 60'],
])('%s %s names the flag that settles it, which then does', (command, name, content, flag, value = '') => {
  write(name, content);
  expect(run(`${command} ${name}`).stderr).toContain(`give ${flag}`);
  const { status, stderr } = run(`${command} ${name} ${flag}${value}`);
  expect([status, /^(warning|error)/m.test(stderr)]).toEqual([0, false]);
});

test('export prints nothing, and takes the format from the name', () => {
  expect(run('export design.json --out combiner.MAT')).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect(read('combiner.MAT')).toEqual(Buffer.from(exportDesign(TINY, 'mat')));
});

test('export writes a baseline’s weights, and the table of beams', () => {
  run('export design.json --beam random --out random.npz');
  expect(read('random.npz')).toEqual(Buffer.from(exportDesign(TINY, 'npz', { beam: 'random' })));
  run('export design.json --table beams --out beams.csv');
  expect(read('beams.csv')).toEqual(Buffer.from(exportDesign(TINY, 'csv', { table: 'beams' })));
});

test('estimate finds y among a MAT file’s variables', () => {
  const [{ paths }] = JSON.parse(run('estimate design.json octave-v7.mat --json').stdout).estimates;
  expect(paths).toMatchObject([{ azimuthDeg: expect.closeTo(30, 2), elevationDeg: expect.closeTo(-10, 2) }]);
});

test('shards of a sweep over a file give the library’s figures, and refuse another reading', () => {
  const sweep = 'sweep design.json --channel orders.npz --variable rows_down --trials 10';
  for (const index of [1, 2])
    run(`${sweep} --element-order rows-down --shard ${index}/2 --out ${index}.json`);
  const reading = { variable: 'rows_down', elementOrder: 'rows-down' };
  const { channels } = parseChannels(read('orders.npz'), TINY, reading);
  expect(untimed(JSON.parse(run('merge 1.json 2.json --json').stdout).points)).toEqual(
    untimed(runSweep([{ ...TINY, name: 'design' }], { channel: channels, trials: 10 })),
  );
  expect(run(`${sweep} --shard 1/2 --resume 1.json`)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/error: .*channel/),
  });
});

test.skipIf(process.platform === 'win32')('a shell takes the names in a displayed command as text', () => {
  const name = `=1+1 <b>x $(id) "q" it's.npz`;
  write(name, read('deepmimo.npz'));
  const { channels } = parseChannels(read(name), TINY, { name, link: '1', bearingDeg: -20 });
  const { plan, shard } = sweepOf({ channel: channels, trials: 2 }, {}, [{ ...TINY, name: 'design' }]);
  const line = sweepCommand(plan, shard).replace('beam-studio', '"$0" "$1"');
  const { stdout } = spawnSync('sh', ['-c', `${line} --json`, process.execPath, commandLine('')[0]], { cwd });
  expect(JSON.parse(stdout).settings.channel).toMatchObject({ name, digest: channels.digest });
});

test.each([
  ['paths ambiguous.csv', /ambiguous\.csv: The headers do not say.*--azimuth-column phi\|theta/],
  ['paths deepmimo.npz', /Link 0 has no paths.*--link/],
  ['export design.json --out design.xlsx', /End it in \.json, \.mat, \.npz or \.csv/],
  ['export design.json --beam wide --out wide.json', /holds the design.*as \.mat, \.npz or \.csv/],
  ['export design.json --table beams --out beams.json', /Export it as \.csv/],
  ['export design.json --table beams --out beams.mat', /Export it as \.csv/],
  ['export design.json --table beams --beam random --out b.csv', /no tilt.*Leave the table out/],
  ['export ambiguous.csv --out orders.npz', /ambiguous\.csv: This is not valid JSON/],
  ['sweep design.json --channel orders.npz', /Several variables.*--variable/],
  ['sweep design.json --channel cdl-z', /“cdl-z” is not a file, nor one of sparse/],
])('%s fails with one line, and changes no file', (line, message) => {
  const before = [readdirSync(cwd), read('orders.npz')];
  const { status, stdout, stderr } = run(line);
  expect([status, stdout, stderr.trim().split('\n')]).toEqual([1, '', [expect.stringMatching(message)]]);
  expect([readdirSync(cwd), read('orders.npz')]).toEqual(before);
});
