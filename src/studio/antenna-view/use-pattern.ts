import { useCallback, useState } from 'react';
import type { SampledPattern } from '../../../workers/pattern.ts';
import type { AntennaArray, Design } from '../../design/design.ts';
import type { Radiator } from '../../metrics/radiation-pattern.ts';
import { useUnmount } from '../controls/use-unmount.ts';
import { patternBridge } from '../workers/bridges.ts';
import { type ShownWork, useJob } from '../workers/use-job.ts';

interface PanelPattern {
  array: AntennaArray;
  pattern: SampledPattern;
}

/** The last pattern stays while the next is worked out. */
export function usePattern(
  design: Design,
  radiator: Radiator,
): { shown: PanelPattern | null; isBusy: boolean; failure: string | null } {
  const [bridge] = useState(patternBridge);
  const sample = useCallback<ShownWork<PanelPattern | null>>(
    async ({ signal }, show) => {
      const outcome = await bridge.run((worker) => worker.sample(design, radiator), signal);
      show(outcome?.ok ? { array: design.array, pattern: outcome.value } : null);
      return outcome?.ok === false ? outcome.message : null;
    },
    [bridge, design, radiator],
  );
  const { lastValue, job, failure } = useJob(sample);
  useUnmount(() => bridge.close());
  return { shown: lastValue, isBusy: job !== null, failure };
}
