import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import sirv from 'sirv';
import { InputError, requireWhole } from '../design/input-error.ts';
import { wholeNumber } from './options.ts';
import { print } from './terminal.ts';

const LOOPBACK = '127.0.0.1';

function pageIn(folder: string): RequestListener {
  // `dev` looks files up on each request, and has the browser ask again before it uses its copy. So a
  // rebuild needs no restart, and a new service worker is seen at once.
  const sendFile = sirv(folder, { dev: true, etag: true });
  return (request, response) => {
    // The page asks for no ranges, and one that runs backwards makes sirv throw.
    delete request.headers.range;
    sendFile(request, response);
  };
}

async function serve({ port }: { port: number }): Promise<void> {
  requireWhole(port, { min: 0, max: 65_535 }, 'The port');
  const page = fileURLToPath(new URL('page', import.meta.url));
  if (!existsSync(page)) throw new InputError('The page is not built. Run `npm run build` first.');
  const server = createServer(pageIn(page)).listen(port, LOOPBACK);
  await once(server, 'listening').catch(({ code }: NodeJS.ErrnoException) => {
    const cause =
      code === 'EADDRINUSE'
        ? 'is in use, perhaps by a studio that is already running'
        : `cannot be opened (${code})`;
    throw new InputError(`Port ${port} ${cause}. Choose another with --port, or 0 for any free one.`);
  });
  const bound = server.address() as AddressInfo;
  await print([`Beam Studio is at http://${bound.address}:${bound.port}/\n`]);
}

export function addServe(program: Command): void {
  program
    .command('serve')
    .description('serve the studio on this machine only')
    .option('--port <n>', 'the port, or 0 for any free one', wholeNumber, 4173)
    .action(serve);
}
