import type { EstimatorApi } from '../../../workers/estimator.ts';
import type { OptimizerApi } from '../../../workers/optimizer.ts';
import type { PatternApi } from '../../../workers/pattern.ts';
import type { ProfileApi } from '../../../workers/profile.ts';
import type { ReaderApi } from '../../../workers/reader.ts';
import type { SearchWork } from '../../optimization/jobs.ts';
import { WorkerBridge } from './bridge.ts';

export const optimizerBridge = (): WorkerBridge<OptimizerApi> =>
  new WorkerBridge(
    () => new Worker(new URL('../../../workers/optimizer.ts', import.meta.url), { type: 'module' }),
  );

export const estimatorBridge = (): WorkerBridge<EstimatorApi> =>
  new WorkerBridge(
    () => new Worker(new URL('../../../workers/estimator.ts', import.meta.url), { type: 'module' }),
  );

export const trialsBridge = (): WorkerBridge<SearchWork> =>
  new WorkerBridge(
    () => new Worker(new URL('../../../workers/trials.ts', import.meta.url), { type: 'module' }),
  );

export const readerBridge = (): WorkerBridge<ReaderApi> =>
  new WorkerBridge(
    () => new Worker(new URL('../../../workers/reader.ts', import.meta.url), { type: 'module' }),
  );

export const profileBridge = (): WorkerBridge<ProfileApi> =>
  new WorkerBridge(
    () => new Worker(new URL('../../../workers/profile.ts', import.meta.url), { type: 'module' }),
  );

export const patternBridge = (): WorkerBridge<PatternApi> =>
  new WorkerBridge(
    () => new Worker(new URL('../../../workers/pattern.ts', import.meta.url), { type: 'module' }),
  );
