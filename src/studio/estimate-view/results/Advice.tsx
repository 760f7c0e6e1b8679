import { Lightbulb } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../controls/Button.tsx';
import { isClustered, useChannelSettings } from '../../stores/channel-store.ts';
import { chooseEstimator, startEstimate, useEstimate, useScores } from '../../stores/estimate-store.ts';

function runClusterVbi(): void {
  chooseEstimator('cluster-vbi', true);
  void startEstimate();
}

/** What to do next, if anything. */
export function Advice(): ReactNode {
  const { chosen, truth, controller } = useEstimate();
  const isCrowded = [...useScores().values()].some(({ estimate }) => estimate.suggested === 'cluster-vbi');
  const hasClusters = isClustered(useChannelSettings());
  let advice: ReactNode = null;
  if (chosen.length === 0) {
    advice = 'Tick at least one estimator.';
  } else if ((hasClusters || isCrowded) && !chosen.includes('cluster-vbi')) {
    advice = (
      <span className="text-warn flex items-center gap-2">
        <Lightbulb size={14} aria-hidden className="shrink-0" />
        {hasClusters ? 'This channel is made of clusters' : 'These paths crowd like clusters'}, which
        Cluster-VBI suits better.
        <Button look="small" className="text-ink" isDisabled={Boolean(controller)} onPress={runClusterVbi}>
          Run Cluster-VBI
        </Button>
      </span>
    );
  } else if (!truth) {
    advice = 'Press Estimate to recover the paths.';
  }
  return (
    <div role="status" className="text-accent text-xs font-medium">
      {advice}
    </div>
  );
}
