import { Lightbulb } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import { wideBeamAliasNote } from '../../../metrics/aliases.ts';
import { Button } from '../../controls/Button.tsx';
import { isClustered, useChannelSettings } from '../../stores/channel-store.ts';
import { useDesign } from '../../stores/design-store.ts';
import { chooseEstimator, startEstimate, useEstimate, useScores } from '../../stores/estimate-store.ts';

function Tip({ children }: { children: ReactNode }): ReactNode {
  return (
    <span className="text-warn flex items-center gap-2">
      <Lightbulb size={14} aria-hidden className="shrink-0" />
      {children}
    </span>
  );
}

/** What to do next, or to beware of, if anything. */
export function Advice(): ReactNode {
  const { chosen, hasEstimated, controller } = useEstimate();
  const [design, settings, scores] = [useDesign(), useChannelSettings(), useScores()];
  const box = useRef<HTMLDivElement>(null);
  const isCrowded = [...scores.values()].some(({ estimate }) => estimate.suggested === 'cluster-vbi');
  const aliasNote = settings.beam === 'wide' && wideBeamAliasNote(design);
  const runClusterVbi = (): void => {
    // The button goes with the advice, and the focus must not.
    box.current?.focus();
    chooseEstimator('cluster-vbi', true);
    void startEstimate();
  };

  let advice: ReactNode = !hasEstimated && 'Press Estimate to recover the paths.';
  if (chosen.length === 0) {
    advice = 'Tick at least one estimator.';
  } else if ((isClustered(settings) || isCrowded) && !chosen.includes('cluster-vbi')) {
    advice = (
      <Tip>
        {isClustered(settings) ? 'This channel is made of clusters' : 'These paths crowd like clusters'},
        which Cluster-VBI suits better.
        <Button look="small" className="text-ink" isDisabled={Boolean(controller)} onPress={runClusterVbi}>
          Run Cluster-VBI
        </Button>
      </Tip>
    );
  } else if (aliasNote) {
    advice = <Tip>{aliasNote}</Tip>;
  }
  return (
    <div ref={box} role="status" tabIndex={-1} className="text-accent text-xs font-medium outline-none">
      {advice}
    </div>
  );
}
