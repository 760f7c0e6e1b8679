// What every command keeps from harm: the terminal, and a file that is read-only.

import { chmodSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { writeWhole } from '../../src/cli/out-file.ts';
import { fitTable } from '../../src/cli/table.ts';
import { showStatus } from '../../src/cli/terminal.ts';
import { serializeDesign } from '../../src/index.ts';
import { cwd, read, run, write } from '../support/command.ts';
import { SMALL } from '../support/designs.ts';

const NAME = 'a\x1b[31m\x9b\u202e\r\nb';
const SHOWN = 'a\\u001b[31m\\u009b\\u202e\\u000d';
const RAW = /(?!\n)[\p{Cc}\u202e]/u;

write('small.json', serializeDesign(SMALL));
write('named.json', serializeDesign({ ...SMALL, name: NAME }));
const SWEEP = 'sweep named.json --trials 1 --jobs 1';

test('JSON is printed without raw control codes, keeps the name, and is refused as the wrong file in plain text', () => {
  const { stdout } = run(`${SWEEP} --json`);
  expect(stdout).not.toMatch(RAW);
  expect(JSON.parse(stdout).points[0].design).toBe(NAME);
  write('result.json', stdout);
  expect(run('sweep small.json --resume result.json').stderr).toContain(`“${SHOWN}\\u000ab”`);
});

test.each([
  ['a table', SWEEP],
  ['CSV', `${SWEEP} --csv`],
  ['a message about a file', `analyze ${NAME}`],
  ['a message about a flag', `init --pattern ${NAME}`],
])('%s shows control codes as escapes', (_, line) => {
  const { stdout, stderr } = run(line);
  expect(stdout + stderr).toContain(SHOWN);
  expect(stdout + stderr).not.toMatch(RAW);
});

test('a progress line shows control codes as escapes', () => {
  const stderr = { isTTY: true, columns: 80, write: vi.fn() };
  const spy = vi.spyOn(process, 'stderr', 'get').mockReturnValue(stderr);
  onTestFinished(() => spy.mockRestore());
  showStatus(NAME);
  expect(stderr.write.mock.calls).toEqual([[`\r\x1b[K${SHOWN}\\u000ab`]]);
});

test('a table that is too wide for the terminal is split, and loses no cell', () => {
  const headings = ['Design', 'Beam', 'Loss', 'Rate', 'Error'];
  const rows = [
    ['macro', 'wide', '1', '2', '3'],
    ['macro', 'fixed', '4', '5', '6'],
  ];
  expect(fitTable(headings, rows, 2, 32).split('\n')).toHaveLength(3);
  expect(fitTable(headings, rows, 2, 17).split('\n\n')).toEqual([
    'Design: macro',
    ' Beam  Loss  Rate\n wide     1     2\nfixed     4     5',
    ' Beam  Error\n wide      3\nfixed      6',
  ]);
});

for (const name of ['kept.json', 'kept.csv', 'kept.npy', 'kept.npz']) {
  write(name, 'earlier');
  chmodSync(join(cwd, name), 0o444);
}

// No input exists, so the refusal comes before anything is read.
test.each([
  'init --out kept.json',
  'optimize none --out kept.json',
  'estimate none none --out kept.npy',
  'sweep none --out kept.json',
  'sweep none --users kept.csv',
  'simulate none --out kept.npz',
  'score none none --name mine --out kept.csv',
  'merge none --out kept.json',
  'export none --out kept.csv',
])('%s refuses the read-only file', (line) => {
  const file = line.split(' ').at(-1);
  expect(run(line)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: `error: ${file}: This file is read-only. Make it writable, or give the output another name.\n`,
  });
  expect(String(read(file))).toBe('earlier');
});

test('a file that was made read-only during the run is not replaced either', async () => {
  const files = readdirSync(cwd);
  await expect(writeWhole(join(cwd, 'kept.json'), ['new'])).rejects.toThrow('read-only');
  expect([String(read('kept.json')), readdirSync(cwd)]).toEqual(['earlier', files]);
});
