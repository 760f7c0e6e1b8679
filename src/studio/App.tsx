import type { ReactNode } from 'react';
import { TabPanel, Tabs } from 'react-aria-components';
import { DesignView } from './design-view/DesignView.tsx';
import { EstimateView } from './estimate-view/EstimateView.tsx';
import { ExperimentsView } from './experiments-view/ExperimentsView.tsx';
import { ImportDialog } from './import-dialog/ImportDialog.tsx';
import { FileDrop } from './shell/FileDrop.tsx';
import { Header } from './shell/Header.tsx';
import { NoticeBar } from './shell/NoticeBar.tsx';
import { useHistoryKeys } from './shell/use-history-keys.ts';
import { ViewGuard } from './shell/ViewGuard.tsx';
import { useView } from './stores/view-store.ts';

function Views(): ReactNode {
  const view = useView((state) => state.view);
  return (
    <Tabs
      selectedKey={view}
      onSelectionChange={(key) => useView.setState({ view: key })}
      className="desk:h-dvh flex min-h-dvh flex-col"
    >
      <Header />
      <main className="min-h-0 flex-1">
        <TabPanel id="design" className="desk:min-h-189 h-full">
          <ViewGuard>
            <DesignView />
          </ViewGuard>
        </TabPanel>
        <TabPanel id="estimate" className="h-full">
          <ViewGuard>
            <EstimateView />
          </ViewGuard>
        </TabPanel>
        <TabPanel id="experiments" className="h-full">
          <ViewGuard>
            <ExperimentsView />
          </ViewGuard>
        </TabPanel>
      </main>
    </Tabs>
  );
}

export function App(): ReactNode {
  useHistoryKeys();
  // Tabs mounts its children a second time, unseen, so these stay outside it.
  return (
    <>
      <Views />
      <ImportDialog />
      <NoticeBar />
      <FileDrop />
    </>
  );
}
