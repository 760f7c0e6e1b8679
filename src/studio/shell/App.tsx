import { type ReactNode, useEffect } from 'react';
import { TabPanel, Tabs } from 'react-aria-components';
import { useStore } from 'zustand';
import { Guard, RetryContext } from '../controls/Guard.tsx';
import { onDemand, preloadParts } from '../controls/on-demand.tsx';
import { DesignView } from '../design-view/DesignView.tsx';
import { importStore } from '../import-dialog/import-store.ts';
import { NoticeBar } from '../notices/NoticeBar.tsx';
import { ScenarioBar } from '../scenario-bar/ScenarioBar.tsx';
import { useCommittedDesign } from '../workspace/use-workspace.ts';
import { type View, viewStore } from '../workspace/view-store.ts';
import { FileDrop } from './FileDrop.tsx';
import { Header } from './Header.tsx';

const EstimateView = onDemand(async () => (await import('../estimate-view/EstimateView.tsx')).EstimateView);
const ExperimentsView = onDemand(
  async () => (await import('../experiments-view/ExperimentsView.tsx')).ExperimentsView,
);
const ImportDialog = onDemand(async () => (await import('../import-dialog/ImportDialog.tsx')).ImportDialog);
const HelpDialog = onDemand(async () => (await import('./help/HelpDialog.tsx')).HelpDialog);
const StorageDialog = onDemand(async () => (await import('./StorageDialog.tsx')).StorageDialog);

/** Until then the first plots have the network and the processor to themselves. */
const PRELOAD_AFTER_MS = 2000;

function Views(): ReactNode {
  const view = useStore(viewStore, (state) => state.view);
  return (
    <Tabs
      selectedKey={view}
      onSelectionChange={(key) => viewStore.show(key as View)}
      className="desk:h-dvh flex min-h-dvh flex-col"
    >
      <Header />
      <main className="flex min-h-0 flex-1 flex-col">
        <Guard>
          <ScenarioBar />
        </Guard>
        <TabPanel id="design" className="desk:min-h-181 desk:basis-0 grow">
          <Guard>
            <DesignView />
          </Guard>
        </TabPanel>
        <TabPanel id="estimate" className="desk:min-h-0 desk:basis-0 grow">
          <Guard>
            <EstimateView />
          </Guard>
        </TabPanel>
        <TabPanel id="experiments" className="desk:min-h-0 desk:basis-0 grow">
          <Guard>
            <ExperimentsView />
          </Guard>
        </TabPanel>
      </main>
    </Tabs>
  );
}

function Dialogs(): ReactNode {
  const dialog = useStore(viewStore, (state) => state.dialog);
  const isImporting = useStore(importStore, ({ pending }) => pending !== null);
  return (
    <Guard>
      {isImporting && <ImportDialog />}
      {dialog === 'help' && <HelpDialog />}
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
  // Tabs mounts its children a second time, unseen, so the dialogs stay outside it.
  return (
    <RetryOnEdit>
      <Views />
      <Dialogs />
      <NoticeBar />
      <FileDrop />
    </RetryOnEdit>
  );
}
