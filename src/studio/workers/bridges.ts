import type { EstimatorApi } from '../../../workers/estimator.ts';
import type { OptimizerApi } from '../../../workers/optimizer.ts';
import type { ReaderApi } from '../../../workers/reader.ts';
import type { TrialWork } from '../../experiments/tasks.ts';
import { WorkerBridge } from './bridge.ts';

export const optimizerBridge = (): WorkerBridge<OptimizerApi> =>
  new WorkerBridge(
    () => new Worker(new URL('../../../workers/optimizer.ts', import.meta.url), { type: 'module' }),
  );

export const estimatorBridge = (): WorkerBridge<EstimatorApi> =>
  new WorkerBridge(
    () => new Worker(new URL('../../../workers/estimator.ts', import.meta.url), { type: 'module' }),
  );

export const trialsBridge = (): WorkerBridge<TrialWork> =>
  new WorkerBridge(
    () => new Worker(new URL('../../../workers/trials.ts', import.meta.url), { type: 'module' }),
  );

export const readerBridge = (): WorkerBridge<ReaderApi> =>
  new WorkerBridge(
    () => new Worker(new URL('../../../workers/reader.ts', import.meta.url), { type: 'module' }),
  );
