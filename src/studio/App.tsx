import type { ReactNode } from 'react';
import { TabPanel, Tabs } from 'react-aria-components';
import { DesignView } from './design-view/DesignView.tsx';
import { EstimateView } from './estimate-view/EstimateView.tsx';
import { FileDrop } from './shell/FileDrop.tsx';
import { Header } from './shell/Header.tsx';
import { NoticeBar } from './shell/NoticeBar.tsx';
import { useHistoryKeys } from './shell/use-history-keys.ts';

export function App(): ReactNode {
  useHistoryKeys();
  return (
    <Tabs className="desk:h-dvh desk:min-h-200 flex min-h-dvh flex-col">
      <Header />
      <main className="min-h-0 flex-1">
        <TabPanel id="design" className="h-full">
          <DesignView />
        </TabPanel>
        <TabPanel id="estimate" className="h-full">
          <EstimateView />
        </TabPanel>
      </main>
      <NoticeBar />
      <FileDrop />
    </Tabs>
  );
}
