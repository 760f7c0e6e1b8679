// How reading time and memory grow with a file's size, and how soon the command refuses a file past a limit.

import { Buffer } from 'node:buffer';
import { spawnSync } from 'node:child_process';
import console from 'node:console';
import { mkdtempSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { performance } from 'node:perf_hooks';
import process from 'node:process';
import { deflateSync } from 'node:zlib';
import { zipSync } from 'fflate';
import * as hdf5 from 'h5wasm';
import { dump } from 'npyjs';
import { createDesign, parseObservations, serializeDesign } from '../../dist/index.js';
import { p2m, qdLink, table, workbook } from '../support/path-files.js';

const DESIGN = createDesign();
const CHAINS = 384;
const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
const waves = (count) => new Float64Array(count).map((_, i) => Math.sin(i));
const range = (count) => [...new Array(count).keys()];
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

console.table(
  [
    ['NPY', npy, 2000, observations],
    ['NPZ, compressed', (count) => zipSync({ 'y.npy': npy(count) }, { level: 1 }), 2000, observations],
    ['MAT, compressed', mat, 2000, observations],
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

const PER_LINK = 25;
const NAMES = ['azimuth_deg', 'elevation_deg', 'power_db', 'phase_deg'];
const lists = (count) => new Array(count / PER_LINK).fill(paths(PER_LINK));
const rows = (count) =>
  paths(count).map((path, i) => [...path.map((x) => +x.toFixed(4)), Math.floor(i / PER_LINK)]);
const records = (count) =>
  rows(count).map((row) =>
    JSON.stringify(Object.fromEntries([...NAMES, 'user'].map((name, at) => [name, row[at]]))),
  );
const ANTENNAS = DESIGN.array.rows * DESIGN.array.columns;
const pair = (at) => `[${Math.sin(at).toFixed(2)},${Math.cos(at).toFixed(3)}]`;
const pairs = (count) => `{"h":[${new Array(count).fill(`[${range(ANTENNAS).map(pair)}]`)}]}`;
const columns = (count) =>
  NAMES.map((name, column) => [
    name,
    Float64Array.from(paths(count), (path) => path[column]),
    [count / PER_LINK, PER_LINK],
  ]);

const { FS } = await hdf5.ready;
function hdf5File(datasets) {
  const written = new hdf5.File('/file.h5', 'w');
  for (const [name, data, shape] of datasets) written.create_dataset({ name, data, shape });
  written.close();
  return FS.readFile('/file.h5');
}

/** In a process of its own, with a heap of 512 MB. The memory is beyond that of the idle library. */
function reading() {
  const script = `
    import { readFileSync } from 'node:fs';
    import { createDesign, openFile, parseChannels } from './dist/index.js';
    const [design, idle, start] = [createDesign(), process.memoryUsage.rss(), performance.now()];
    parseChannels(await openFile(readFileSync(process.argv[1])), design);
    console.log(JSON.stringify([performance.now() - start, (process.memoryUsage.rss() - idle) / 2 ** 20]));`;
  const line = ['--max-old-space-size=512', '--input-type=module', '--eval', script, file];
  return JSON.parse(spawnSync(process.execPath, line, { encoding: 'utf8' }).stdout);
}

console.table(
  [
    ['Table', 2e6, (count) => [[...NAMES, 'user'], ...rows(count)].join('\n')],
    [
      'NPZ',
      2e6,
      (count) =>
        zipSync(
          Object.fromEntries(
            columns(count).map(([name, ...array]) => [`${name}.npy`, new Uint8Array(dump(...array))]),
          ),
          { level: 1 },
        ),
    ],
    ['HDF5', 2e6, (count) => hdf5File(columns(count))],
    [
      'NIST Q-D',
      2e6,
      (count) =>
        range(count / 2500)
          .map((rx) => qdLink(0, rx, lists(2500)))
          .join('\n'),
    ],
    ['JSON', 2e6, (count) => `[${records(count)}]`],
    ['JSON Lines', 2e6, (count) => records(count).join('\n')],
    ['JSON h, in channels', 860, pairs],
    ['Wireless InSite', 2e5, (count) => p2m(lists(count))],
    ['Workbook', 2e5, (count) => workbook([[...NAMES, 'user'], ...rows(count)])],
  ].map(([format, count, make]) => {
    const [tenth, whole] = [count / 10, count].map((size) => (writeFileSync(file, make(size)), reading()));
    const [ms, memoryMB] = whole.map(Math.round);
    const [timeRatio, memoryRatio] = whole.map((figure, at) => +(figure / tenth[at]).toFixed(1));
    return {
      format,
      count,
      MB: Math.round(statSync(file).size / 2 ** 20),
      ms,
      memoryMB,
      timeRatio,
      memoryRatio,
    };
  }),
);

const fixture = (name) => writing(() => readFileSync(`test/fixtures/kinds/${name}`));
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
    [
      'NIST Q-D with 2.1 million paths',
      ['paths', '--link', 'all', '--step', 'all'],
      writing(() =>
        range(840)
          .map((rx) => qdLink(0, rx, new Array(100).fill(new Array(25).fill([1, 1, 1, 0]))))
          .join('\n'),
      ),
    ],
    ['InSite with 3 million paths', ['paths'], writing(() => oneLink.replace('  1  1', '  1  3000000'))],
    [
      'NPZ with 3 million paths',
      ['paths', '--link', 'all'],
      writing(() =>
        zipSync(
          Object.fromEntries(
            NAMES.map((name) => [
              `${name}.npy`,
              new Uint8Array(dump(new Float32Array(3e6).fill(1), [12e4, 25])),
            ]),
          ),
        ),
      ),
    ],
    [
      'A zip that inflates to 300 MB',
      ['paths'],
      writing(() => zipSync({ 'a.csv': new Uint8Array(300 * 2 ** 20) }, { level: 1 })),
    ],
    ['A workbook that inflates to 70 MB', ['paths'], writing(() => workbook([[repeated('a', 70)]]))],
    ['HDF5 that inflates to 7,630 MB', ['paths'], fixture('limit-large.h5')],
    ['Structs 40 deep', ['paths'], fixture('limit-deep.mat')],
    ['JSON Lines with 2,000,001 paths', ['paths'], writing(() => records(2_000_001).join('\n'))],
    [
      'A table with 2,000,001 paths',
      ['paths'],
      writing(() => [[...NAMES, 'user'], ...rows(2_000_001)].join('\n')),
    ],
    ['JSON of 200 MB', ['paths'], writing(() => `{"az": [${repeated('1,', 200)}1]}`)],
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
