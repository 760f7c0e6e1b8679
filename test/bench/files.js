// How reading time grows with a file's size, and how soon the command refuses a file past a limit.

import { Buffer } from 'node:buffer';
import { spawnSync } from 'node:child_process';
import console from 'node:console';
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { performance } from 'node:perf_hooks';
import process from 'node:process';
import { deflateSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { dump } from 'npyjs';
import { createDesign, parseChannels, parseObservations, serializeDesign } from '../../dist/index.js';
import { p2m, qdLink, table } from '../support/path-files.js';

const DESIGN = createDesign();
const CHAINS = 384;
const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
const waves = (count) => new Float64Array(count).map((_, i) => Math.sin(i));
const paths = (count) =>
  Array.from({ length: count }, (_, i) => [
    60 * Math.sin(i),
    -15 + 15 * Math.cos(i),
    -80 - (i % 40),
    i % 180,
  ]);
const npy = (count, values = waves(2 * count * CHAINS)) =>
  Buffer.from(dump(values, [count, CHAINS], { dtype: 'c16' }));

/** One compressed complex variable y, which may claim another size than it has. */
function mat(count, part = waves(count * CHAINS), claimed) {
  const numbers = [words(9, part.byteLength), Buffer.from(part.buffer)];
  const body = Buffer.concat([
    words(6, 8, 0x0806, 0, 5, 8, CHAINS, count, 0x10001, 0x79),
    ...numbers,
    ...numbers,
  ]);
  const packed = deflateSync(Buffer.concat([words(14, claimed ?? body.length), body]), { level: 1 });
  return Buffer.concat([
    Buffer.from(`${'MATLAB 5.0'.padEnd(124)}\x00\x01IM`),
    words(15, packed.length),
    packed,
  ]);
}

function shortestMs(work) {
  const times = [0, 1, 2].map(() => {
    const start = performance.now();
    work();
    return performance.now() - start;
  });
  return Math.round(Math.min(...times));
}

const observations = (file) => parseObservations(file, DESIGN);
const channels = (file) => parseChannels(file, DESIGN, { link: 'all', step: 'all' });
const lists = (count) => new Array(count / 25).fill(paths(25));

console.table(
  [
    ['NPY', npy, 2000, observations],
    ['NPZ, compressed', (count) => zipSync({ 'y.npy': npy(count) }, { level: 1 }), 2000, observations],
    ['MAT, compressed', mat, 2000, observations],
    ['Table', (count) => Buffer.from(table(paths(count))), 10_000, channels],
    ['NIST Q-D', (count) => Buffer.from(qdLink(0, 1, lists(count))), 10_000, channels],
    ['Wireless InSite', (count) => Buffer.from(p2m(lists(count))), 10_000, channels],
  ].map(([format, make, count, read]) => {
    const files = [make(count), make(10 * count)];
    const [tenthMs, ms] = files.map((file) => shortestMs(() => read(file)));
    return {
      format,
      MB: Math.round(files[1].length / 2 ** 20),
      ms,
      tenthMs,
      ratio: Math.round(ms / tenthMs),
    };
  }),
);

const folder = mkdtempSync(join(tmpdir(), 'beam-studio-'));
const [design, file] = ['design.json', 'file'].map((name) => join(folder, name));
writeFileSync(design, serializeDesign(DESIGN));
const writing = (make) => () => writeFileSync(file, make());
const [TOO_MANY, estimate] = [50_000, ['estimate', design]];
const zeros = (perEntry) => new Float64Array(perEntry * TOO_MANY * CHAINS);
const repeated = (text, megabytes) => text.repeat((megabytes * 2 ** 20) / text.length);
const oneLink = p2m([paths(1)]);

console.table(
  [
    ['A file of 1 GB', estimate, () => (writeFileSync(file, ''), truncateSync(file, 2 ** 30))],
    ['An NPY header of 6 TB', estimate, writing(() => npy(1e9, waves(2)))],
    ['NPZ that inflates to 293 MB', estimate, writing(() => zipSync({ 'y.npy': npy(TOO_MANY, zeros(2)) }))],
    ['MAT that inflates to 293 MB', estimate, writing(() => mat(TOO_MANY, zeros(1)))],
    ['The same, claiming 1 kB', estimate, writing(() => mat(TOO_MANY, zeros(1), 1024))],
    ['A table of 200 MB', ['paths'], writing(() => table([repeated(`${paths(2)[1]}\n`, 200)]))],
    ['NIST Q-D with a million paths', ['paths'], writing(() => qdLink(0, 1, [paths(1e6)]))],
    ['InSite with a million paths', ['paths'], writing(() => oneLink.replace('  1  1', '  1  1000000'))],
    ['A design of 200 MB', ['analyze'], writing(() => `{"grouping": [${repeated('1,', 200)}1]}`)],
    [
      'A design of a million columns',
      ['analyze'],
      writing(() =>
        JSON.stringify({ ...JSON.parse(serializeDesign(DESIGN)), array: { ...DESIGN.array, columns: 1e6 } }),
      ),
    ],
  ].map(([input, command, write]) => {
    write();
    let stderr;
    const line = ['--max-old-space-size=512', 'dist/cli.js', ...command, file];
    const ms = shortestMs(() => ({ stderr } = spawnSync(process.execPath, line, { encoding: 'utf8' })));
    return { input, ms, message: stderr.replace(`error: ${file}: `, '').slice(0, 70) };
  }),
);
rmSync(folder, { recursive: true });
