// A copy of the built command serves a page of our own, so that the tests can put files in it and beside it.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readdirSync, symlinkSync, utimesSync } from 'node:fs';
import { get } from 'node:http';
import { join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { beforeAll, expect, test } from 'vitest';
import { cwd, run, write } from '../support/command.ts';

for (const name of readdirSync('dist').filter((name) => name.endsWith('.js')))
  cpSync(join('dist', name), join(cwd, name));
symlinkSync(resolve('node_modules'), join(cwd, 'node_modules'), 'junction');
write('package.json', '{ "type": "module" }');
for (const folder of ['page', 'page-beside']) mkdirSync(join(cwd, folder));
for (const name of ['index.html', 'sw.js', 'manifest.webmanifest']) write(`page/${name}`, name);
write('page-beside/note.txt', 'not part of the page');

let url;
beforeAll(async () => {
  const server = spawn(process.execPath, ['cli.js', 'serve', '--port', '0'], { cwd });
  const closed = once(server, 'close');
  url = new URL(/http:\S+/.exec(await once(server.stdout, 'data'))[0]);
  return async () => {
    server.kill();
    await closed;
  };
});

/** Unlike `fetch`, this sends the path as it is written. */
async function request(path, headers = {}) {
  const [response] = await once(get(url, { path, headers }), 'response');
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

test('the address that it is bound to, and prints, is loopback', () => {
  expect(url.hostname).toBe('127.0.0.1');
});

test.each([
  ['/', 'index.html', 'text/html;charset=utf-8'],
  ['/sw.js', 'sw.js', 'text/javascript'],
  ['/manifest.webmanifest', 'manifest.webmanifest', 'application/manifest+json'],
])('%s has its content type, and a browser must ask before it uses its copy', async (path, body, type) => {
  expect(await request(path)).toMatchObject({
    status: 200,
    body,
    headers: { 'content-type': type, 'cache-control': 'no-cache' },
  });
});

test('a copy is good until its file changes, even if the size stays', async () => {
  write('page/changing.js', 'old');
  utimesSync(join(cwd, 'page/changing.js'), 1e9, 1e9);
  const ifChanged = { 'if-none-match': (await request('/changing.js')).headers.etag };
  expect(await request('/changing.js', ifChanged)).toMatchObject({ status: 304 });
  write('page/changing.js', 'new');
  expect(await request('/changing.js', ifChanged)).toMatchObject({ status: 200, body: 'new' });
});

test.each([
  '/../cli.js',
  '/%2e%2e/cli.js',
  '/..%2fcli.js',
  '/..%5ccli.js',
  '/../page-beside/note.txt',
  '/%2e%2e/page-beside/note.txt',
])('%s, which is outside the page, is not served', async (path) => {
  expect(await request(path)).toMatchObject({ status: 404, body: '' });
});

test('a malformed request does not end the server', async () => {
  for (const path of ['/%', '/%00']) expect(await request(path)).toMatchObject({ status: 404 });
  expect(await request('/', { range: 'bytes=5-2' })).toMatchObject({ status: 200, body: 'index.html' });
});

test('it says what to do when its port is taken', () => {
  expect(run(`serve --port ${url.port}`)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^error: Port \d+ is in use.*--port.*\n$/),
  });
});
