import type { ReactNode } from 'react';
import { estimatorOf } from '../../scenario/scenario.ts';
import { CoverageView } from '../coverage-view/CoverageView.tsx';
import { estimateStore } from '../estimate-view/estimate-store.ts';
import { fileStore } from '../workspace/file-store.ts';
import { viewStore } from '../workspace/view-store.ts';
import { workspace } from '../workspace/workspace-store.ts';

/** With the beam and the estimator of the trials, so that the Estimate view gives the same figures. */
function openUser(seed: number): void {
  fileStore.observe(null);
  estimateStore.changeDraw({ seed, beam: 'group-wise' });
  estimateStore.choose(estimatorOf(workspace.getState().scenario), true);
  viewStore.show('estimate');
}

export const CoverageTab = (): ReactNode => <CoverageView openUser={openUser} />;
