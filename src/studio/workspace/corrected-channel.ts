// A stored file is read again from its bytes, so a corrected reader gives other channels than earlier work names.

import { lacksContent } from '../../scenario/channel.ts';
import type { NoticeStore } from '../notices/notice-store.ts';
import { correctedFileFor, type FileStore } from './file-store.ts';
import type { Workspace } from './workspace-store.ts';

interface Parts {
  workspace: Workspace;
  files: FileStore;
  notices: NoticeStore;
}

/** Whenever the scenario names a file as it was once read, it takes that file as it is read now, and says so. */
export function followCorrections({ workspace, files, notices }: Parts): void {
  function follow(): void {
    const { channel, tiltDeg, pilots } = workspace.getState().scenario;
    if (!lacksContent(channel)) return;
    const file = correctedFileFor(files.getState(), channel);
    if (!file || 'vectors' in file.content) return;
    const { name, content, settled } = file;
    // It is no step of the user's, so Undo has nothing to take back.
    const changes = { channel: content, tiltDeg, ...(content.pilots === channel.pilots && { pilots }) };
    const refusal = workspace.changeScenario(changes, { continuesStep: true });
    if (refusal) return;
    const news = `This release corrects how ${name} is read, so its figures may differ from your earlier ones.`;
    notices.notify('warning', [news, ...settled].join(' '), { topic: 'corrected file' });
  }
  workspace.subscribe(({ scenario }, before) => scenario !== before.scenario && follow());
  files.subscribe(follow);
}
