import { beforeEach, expect, test, vi } from 'vitest';
import { InputError } from '../../src/design/input-error.ts';
import { createLatestJob } from '../../src/studio/workers/latest-job.ts';

let jobs;
/** All that reached the page, in order. */
let page;
beforeEach(() => {
  jobs = createLatestJob();
  page = [];
});

/** Starts a job that goes on until the test ends it, whatever its signal says. */
function start(name) {
  const started = { show: (text) => started.job.ifLatest(() => page.push(text)) };
  const ended = jobs.run(
    (job) => new Promise((resolve, reject) => Object.assign(started, { job, resolve, reject })),
    ({ job, failure }) => page.push(`${name} ${job ? 'runs' : (failure ?? 'has ended')}`),
  );
  return Object.assign(started, { ended });
}

test('a job shows its progress until it ends, and nothing after that', async () => {
  const first = start('A');
  first.show('half');
  first.resolve(null);
  await first.ended;
  first.show('a late report');
  expect(page).toEqual(['A runs', 'half', 'A has ended']);
});

test('a new job stops the one before, whose result and failure are never shown', async () => {
  const first = start('A');
  const second = start('B');
  expect([first.job.signal.aborted, second.job.signal.aborted]).toEqual([true, false]);
  first.show('stale');
  first.resolve('has failed');
  await first.ended;
  second.show('fresh');
  expect(page).toEqual(['A runs', 'A has ended', 'B runs', 'fresh']);
});

test('a job that is stopped still shows what it has found', async () => {
  const first = start('A');
  jobs.stop();
  expect(first.job.signal.aborted).toBe(true);
  first.show('the best so far');
  first.resolve(null);
  await first.ended;
  expect(page).toEqual(['A runs', 'the best so far', 'A has ended']);
});

test('the Stop of a job that has ended leaves the next one running', async () => {
  const first = start('A');
  first.resolve(null);
  await first.ended;
  const second = start('B');
  first.job.stop();
  expect(second.job.signal.aborted).toBe(false);
});

test('a job that is abandoned is stopped, and shows nothing more, even as it stops', async () => {
  const first = start('A');
  first.job.signal.addEventListener('abort', () => first.show('stopping'));
  jobs.abandon();
  first.resolve('has failed');
  await first.ended;
  expect([first.job.signal.aborted, page]).toEqual([true, ['A runs']]);
});

test('a failure is shown, whether the work returns it or throws it as a refusal', async () => {
  const first = start('A');
  first.resolve('lost its worker');
  await first.ended;
  const second = start('B');
  second.reject(new InputError('needs more columns'));
  await second.ended;
  expect(page).toEqual(['A runs', 'A lost its worker', 'B runs', 'B needs more columns']);
});

test('any other error is shown as a fault in its own words, and goes to the console with its stack', async () => {
  const log = vi.spyOn(console, 'error').mockImplementation(() => {});
  const error = new RangeError('Invalid array length');
  const first = start('A');
  first.reject(error);
  await first.ended;
  expect(page.at(-1)).toMatch(/A fault in Beam Studio.*RangeError: Invalid array length/);
  expect(log.mock.calls).toEqual([[error]]);
  log.mockRestore();
});
