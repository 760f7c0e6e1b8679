// WebDriver cannot report a page's errors in every engine, so the page is served with a script that records them.

import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import sirv from 'sirv';
import { LOOPBACK } from './engines.js';

const PAGE = 'dist/page';

/** Runs in the page, before the page's own scripts. The record outlasts a reload. */
function recordErrors() {
  const { addEventListener, console, sessionStorage } = globalThis;
  const record = (error) => (sessionStorage.errors = `${sessionStorage.errors ?? ''}${error}\n`);
  addEventListener(
    'error',
    ({ message, target }) => record(message ?? `Not loaded: ${target.outerHTML}`),
    true,
  );
  addEventListener('unhandledrejection', ({ reason }) => record(reason));
  console.error = (...parts) => record(parts.join(' '));
}

export const recordedErrors = (browser) => browser.executeScript('return sessionStorage.errors ?? ""');

export async function serveWatchedPage() {
  const html = readFileSync(`${PAGE}/index.html`, 'utf8').replace(
    '<script',
    (first) => `<script>(${recordErrors})()</script>${first}`,
  );
  const sendFile = sirv(PAGE);
  const server = createServer((request, response) =>
    /^\/(index\.html)?(\?|$)/.test(request.url)
      ? response.setHeader('content-type', 'text/html').end(html)
      : sendFile(request, response),
  );
  await once(server.listen(0, LOOPBACK).unref(), 'listening');
  return `http://${LOOPBACK}:${server.address().port}/`;
}
