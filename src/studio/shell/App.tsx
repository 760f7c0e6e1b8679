import { type ComponentType, type ReactNode, useEffect } from 'react';
import { useStore } from 'zustand';
import { Guard, RetryContext } from '../controls/Guard.tsx';
import { onDemand, preloadParts } from '../controls/on-demand.tsx';
import { UnusedTypingContext } from '../controls/use-number-form.ts';
import { DesignView } from '../design-view/DesignView.tsx';
import { importStore } from '../import-dialog/import-store.ts';
import { NoticeBar } from '../notices/NoticeBar.tsx';
import { reportUnusedTyping } from '../notices/unused-typing.ts';
import { useCommittedDesign } from '../workspace/use-workspace.ts';
import { type View, viewStore } from '../workspace/view-store.ts';
import { FileDrop } from './FileDrop.tsx';
import { Header } from './Header.tsx';
import { StepBar } from './StepBar.tsx';
import { ViewPanel } from './ViewTabs.tsx';

const CoverageTab = onDemand(async () => (await import('./CoverageTab.tsx')).CoverageTab);
const AntennaView = onDemand(async () => (await import('../antenna-view/AntennaView.tsx')).AntennaView);
const EstimateView = onDemand(async () => (await import('../estimate-view/EstimateView.tsx')).EstimateView);
const ExperimentsView = onDemand(
  async () => (await import('../experiments-view/ExperimentsView.tsx')).ExperimentsView,
);
const ImportDialog = onDemand(async () => (await import('../import-dialog/ImportDialog.tsx')).ImportDialog);
const HelpDialog = onDemand(async () => (await import('./help/HelpDialog.tsx')).HelpDialog);
const ReportDialog = onDemand(async () => (await import('../report/ReportDialog.tsx')).ReportDialog);
const ShareDialog = onDemand(async () => (await import('./ShareDialog.tsx')).ShareDialog);
const StorageDialog = onDemand(async () => (await import('./StorageDialog.tsx')).StorageDialog);

/** Until then the first plots have the network and the processor to themselves. */
const PRELOAD_AFTER_MS = 2000;

const VIEW_PARTS: Record<View, ComponentType> = {
  design: DesignView,
  coverage: CoverageTab,
  antenna: AntennaView,
  estimate: EstimateView,
  experiments: ExperimentsView,
};

function OpenView(): ReactNode {
  const view = useStore(viewStore, (state) => state.view);
  const Shown = VIEW_PARTS[view];
  return (
    <ViewPanel view={view}>
      <Guard key={view}>
        <Shown />
      </Guard>
    </ViewPanel>
  );
}

function Dialogs(): ReactNode {
  const dialog = useStore(viewStore, (state) => state.dialog);
  const isImporting = useStore(importStore, ({ pending }) => pending !== null);
  return (
    <Guard>
      {isImporting && <ImportDialog />}
      {dialog === 'help' && <HelpDialog />}
      {dialog === 'report' && <ReportDialog />}
      {dialog === 'share' && <ShareDialog />}
      {dialog === 'storage' && <StorageDialog />}
    </Guard>
  );
}

function RetryOnEdit({ children }: { children: ReactNode }): ReactNode {
  return <RetryContext value={useCommittedDesign()}>{children}</RetryContext>;
}

export function App(): ReactNode {
  useEffect(() => {
    const timer = setTimeout(preloadParts, PRELOAD_AFTER_MS);
    return () => clearTimeout(timer);
  }, []);
  return (
    <RetryOnEdit>
      <UnusedTypingContext value={reportUnusedTyping}>
        <div className="desk:h-dvh flex min-h-dvh flex-col">
          <Header />
          <main className="flex min-h-0 flex-1 flex-col max-lg:pb-11">
            <StepBar />
            <OpenView />
          </main>
        </div>
        <Dialogs />
      </UnusedTypingContext>
      <NoticeBar />
      <FileDrop />
    </RetryOnEdit>
  );
}
