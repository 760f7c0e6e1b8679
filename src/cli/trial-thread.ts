// The entry point of a worker thread.

import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/umd/node-adapter.js';
import { searchWork } from '../search/work.ts';

if (parentPort)
  expose(
    searchWork(() => performance.now()),
    nodeEndpoint(parentPort),
  );
