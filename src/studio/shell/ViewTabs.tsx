import { type ComponentProps, type ReactNode, useLayoutEffect, useRef } from 'react';
import { Tab, TabList, Tabs } from 'react-aria-components';
import { useStore } from 'zustand';
import { type View, VIEWS, viewStore } from '../workspace/view-store.ts';

const VIEW_NAMES: Record<View, string> = {
  design: 'Design',
  coverage: 'Coverage',
  antenna: 'Antenna',
  estimate: 'Estimate',
  experiments: 'Experiments',
};

const PANEL_ID = 'open-view';

export function ViewTabs(): ReactNode {
  return (
    <Tabs
      selectedKey={useStore(viewStore, (state) => state.view)}
      onSelectionChange={(key) => viewStore.show(key as View)}
      className="not-desk:order-2 not-desk:col-span-full"
    >
      <TabList aria-label="Views" className="flex">
        {VIEWS.map((view) => (
          <Tab
            key={view}
            id={view}
            render={(tab) => <div {...(tab as ComponentProps<'div'>)} aria-controls={PANEL_ID} />}
            className="text-muted hover:text-ink aria-selected:border-accent aria-selected:text-ink desk:h-11 flex h-9 cursor-pointer items-center border-b-2 border-transparent px-2.5 max-sm:grow max-sm:justify-center max-sm:px-0 font-medium"
          >
            {VIEW_NAMES[view]}
          </Tab>
        ))}
      </TabList>
    </Tabs>
  );
}

/** React Aria's own panel looks for a tab stop after each change within it, which forces a layout in every edit. */
export function ViewPanel({ view, children }: { view: View; children: ReactNode }): ReactNode {
  const shown = useRef(view);
  // A button far down one view may lead to another, which must open at its top.
  useLayoutEffect(() => {
    if (shown.current !== view) scrollTo(0, 0);
    shown.current = view;
  }, [view]);
  return (
    <div
      tabIndex={-1}
      id={PANEL_ID}
      role="tabpanel"
      aria-label={VIEW_NAMES[view]}
      className="desk:min-h-140 desk:basis-0 grow outline-none!"
    >
      {children}
    </div>
  );
}
