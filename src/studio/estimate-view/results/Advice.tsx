import { Lightbulb, type LucideIcon, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { squints } from '../../../design/band.ts';
import { wideBeamAliasNote } from '../../../metrics/aliases.ts';
import { FOR_CLUSTERS } from '../../../estimation/registry.ts';
import { Button } from '../../controls/Button.tsx';
import { estimateStore } from '../estimate-store.ts';
import { hasClusters } from '../true-channel.ts';
import { useBand, useChoice, useEstimatorScores, useSituation } from '../use-estimate.ts';

function Tip({ icon: Icon = Lightbulb, children }: { icon?: LucideIcon; children: ReactNode }): ReactNode {
  return (
    <span className="text-warn flex items-center gap-2">
      <Icon size={14} aria-hidden className="shrink-0" />
      {children}
    </span>
  );
}

/** What to do next, or to beware of, if anything. */
export function Advice(): ReactNode {
  const { job } = useStore(estimateStore);
  const { chosen, highlighted } = useChoice();
  const band = useBand();
  const situation = useSituation();
  const scores = useEstimatorScores();
  const isCrowded = [...scores.values()].some(({ estimate }) => estimate.suggested === FOR_CLUSTERS);
  const warning = scores.get(highlighted)?.estimate.warning;
  const aliasNote = situation.beam === 'wide' && !squints(band) && wideBeamAliasNote(situation.design);
  const runClusterVbi = (): void => {
    estimateStore.choose(FOR_CLUSTERS, true);
    void estimateStore.start();
  };

  let advice: ReactNode = null;
  if (chosen.length === 0) {
    advice = 'Tick at least one estimator.';
  } else if (warning) {
    advice = (
      <Tip icon={TriangleAlert}>
        {warning.message}
        {warning.code === 'conjugated' && ' Change “Conjugate” under “Read as…”.'}
      </Tip>
    );
  } else if (band.pilots === 1 && (hasClusters(situation) || isCrowded) && !chosen.includes(FOR_CLUSTERS)) {
    advice = (
      <Tip>
        {hasClusters(situation) ? 'This channel is made of clusters' : 'These paths crowd like clusters'},
        which Cluster-VBI suits better.
        <Button look="small" className="text-ink" isDisabled={Boolean(job)} onPress={runClusterVbi}>
          Run Cluster-VBI
        </Button>
      </Tip>
    );
  } else if (aliasNote) {
    advice = <Tip>{aliasNote}</Tip>;
  }
  return (
    <div role="status" className="text-accent text-xs font-medium">
      {advice}
    </div>
  );
}
