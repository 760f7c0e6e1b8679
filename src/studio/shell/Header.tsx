import { CircleHelp, FolderOpen, Moon, Sun } from 'lucide-react';
import type { ReactNode } from 'react';
import { FileTrigger } from 'react-aria-components';
import { useStore } from 'zustand';
import { Button, IconButton } from '../controls/Button.tsx';
import { WithTooltip } from '../controls/Hint.tsx';
import { chosenFiles } from '../import-dialog/read-files.ts';
import { themeStore } from '../plots/theme-store.ts';
import { viewStore } from '../workspace/view-store.ts';
import { DesignName } from './DesignName.tsx';
import { HistoryButton } from './HistoryButton.tsx';
import { openFiles } from './open-files.ts';
import { RecentMenu } from './RecentMenu.tsx';
import { ViewTabs } from './ViewTabs.tsx';

export function Header(): ReactNode {
  const isDark = useStore(themeStore, ({ theme }) => theme === 'dark');
  return (
    <header className="desk:grid-cols-[auto_16.5rem_auto_minmax(0,1fr)] grid shrink-0 grid-cols-[auto_minmax(0,1fr)] items-center gap-x-3 border-b px-3 not-desk:pt-2">
      <div className="flex items-center gap-2">
        <img src="icon.svg" alt="" className="size-6" />
        <h1 className="font-semibold whitespace-nowrap max-sm:sr-only">Beam Studio</h1>
      </div>
      <p className="text-muted not-desk:order-1 not-desk:col-span-full not-desk:pt-1.5 desk:border-l desk:pl-3 text-[12px] leading-3.75">
        Design narrow beams for a hybrid array, and test them against today’s practice.
      </p>
      <ViewTabs />
      <div className="flex items-center justify-end sm:gap-1">
        <DesignName />
        <HistoryButton direction="undo" />
        <HistoryButton direction="redo" />
        <IconButton
          label={isDark ? 'Light theme' : 'Dark theme'}
          icon={isDark ? Sun : Moon}
          onPress={themeStore.toggle}
        />
        <IconButton
          label="Guide and shortcuts"
          icon={CircleHelp}
          aria-keyshortcuts="?"
          onPress={() => viewStore.openDialog('help')}
        />
        <RecentMenu />
        <FileTrigger allowsMultiple onSelect={(files) => void openFiles(chosenFiles(files))}>
          <WithTooltip text="Open a design, a result or your own channels. You can also drop a file anywhere.">
            <Button icon={FolderOpen} className="max-sm:px-1.5">
              <span className="max-sm:sr-only">Open</span>
            </Button>
          </WithTooltip>
        </FileTrigger>
      </div>
    </header>
  );
}
