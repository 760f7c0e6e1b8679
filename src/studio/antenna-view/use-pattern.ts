import { useEffect, useState } from 'react';
import type { SampledPattern } from '../../../workers/pattern.ts';
import type { Design } from '../../design/design.ts';
import type { Outcome } from '../../design/input-error.ts';
import type { Radiator } from '../../metrics/radiation-pattern.ts';
import { useUnmount } from '../controls/use-unmount.ts';
import { patternBridge } from '../workers/bridges.ts';

interface Answer {
  design: Design;
  radiator: Radiator;
  outcome: Outcome<SampledPattern>;
}

/** The latest answer, which stays while the next is worked out. */
export function usePattern(design: Design, radiator: Radiator): { answer: Answer | null; isBusy: boolean } {
  const [bridge] = useState(patternBridge);
  const [answer, setAnswer] = useState<Answer | null>(null);
  useEffect(() => {
    const stopping = new AbortController();
    void bridge
      .run((worker) => worker.sample(design, radiator), stopping.signal)
      .then((outcome) => outcome && setAnswer({ design, radiator, outcome }));
    return () => stopping.abort();
  }, [bridge, design, radiator]);
  useUnmount(() => bridge.close());
  return { answer, isBusy: answer?.design !== design || answer.radiator !== radiator };
}
