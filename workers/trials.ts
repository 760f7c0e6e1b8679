import { expose } from 'comlink';
import { trialWork } from '../src/experiments/tasks.ts';

expose(trialWork(() => performance.now()));
