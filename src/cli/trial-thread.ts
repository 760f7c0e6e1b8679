// The entry point of a worker thread.

import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/umd/node-adapter.js';
import { trialWork } from '../experiments/tasks.ts';

if (parentPort)
  expose(
    trialWork(() => performance.now()),
    nodeEndpoint(parentPort),
  );
