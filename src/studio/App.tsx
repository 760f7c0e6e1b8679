import type { ReactNode } from 'react';
import { TabPanel, Tabs } from 'react-aria-components';
import { Guard } from './controls/Guard.tsx';
import { DesignView } from './design-view/DesignView.tsx';
import { EstimateView } from './estimate-view/EstimateView.tsx';
import { ExperimentsView } from './experiments-view/ExperimentsView.tsx';
import { HelpDialog } from './help/HelpDialog.tsx';
import { ImportDialog } from './import-dialog/ImportDialog.tsx';
import { FileDrop } from './shell/FileDrop.tsx';
import { Header } from './shell/Header.tsx';
import { NoticeBar } from './shell/NoticeBar.tsx';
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
          <Guard>
            <DesignView />
          </Guard>
        </TabPanel>
        <TabPanel id="estimate" className="h-full">
          <Guard>
            <EstimateView />
          </Guard>
        </TabPanel>
        <TabPanel id="experiments" className="h-full">
          <Guard>
            <ExperimentsView />
          </Guard>
        </TabPanel>
      </main>
    </Tabs>
  );
}

export function App(): ReactNode {
  // Tabs mounts its children a second time, unseen, so these stay outside it.
  return (
    <>
      <Views />
      <ImportDialog />
      <HelpDialog />
      <NoticeBar />
      <FileDrop />
    </>
  );
}
