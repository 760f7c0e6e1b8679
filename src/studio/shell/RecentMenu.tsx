import { History } from 'lucide-react';
import type { ReactNode } from 'react';
import { MenuTrigger } from 'react-aria-components';
import { groupCount, nameOf } from '../../design/design.ts';
import type { RecentDesign } from '../../documents/recent-file.ts';
import { DEFAULT_CHANNEL } from '../../scenario/settle.ts';
import { type Action, ActionMenu } from '../controls/ActionMenu.tsx';
import { IconButton } from '../controls/Button.tsx';
import { downloadUnreadable } from '../storage/saved-work.ts';
import { MOST_RECENT, recentDesigns, designText } from '../workspace/recent-designs.ts';
import { channelTitle } from '../workspace/titles.ts';
import { viewStore } from '../workspace/view-store.ts';
import { openDesign, workspace } from '../workspace/workspace-store.ts';

const DATE = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

function recentActions(): Action[] {
  const { recent, unreadable } = recentDesigns.list();
  const listed = new Set([designText(workspace.savedDesign())]);
  const others: RecentDesign[] = [];
  for (const entry of recent) {
    const text = designText(entry.design);
    if (!listed.has(text)) others.push(entry);
    listed.add(text);
  }
  return [
    ...others.map(({ design, savedAt }) => ({
      label: nameOf(design),
      detail: `${design.array.columns} × ${design.array.rows}, G = ${groupCount(design)} · ${channelTitle(design.scenario?.channel ?? DEFAULT_CHANNEL)} · ${DATE.format(savedAt)}`,
      run: () => void openDesign(design),
    })),
    ...unreadable.map(({ what, text }) => ({
      label: `Unreadable ${what.replaceAll('-', ' ')}`,
      detail: 'Download the stored text',
      run: () => downloadUnreadable(what, text),
    })),
    {
      label: 'Stored in this browser…',
      detail: 'See or remove files, runs and designs',
      run: () => viewStore.openDialog('storage'),
    },
  ];
}

export function RecentMenu(): ReactNode {
  return (
    <MenuTrigger>
      <IconButton label="Recent designs" icon={History} />
      <ActionMenu
        actions={recentActions}
        footer={`The last ${MOST_RECENT} designs that you replaced in this tab, or edited in other tabs.`}
      />
    </MenuTrigger>
  );
}
