// Runs the Slurm example of docs/sweeps.md, as it is printed, on a private cluster: the array is submitted, one task is
// cancelled, and a second submission finishes it. `npm run test:slurm` runs this.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import console from 'node:console';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import process from 'node:process';
import { text } from 'node:stream/consumers';
import { shellBlocks } from '../package/manual.js';
import { Cluster, obstacle } from './cluster.js';

const { AbortController, atob } = globalThis;

const blocks = shellBlocks(readFileSync('docs/sweeps.md', 'utf8'));
const place = blocks.findIndex((block) => block.includes('#SBATCH'));
const [preparation, script, submission] = blocks.slice(place - 1);
const [, shards] = /--array=1-(\d+)/.exec(script);
const [mergeLine] = /^beam-studio merge .*/m.exec(submission);
/** The script's own sweep, without the flags that divide it. */
const [, wholeSweep] = /exec (beam-studio sweep [^]*?)[\s\\]+--shard/.exec(script);
const CANCELLED = 2;

const whyNot = await obstacle();
if (whyNot) {
  console.error(whyNot);
  process.exit(1);
}

const stopping = new AbortController();
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => stopping.abort());

const folder = mkdtempSync(join(tmpdir(), 'beam-studio-'));
const cwd = join(folder, 'work');
const cluster = new Cluster(folder, join(folder, 'bin'), stopping.signal);

const read = (name) => readFileSync(join(cwd, name), 'utf8');
const shardOf = (index) => JSON.parse(read(`shard-${index}.json`));

async function shell(code, expectedStatus = 0) {
  stopping.signal.throwIfAborted();
  const child = spawn('sh', ['-ec', code], { cwd, env: cluster.env, detached: true });
  // The whole group, because a shell passes no signal on to its commands.
  const stop = () => process.kill(-child.pid);
  stopping.signal.addEventListener('abort', stop);
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'exit'),
  ]);
  stopping.signal.removeEventListener('abort', stop);
  assert.equal(status, expectedStatus, `${code}\n${stderr}`);
  return { stdout, stderr };
}

async function step(title, work) {
  const start = Date.now();
  const result = await work();
  console.log(`ok  ${title} (${((Date.now() - start) / 1000).toFixed(1)} s)`);
  return result;
}

function installCommand() {
  mkdirSync(join(folder, 'bin'));
  Object.assign(cluster.env, { TEST_NODE: process.execPath, TEST_CLI: resolve('dist/cli.js') });
  writeFileSync(join(folder, 'bin/beam-studio'), '#!/bin/sh\nexec "$TEST_NODE" "$TEST_CLI" "$@"\n', {
    mode: 0o755,
  });
}

/** The log of the cancelled task in that submission, which is empty until the task starts. */
function logOf(job) {
  const name = `slurm-${job}_${CANCELLED}.out`;
  return readdirSync(cwd).includes(name) ? read(name) : '';
}

const jobIn = ({ stdout }) => /Submitted batch job (\d+)/.exec(stdout)[1];

async function submitAndCancel() {
  const job = jobIn(await shell('sbatch sweep.sh'));
  await cluster.until('the task’s first trials', async () => {
    const hasEnded = await cluster.isQueueEmpty();
    assert.ok(!hasEnded, `The task ended before it logged any progress:\n${logOf(job)}`);
    return /%, [1-9][\d,]* of/.test(logOf(job));
  });
  await cluster.checkedSockets();
  await cluster.run('scancel', `${job}_${CANCELLED}`);
  await cluster.until('the other tasks', () => cluster.isQueueEmpty());
  assert.match(logOf(job), /CANCELLED[^]*What has finished is in shard-2\.json/);
  assert.doesNotMatch(logOf(job), /(?!\n)\p{Cc}/u, 'A log must hold plain lines.');
  for (let index = 1; index <= shards; index++) assert.equal(shardOf(index).partial, index === CANCELLED);
}

async function checkRefusal() {
  const { stderr } = await shell(mergeLine, 1);
  assert.match(stderr, new RegExp(`^error: shard-2\\.json: Shard 2/${shards} is partial\\..*--resume.*\n$`));
  return stderr;
}

/** The times differ from run to run, so equal times show that a trial was not run again. */
async function submitAgain() {
  const timesOf = (index) => shardOf(index).samples.map(({ ms }) => atob(ms));
  const before = [1, CANCELLED].map(timesOf);
  const job = jobIn(await shell(submission));
  assert.match(logOf(job), /shard-2\.json already holds [1-9]/);
  assert.deepEqual(timesOf(1), before[0]);
  timesOf(CANCELLED).forEach((times, point) => assert.ok(times.startsWith(before[1][point])));
}

async function compareWithOneProcess() {
  const untimed = (json) =>
    JSON.parse(json, (key, value) => (['ms', 'medianMs'].includes(key) ? undefined : value));
  const merged = untimed(read('merged.json'));
  assert.deepEqual(merged, untimed((await shell(`${wholeSweep} --json`)).stdout));
  assert.deepEqual(
    merged.points.map(({ beam, failedTrials }) => [beam, failedTrials]),
    ['group-wise', 'fixed', 'swept', 'tracked'].map((beam) => [beam, 0]),
  );
}

try {
  mkdirSync(cwd);
  installCommand();
  await step('start Slurm', () => cluster.start());
  const sockets = await step('it listens on loopback alone', () => cluster.checkedSockets());
  console.log(`    ${sockets.map(({ at }) => at).join(', ')}`);
  await shell(preparation);
  writeFileSync(join(cwd, 'sweep.sh'), script);
  await step(`run ${shards} tasks, and cancel task ${CANCELLED} while it runs`, submitAndCancel);
  console.log(`    ${(await step('merge names the unfinished shard', checkRefusal)).trim()}`);
  await step('submit again, keep the finished trials, and merge', submitAgain);
  await step('the result equals that of one process, but for its times', compareWithOneProcess);
} catch (error) {
  console.error(stopping.signal.aborted ? 'Stopped.' : error);
  process.exitCode = 1;
} finally {
  await cluster.stop().finally(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
}
