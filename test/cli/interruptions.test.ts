// A command that is stopped, or that cannot write, loses neither its own result nor an earlier one.

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { analyzeDesign, createDesign, parseDesign, serializeDesign, simulate } from '../../src/index.ts';
import { range } from '../../src/numerics/scalars.ts';
import { siteFile } from '../optimization/sites.ts';
import { commandLine, cwd, read, run, write } from '../support/command.ts';
import { SMALL } from '../support/designs.ts';
import { npy } from '../support/npy.ts';

const START = createDesign({ columns: 24, rows: 12, subarraySize: 4, groups: 3 });
write('start.json', serializeDesign(START));
write('small.json', serializeDesign(SMALL));
write('y.npy', npy(range(3).map((seed) => simulate(SMALL, { snrDb: 20, seed }).observation)));

/** Sends the signal once standard error has said the cue. */
async function stopped(line, signal, cue, afterMs = 0) {
  const child = spawn(process.execPath, commandLine(line), { cwd });
  onTestFinished(() => child.kill('SIGKILL'));
  let [stdout, stderr] = ['', ''];
  child.stdout.on('data', (text) => (stdout += text));
  await new Promise((resolve) => child.stderr.on('data', (text) => cue.test((stderr += text)) && resolve()));
  await setTimeout(afterMs);
  child.kill(signal);
  const [status] = await once(child, 'close');
  return { status, stdout, stderr };
}

const LONG_ANNEALING = 'optimize start.json --method anneal --effort 10';
const AFTER_A_TENTH = /^10% of .*worst ISL/m;

test('Ctrl-C in a search for low side lobes prints the best design so far', async () => {
  const { status, stdout } = await stopped(LONG_ANNEALING, 'SIGINT', AFTER_A_TENTH);
  expect(status).toBe(130);
  const { design } = parseDesign(stdout);
  expect(design.optimization.method).toBe('anneal');
  expect(analyzeDesign(design).warnings).toEqual([]);
});

test('a stopped search puts its best design beside an earlier file', async () => {
  write('best.json', 'earlier');
  const { stderr } = await stopped(`${LONG_ANNEALING} --out best.json`, 'SIGINT', AFTER_A_TENTH);
  expect(String(read('best.json'))).toBe('earlier');
  expect(parseDesign(read('best.partial.json')).design.optimization.method).toBe('anneal');
  expect(stderr).toContain('is in best.partial.json');
});

test('SIGTERM before a better design is measured leaves an earlier file as it was', async () => {
  write(
    'site.csv',
    siteFile(40, () => [-12, 5]),
  );
  write('kept.json', 'earlier');
  const files = readdirSync(cwd);
  // The search begins just after the file's description, and at this effort it takes minutes to measure anything.
  const line =
    'optimize small.json --objective nmse --channel site.csv --effort 1000 --jobs 1 --out kept.json';
  const { stdout } = await stopped(line, 'SIGTERM', /site\.csv: Table/, 500);
  expect([stdout, String(read('kept.json')), readdirSync(cwd)]).toEqual(['', 'earlier', files]);
});

describe.runIf(process.platform !== 'win32')('where a file may hold only one block', () => {
  const limited = (line, redirection = '') =>
    spawnSync(
      'sh',
      [
        '-c',
        `trap '' XFSZ; ulimit -f 1; exec "$@" ${redirection}`,
        'sh',
        process.execPath,
        ...commandLine(line),
      ],
      { cwd, encoding: 'utf8' },
    );

  test.each([
    'init',
    'optimize start.json --method anneal --effort 0.01',
    'estimate small.json y.npy --json',
    'analyze start.json --json',
    'sweep small.json --trials 2 --jobs 1 --json',
  ])('the cut output of %s gets a message, and status 1', (line) => {
    expect(limited(line, '> cut.json')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/error: The output could not be written: .*ulimit -f/),
    });
  });

  test('estimates are printed although --out cannot take their channels', () => {
    const { status, stdout, stderr } = limited('estimate small.json y.npy --json --out h.npy');
    expect([status, JSON.parse(stdout).estimates.length]).toEqual([1, 3]);
    expect(stderr).toContain('error: h.npy');
  });

  test('a design that --out cannot take is printed, and the earlier file stays', () => {
    const line = 'optimize start.json --method anneal --effort 0.01';
    write('full.json', 'earlier');
    expect(limited(`${line} --out full.json`)).toMatchObject({
      status: 1,
      stdout: run(line).stdout,
      stderr: expect.stringContaining('error: full.json'),
    });
    expect(String(read('full.json'))).toBe('earlier');
  });
});
